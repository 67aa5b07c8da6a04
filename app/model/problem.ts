export type { Damping } from '../analyses/transient/input'; // SHIM
export type { FractureAnalysis } from '../analyses/fracture/input'; // SHIM
export type { Interface } from '../physics'; // SHIM
export type { Load } from './resolved'; // SHIM
export type { MeshSizes } from './resolved'; // SHIM
export type { ModalAnalysis } from '../analyses/modal/input'; // SHIM
export type { Probe } from '../problem/problem'; // SHIM
export type { Problem } from '../problem/problem'; // SHIM
export type { Scenario } from './resolved'; // SHIM
export type { Section } from './resolved'; // SHIM
export type { Stiffener } from './resolved'; // SHIM
export type { Support } from './resolved'; // SHIM
export type { TransientAnalysis } from '../analyses/transient/input'; // SHIM
export { isSameSection } from './resolved'; // SHIM
export type { Analysis } from '../analyses'; // SHIM

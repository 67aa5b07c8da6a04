export type { AnySummary } from '../analyses'; // SHIM
export type { Course } from './recording'; // SHIM
export type { Crack } from '../analyses/stepped/summary'; // SHIM
export type { FractureSummary } from '../analyses/fracture/summary'; // SHIM
export type { History } from '../analyses/stepped/summary'; // SHIM
export type { ProbeHistory } from '../analyses/stepped/summary'; // SHIM
export type { TransientSummary } from '../analyses/transient/summary'; // SHIM

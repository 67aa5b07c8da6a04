export type { Cohesion } from '../model/resolved'; // SHIM
export type { Softening } from '../model/resolved'; // SHIM
export { SOFTENINGS } from './plane/cohesion'; // SHIM

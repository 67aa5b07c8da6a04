export type { CurveEntry } from './base-model'; // SHIM
export type { MaterialEntry } from '../problem/schema'; // SHIM
export type { Model } from '../problem/schema'; // SHIM
export type { RegionEntry } from '../problem/schema'; // SHIM
export type { StoredMesh } from './base-model'; // SHIM
export { DEFAULT_TOLERANCE } from './keys'; // SHIM
export { HIGHEST_DEGREE } from './keys'; // SHIM
export { HIGHEST_SPLINE_DEGREE } from './keys'; // SHIM

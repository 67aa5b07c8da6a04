export type { BodyLoad } from '../model/load-description'; // SHIM
export type { FieldDescription } from '../model/field-description'; // SHIM
export type { Forces } from '../model/load-description'; // SHIM
export type { MaterialValues } from '../model/resolved'; // SHIM
export type { PhysicsDescription } from '../model/physics-description'; // SHIM
export type { Sources } from '../model/load-description'; // SHIM

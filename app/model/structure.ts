export { posed } from '../problem/structure'; // SHIM
export { structureOf } from '../problem/structure'; // SHIM

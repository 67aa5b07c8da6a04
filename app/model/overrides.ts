export { withParameters } from '../problem/overrides'; // SHIM

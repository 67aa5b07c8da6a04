export { failureOf } from '../analyses'; // SHIM

export { writeModel } from '../problem/write'; // SHIM

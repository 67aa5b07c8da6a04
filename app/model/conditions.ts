export { proposedWidth } from '../problem/conditions'; // SHIM

export { MOST_CURVES } from '../problem/counts'; // SHIM

export { oversightWarnings } from '../problem/oversights'; // SHIM

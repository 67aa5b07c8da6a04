export { extended } from './recording'; // SHIM

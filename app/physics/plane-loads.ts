export { CONDUCTION } from './plane/loads'; // SHIM

export { isLinearProbe } from '../physics/probes'; // SHIM

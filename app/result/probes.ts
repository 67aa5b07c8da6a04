export { describeProbe } from '../physics/probes'; // SHIM

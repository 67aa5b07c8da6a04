export { principalCompliance } from './shared/elasticity'; // SHIM

export { ScalarDiscretisation } from './discretisation'; // SHIM

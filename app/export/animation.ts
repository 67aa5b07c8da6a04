export { animationOf } from '../picture/animation'; // SHIM

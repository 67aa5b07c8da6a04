export type { CrackTip } from '../physics/plane/cracks'; // SHIM
export { crackTips } from '../physics/plane/cracks'; // SHIM
export { embedsCracks } from '../problem/interfaces'; // SHIM

export type { Solved } from '../problem/problem'; // SHIM
export { sceneOf } from '../picture/scene'; // SHIM
export { stateOf } from '../picture/scene'; // SHIM
export { statesOf } from '../picture/scene'; // SHIM

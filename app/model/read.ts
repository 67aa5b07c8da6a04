export { fileTooLarge } from '../problem/read'; // SHIM
export { readModel } from '../problem/read'; // SHIM
export { validateModel } from '../problem/read'; // SHIM

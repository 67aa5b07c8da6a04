export { inspectModel } from '../problem/resolve'; // SHIM
export { resolveModel } from '../problem/resolve'; // SHIM

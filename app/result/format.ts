export { formatCount } from '../format'; // SHIM
export { formatNumber } from '../format'; // SHIM
export { formatPercent } from '../format'; // SHIM
export { formatPoint } from '../format'; // SHIM
export { formatQuantity } from './quantity-text'; // SHIM

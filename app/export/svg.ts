export { FONT } from '../drawing/svg'; // SHIM
export { INKS } from '../drawing/svg'; // SHIM
export { svgOf } from '../drawing/svg'; // SHIM

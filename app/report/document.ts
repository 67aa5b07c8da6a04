export type { Block } from '../result/blocks'; // SHIM
export type { Report } from '../result/blocks'; // SHIM
export type { Table } from '../result/blocks'; // SHIM
export { PAGE_WIDTH } from '../result/blocks'; // SHIM
export { TONE_INKS } from '../result/blocks'; // SHIM
export { spelt } from '../result/blocks'; // SHIM

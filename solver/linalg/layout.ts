// How the kernels lay out a front; kernels/panel.as.ts describes it. Sizes are counts of numbers.

export const sliversFor = (rows: number): number => (rows + 3) >> 2;

export const triangleSize = (slivers: number): number => 8 * slivers * (slivers + 1);

export const panelSize = (q: number, slivers: number): number => triangleSize(q) + 16 * q * slivers;

/** Where a row of a panel with `q` slivers of pivots starts. Its entry in column c is 4c further on. */
export const rowStart = (q: number, row: number): number =>
  (row >> 2 <= q ? triangleSize(row >> 2) : panelSize(q, (row >> 2) - q)) + (row & 3);

/** The fields of a supernode's record. Its last child and its previous sibling are given as distances back, or 0. */
export const FIELD = { pivots: 0, size: 1, rows: 2, panel: 3, update: 4, limits: 5, child: 6, sibling: 7 } as const;
export const RECORD_BYTES = 32;

/** The room that one thread needs for packing: 32 bytes × BLOCK × DEPTH. */
export const PACKING_BYTES = 2 ** 18;

// The memory layout of a front, which kernels/panel.as.ts describes. Sizes are counts of doubles, unless their names
// say bytes.

export const sliversFor = (rows: number): number => (rows + 3) >> 2;

export const triangleSize = (slivers: number): number => 8 * slivers * (slivers + 1);

/** A length that is enough for a vector over a front, with the zeros that pad the pivots and the other rows. */
export const paddedFrontLength = (rows: number): number => rows + 12;

export const panelSize = (q: number, slivers: number): number => triangleSize(q) + 16 * q * slivers;

/**
 * The start of a row in a panel with `q` slivers of pivots. The row's entry in column c lies 4c numbers after the
 * start.
 */
export const rowStart = (q: number, row: number): number =>
  (row >> 2 <= q ? triangleSize(row >> 2) : panelSize(q, (row >> 2) - q)) + (row & 3);

/**
 * The fields of a supernode's record. `child` is the last child and `sibling` is the previous sibling. Both are stored
 * as the number of records to go back, or 0 if there is none.
 */
export const FIELD = { pivots: 0, size: 1, rows: 2, panel: 3, update: 4, limits: 5, child: 6, sibling: 7 } as const;
export const RECORD_BYTES = 32;

/** The scratch memory that one thread needs for packing: 32 bytes × BLOCK × DEPTH. */
export const PACKING_BYTES = 2 ** 18;

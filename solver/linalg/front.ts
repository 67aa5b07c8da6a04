import compiled from './kernels/dense.as.ts?wasm';

interface Kernels {
  memory: WebAssembly.Memory;
  PANEL: WebAssembly.Global;
  eliminate(a: number, leading: number, n: number, pivots: number, limits: number, scratch: number): void;
}

const PAGE = 65536;
let kernelModule: WebAssembly.Module | undefined;

/** A dense symmetric matrix in WebAssembly memory, from which leading unknowns can be eliminated. */
export class Front {
  /** Entry (row, column), row ≥ column, is at `column * leading + row`. Valid until the next `reset`. */
  entries = new Float64Array(0);
  leading = 0;
  /** A pivot no larger than its limit counts as zero. */
  limits = new Float64Array(0);
  private size = 0;
  private readonly kernels: Kernels;

  constructor() {
    kernelModule ??= new WebAssembly.Module(Buffer.from(compiled, 'base64'));
    this.kernels = new WebAssembly.Instance(kernelModule).exports as unknown as Kernels;
  }

  /** Makes this a zero matrix of the given size. */
  reset(size: number): void {
    const { memory, PANEL } = this.kernels;
    const leading = (size + 7) & ~3;
    if (leading > this.limits.length) {
      const capacity = (Math.ceil(1.25 * leading) + 3) & ~3;
      const bytes = 8 * capacity * (capacity + 1 + 2 * PANEL.value);
      memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / PAGE)));
      this.limits = new Float64Array(memory.buffer, 0, capacity);
      this.entries = new Float64Array(memory.buffer, 8 * capacity, capacity * capacity);
    }
    this.size = size;
    this.leading = leading;
    this.entries.fill(0, 0, leading * leading);
    this.limits.fill(0, 0, size);
  }

  /** Leaves L and D in the first columns, and the Schur complement in the rest. */
  eliminate(pivots: number): void {
    const { entries, limits } = this;
    const scratch = entries.byteOffset + entries.byteLength;
    this.kernels.eliminate(entries.byteOffset, this.leading, this.size, pivots, limits.byteOffset, scratch);
  }

  /** Copies the lower part of columns first … last − 1, down to row `rows`, one after the other. */
  copyColumns(first: number, last: number, rows: number, target: Float64Array, offset: number): void {
    const { entries, leading } = this;
    for (let column = first; column < last; column++) {
      const start = column * leading;
      for (let row = column; row < rows; row++) target[offset++] = entries[start + row];
    }
  }
}

/** How many numbers the lower part of the first `columns` columns of a matrix with `rows` rows holds. */
export const packedSize = (rows: number, columns = rows): number => columns * rows - (columns * (columns - 1)) / 2;

/** Solves L y = x in the first `pivots` entries, updates the others, and divides by D. A zero pivot gives zero. */
export function forwardSubstitute(
  factor: Float64Array,
  offset: number,
  size: number,
  pivots: number,
  x: Float64Array,
): void {
  for (let column = 0; column < pivots; column++) {
    const value = x[column];
    const start = offset - column;
    if (value !== 0) for (let row = column + 1; row < size; row++) x[row] -= factor[start + row] * value;
    x[column] = factor[offset] === 0 ? 0 : value / factor[offset];
    offset += size - column;
  }
}

/** Solves Lᵀ y = x in the first `pivots` entries, given the others. */
export function backSubstitute(
  factor: Float64Array,
  offset: number,
  size: number,
  pivots: number,
  x: Float64Array,
): void {
  offset += packedSize(size, pivots);
  for (let column = pivots - 1; column >= 0; column--) {
    offset -= size - column;
    const start = offset - column;
    let value = x[column];
    for (let row = column + 1; row < size; row++) value -= factor[start + row] * x[row];
    x[column] = value;
  }
}

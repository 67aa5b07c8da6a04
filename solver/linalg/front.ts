import { assert } from '../../app/errors';
import { Arena } from './arena';
import { PACKING_BYTES, panelSize, rowStart, sliversFor, triangleSize } from './layout';

let arena: Arena | undefined;

function room(count: number): { address: number; values: Float64Array } {
  arena ??= new Arena();
  const address = arena.allocate(8 * count);
  assert(address !== undefined, 'a dense matrix fits in memory');
  return { address, values: arena.doubles(address, count) };
}

let packing: number | undefined;

/** A small dense symmetric matrix, from which the first unknowns can be eliminated. */
export class Front {
  /** The lower part of the pivots' columns: row r has its entry in column c at `rowStarts[r] + 4c`. */
  readonly panel: Float64Array;
  readonly rowStarts: Int32Array;
  /** The head of the panel, which `eliminate` turns into the factors of the pivots' block. */
  readonly factor: Float64Array;
  /** The Schur complement: its row r has column c ≤ r at `updateStarts[r] + 4c`. */
  readonly update: Float64Array;
  readonly updateStarts: Int32Array;
  /** The right-hand side of `solve`, and then its solution. */
  readonly vector: Float64Array;
  private readonly q: number;
  private readonly slivers: number;
  private readonly limits: number;
  private readonly sums: number;
  private readonly kernels: Arena['kernels'];

  constructor(
    private readonly pivots: number,
    others: number,
  ) {
    const q = (this.q = sliversFor(pivots));
    const slivers = (this.slivers = sliversFor(others));
    this.panel = room(panelSize(q, slivers)).values;
    this.factor = this.panel.subarray(0, triangleSize(q));
    this.update = room(triangleSize(slivers)).values;
    this.vector = room(4 * q).values;
    [this.limits, this.sums] = [room(4 * q).address, room(8 * q).address];
    this.rowStarts = new Int32Array(pivots + others).map((_, row) =>
      rowStart(q, row < pivots ? row : row - pivots + 4 * q),
    );
    this.updateStarts = new Int32Array(others).map((_, row) => rowStart(slivers, row));
    this.kernels = (arena as Arena).kernels;
    packing ??= room(PACKING_BYTES / 8).address;
  }

  /** The rest of the matrix is taken to be zero. */
  eliminate(): void {
    this.update.fill(0);
    this.kernels.eliminate(
      this.panel.byteOffset,
      this.q,
      this.update.byteOffset,
      this.slivers,
      this.limits,
      packing ?? 0,
    );
  }

  /** Solves for `vector` with the factors that `factor` holds. */
  solve(): void {
    for (let i = this.pivots; i < this.vector.length; i++) this.vector[i] = 0;
    this.kernels.forward(this.panel.byteOffset, this.q, 0, this.vector.byteOffset);
    this.kernels.backward(this.panel.byteOffset, this.q, 0, this.vector.byteOffset, this.sums);
  }
}

const fronts = new Map<number, Front>();

/** The one front of this shape. The next user overwrites it. */
export function sharedFront(pivots: number, others = 0): Front {
  const key = 1e6 * pivots + others;
  const front = fronts.get(key) ?? new Front(pivots, others);
  fronts.set(key, front);
  return front;
}

/** The factors of the leading size×size block of a symmetric matrix whose rows are `stride` long. */
export function factorDense(matrix: Float64Array, stride: number, size: number): Float64Array {
  const front = sharedFront(size);
  front.panel.fill(0);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++)
      front.panel[front.rowStarts[row] + 4 * column] = matrix[row * stride + column];
  }
  front.eliminate();
  return Float64Array.from(front.factor);
}

/** Overwrites the first `size` entries of x with the solution. */
export function solveDense(factor: Float64Array, size: number, x: Float64Array): void {
  assert(size <= x.length, 'the right-hand side is as long as the matrix');
  const front = sharedFront(size);
  const { vector } = front;
  front.factor.set(factor);
  for (let i = 0; i < size; i++) vector[i] = x[i];
  front.solve();
  for (let i = 0; i < size; i++) x[i] = vector[i];
}

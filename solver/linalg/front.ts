// One dense frontal matrix in the memory of the WebAssembly kernels, for the static condensation of an element:
//   [A Bᵀ; B 0]  →  A = LDLᵀ and the Schur complement −B A⁻¹ Bᵀ.
// The caller writes its entries directly in the kernels' layout. For general use, see `solveDense` in
// dense-matrices.ts.
import { assert } from '../../app/errors';
import { allocateDoubles, elementKernels } from './element-arena';
import { PACKING_BYTES, panelSize, rowStart, sliversFor, triangleSize } from './layout';

/** The address of the scratch memory that all fronts share. */
let packing: number | undefined;

/** A small dense symmetric matrix whose first unknowns, the pivots, can be eliminated. */
export class Front {
  /**
   * The columns of the pivots, on and below the diagonal. The entry in row r and column c is at `rowStarts[r] + 4c`.
   */
  readonly panel: Float64Array;
  readonly rowStarts: Int32Array;
  /** The first part of the panel, which `eliminate` turns into the LDLᵀ factors of the block of the pivots. */
  readonly factor: Float64Array;
  /** The Schur complement. The entry in row r and column c ≤ r is at `updateStarts[r] + 4c`. */
  readonly update: Float64Array;
  readonly updateStarts: Int32Array;
  /** The right-hand side of `solve`, and then its solution. */
  private readonly vector: Float64Array;
  private readonly q: number;
  private readonly slivers: number;
  private readonly limits: number;
  private readonly sums: number;
  private readonly kernels = elementKernels();

  constructor(
    private readonly pivots: number,
    others: number,
  ) {
    const q = sliversFor(pivots);
    const slivers = sliversFor(others);
    this.q = q;
    this.slivers = slivers;
    this.panel = allocateDoubles(panelSize(q, slivers));
    this.factor = this.panel.subarray(0, triangleSize(q));
    this.update = allocateDoubles(triangleSize(slivers));
    this.vector = allocateDoubles(4 * q);
    this.limits = allocateDoubles(4 * q).byteOffset;
    this.sums = allocateDoubles(8 * q).byteOffset;
    this.rowStarts = new Int32Array(pivots + others).map((_, row) =>
      rowStart(q, row < pivots ? row : row - pivots + 4 * q),
    );
    this.updateStarts = new Int32Array(others).map((_, row) => rowStart(slivers, row));
    packing ??= allocateDoubles(PACKING_BYTES / 8).byteOffset;
  }

  /** Eliminates the pivots. The block of the other unknowns is taken to be zero beforehand. */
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

  /** Writes B A⁻¹ Bᵀ after `eliminate`, as a full square matrix. */
  stiffness(out: Float64Array): Float64Array {
    const { update, updateStarts } = this;
    const size = updateStarts.length;
    for (let row = 0; row < size; row++) {
      for (let column = 0, at = updateStarts[row]; column <= row; column++, at += 4)
        out[row * size + column] = out[column * size + row] = -update[at];
    }
    return out;
  }

  /**
   * Factorises the leading block of a symmetric matrix whose rows are `stride` long, and returns a copy of the factors.
   */
  factorise(matrix: Float64Array, stride: number): Float64Array {
    this.panel.fill(0);
    for (let row = 0; row < this.pivots; row++) {
      for (let column = 0; column <= row; column++)
        this.panel[this.rowStarts[row] + 4 * column] = matrix[row * stride + column];
    }
    this.eliminate();
    return this.factor.slice();
  }

  /**
   * Solves with the block of the pivots, and overwrites the first entries of x with the solution. `factor` may be a
   * copy of `this.factor` that was saved after an earlier elimination.
   */
  solve(x: Float64Array, factor = this.factor): void {
    const { pivots, vector } = this;
    assert(pivots <= x.length, 'the right-hand side is as long as the matrix');
    if (factor !== this.factor) this.factor.set(factor);
    for (let i = 0; i < pivots; i++) vector[i] = x[i];
    for (let i = pivots; i < vector.length; i++) vector[i] = 0;
    this.kernels.forward(this.panel.byteOffset, this.q, 0, vector.byteOffset);
    this.kernels.backward(this.panel.byteOffset, this.q, 0, vector.byteOffset, this.sums);
    for (let i = 0; i < pivots; i++) x[i] = vector[i];
  }
}

const fronts = new Map<number, Front>();

/** Returns the single shared front with these dimensions. The next caller overwrites its contents. */
export function sharedFront(pivots: number, others = 0): Front {
  const key = 1e6 * pivots + others;
  const front = fronts.get(key) ?? new Front(pivots, others);
  fronts.set(key, front);
  return front;
}

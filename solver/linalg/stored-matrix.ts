import { assert } from '../../app/errors';
import { transposed } from './dense-matrices';
import { allocateDoubles, elementKernels } from './element-arena';

/**
 * A matrix that stays in the memory of the WebAssembly kernels, where its products with vectors are several times as
 * fast. That memory is never freed, so this is only for tables that all elements share.
 */
export class StoredMatrix {
  private readonly columns: number;
  private readonly entries: Float64Array;
  private readonly transposedEntries: Float64Array;
  private readonly input: Float64Array;
  private readonly output: Float64Array;
  private readonly kernels = elementKernels();

  constructor(
    entries: Float64Array,
    private readonly rows: number,
  ) {
    this.columns = entries.length / rows;
    this.entries = allocateDoubles(entries.length);
    this.entries.set(entries);
    this.transposedEntries = allocateDoubles(entries.length);
    this.transposedEntries.set(transposed(entries, rows));
    this.input = allocateDoubles(Math.max(rows, this.columns));
    this.output = allocateDoubles(Math.max(rows, this.columns));
  }

  /** A x, for the vector that begins at `start`. The result is valid until the next product with this matrix. */
  times(x: Float64Array, start = 0): Float64Array {
    return this.product(this.entries, this.rows, this.columns, x, start);
  }

  /** Like `times`, for Aᵀx. */
  transposedTimes(x: Float64Array, start = 0): Float64Array {
    return this.product(this.transposedEntries, this.columns, this.rows, x, start);
  }

  private product(matrix: Float64Array, rows: number, columns: number, x: Float64Array, start: number): Float64Array {
    const { input, output } = this;
    assert(start + columns <= x.length, 'the vector is as long as the matrix needs');
    for (let i = 0; i < columns; i++) input[i] = x[start + i];
    this.kernels.timesVector(output.byteOffset, matrix.byteOffset, input.byteOffset, rows, columns);
    return output;
  }
}

// Small dense matrices, stored row by row in a Float64Array, for the work that is done on each element.
import { assert } from '../../app/errors';
import { elementKernels, scratchDoubles } from './element-arena';
import { addScaled, dotProduct } from './vectors';

/**
 * A typed array ignores writes beyond its end and reads `undefined` there, so a short vector would silently give NaN.
 */
function checkLength(vector: Float64Array, end: number): void {
  assert(end <= vector.length, 'the vectors of a product are as long as the matrix needs');
}

/**
 * y = A x. Four rows are computed together, so that they share each read of x and the processor can do their additions
 * in parallel.
 */
export function multiply(
  matrix: Float64Array,
  rows: number,
  columns: number,
  x: Float64Array,
  xStart: number,
  y: Float64Array,
  yStart: number,
): void {
  checkLength(x, xStart + columns);
  checkLength(y, yStart + rows);
  let row = 0;
  for (; row + 4 <= rows; row += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let i = 0, at = row * columns; i < columns; i++, at++) {
      const value = x[xStart + i];
      a += matrix[at] * value;
      b += matrix[at + columns] * value;
      c += matrix[at + 2 * columns] * value;
      d += matrix[at + 3 * columns] * value;
    }
    y[yStart + row] = a;
    y[yStart + row + 1] = b;
    y[yStart + row + 2] = c;
    y[yStart + row + 3] = d;
  }
  for (; row < rows; row++) y[yStart + row] = dotProduct(matrix, row * columns, x, xStart, columns);
}

/** y = Aᵀx. */
export function multiplyTransposed(
  matrix: Float64Array,
  rows: number,
  columns: number,
  x: Float64Array,
  xStart: number,
  y: Float64Array,
  yStart: number,
): void {
  checkLength(x, xStart + rows);
  checkLength(y, yStart + columns);
  for (let i = 0; i < columns; i++) y[yStart + i] = 0;
  let row = 0;
  for (; row + 4 <= rows; row += 4) {
    const a = x[xStart + row];
    const b = x[xStart + row + 1];
    const c = x[xStart + row + 2];
    const d = x[xStart + row + 3];
    for (let i = 0, at = row * columns; i < columns; i++, at++) {
      y[yStart + i] +=
        matrix[at] * a + matrix[at + columns] * b + (matrix[at + 2 * columns] * c + matrix[at + 3 * columns] * d);
    }
  }
  for (; row < rows; row++) addScaled(y, yStart, x[xStart + row], matrix, row * columns, columns);
}

/**
 * Solves A X = B by Gaussian elimination with row scaling and partial pivoting, and returns X. B may have any number of
 * columns. If B is left out, the result is the inverse of A.
 */
export function solveDense(matrix: Float64Array, size: number, right?: Float64Array): Float64Array {
  const start = size * size;
  const end = start + (right?.length ?? start);
  checkLength(matrix, start);
  const scratch = scratchDoubles(matrix.length + end - start);
  scratch.set(matrix);
  if (right) scratch.set(right, start);
  else {
    scratch.fill(0, start, end);
    for (let at = start; at < end; at += size + 1) scratch[at] = 1;
  }
  elementKernels().solveGeneral(scratch.byteOffset, size, scratch.byteOffset + 8 * start, (end - start) / size);
  return scratch.slice(start, end);
}

/** A B. The steps lead from an entry of A to the next row and to the next column. */
function productOf(a: Float64Array, rowStep: number, innerStep: number, b: Float64Array, inner: number): Float64Array {
  const rows = a.length / inner;
  const columns = b.length / inner;
  const start = a.length + b.length;
  const scratch = scratchDoubles(start + rows * columns);
  const at = scratch.byteOffset;
  scratch.set(a);
  scratch.set(b, a.length);
  elementKernels().product(at + 8 * start, at, 8 * rowStep, 8 * innerStep, at + 8 * a.length, rows, inner, columns);
  return scratch.slice(start, start + rows * columns);
}

/** The product A B, where A has `inner` columns. */
export function matrixProduct(a: Float64Array, b: Float64Array, inner: number): Float64Array {
  if (a.length > inner && b.length > inner) return productOf(a, inner, 1, b, inner);
  // If one factor is a vector, copying the other to the kernel would take as long as the product.
  const out = new Float64Array((a.length / inner) * (b.length / inner));
  if (b.length === inner) multiply(a, out.length, inner, b, 0, out, 0);
  else multiplyTransposed(b, inner, out.length, a, 0, out, 0);
  return out;
}

/** The product Aᵀ B, where A and B both have `rows` rows. */
export const transposedProduct = (a: Float64Array, b: Float64Array, rows: number): Float64Array =>
  productOf(a, 1, a.length / rows, b, rows);

export function transposed(matrix: Float64Array, rows: number): Float64Array {
  const columns = matrix.length / rows;
  const out = new Float64Array(matrix.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) out[j * rows + i] = matrix[i * columns + j];
  return out;
}

/** The congruence transform TᵀAT, where A is square, and A and T both have `size` rows. */
export const congruent = (matrix: Float64Array, change: Float64Array, size: number): Float64Array =>
  transposedProduct(change, matrixProduct(matrix, change, size), size);

/** xᵀA x. */
export function quadraticForm(matrix: Float64Array, x: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < x.length; row++) sum += x[row] * dotProduct(matrix, row * x.length, x, 0, x.length);
  return sum;
}

/** The matrix that has these rows, or these blocks of rows. */
export function stackRows(rows: readonly Float64Array[]): Float64Array {
  let length = 0;
  for (const row of rows) length += row.length;
  const out = new Float64Array(length);
  for (let i = 0, at = 0; i < rows.length; at += rows[i++].length) out.set(rows[i], at);
  return out;
}

/** The rows of a matrix, as views. */
export function rowsOf(matrix: Float64Array, count: number): Float64Array[] {
  const length = matrix.length / count;
  const rows: Float64Array[] = [];
  for (let i = 0; i < count; i++) rows.push(matrix.subarray(i * length, (i + 1) * length));
  return rows;
}

/** A copy of a matrix in which each row is multiplied by its factor. */
export function scaledRows(matrix: Float64Array, factors: Float64Array): Float64Array {
  const length = matrix.length / factors.length;
  const out = new Float64Array(matrix.length);
  for (let row = 0, at = 0; row < factors.length; row++)
    for (const end = at + length; at < end; at++) out[at] = factors[row] * matrix[at];
  return out;
}

/** For each row of B in turn, the x with the least xᵀE x for which that row of B x is 1, and the others are 0. */
export function leastEnergySolutions(energy: Float64Array, rows: readonly Float64Array[]): Float64Array[] {
  // They are the columns of E⁻¹Bᵀ (B E⁻¹Bᵀ)⁻¹.
  const size = rows[0].length;
  const conditions = stackRows(rows);
  const responses = solveDense(energy, size, transposed(conditions, rows.length));
  const works = matrixProduct(conditions, responses, size);
  return rowsOf(solveDense(transposed(works, rows.length), rows.length, transposed(responses, size)), rows.length);
}

/** A unit vector counts as linearly dependent on the basis if its length after orthogonalisation is below this. */
const DEPENDENCE_TOLERANCE = 1e-9;

/** Returns an orthonormal basis of the vectors that are orthogonal to all the rows, by Gram–Schmidt with pivoting. */
export function nullSpace(rows: readonly Float64Array[], size: number): Float64Array[] {
  const basis: Float64Array[] = [];
  const lengthOf = (vector: Float64Array): number => Math.sqrt(dotProduct(vector, 0, vector, 0, size));
  const orthogonalise = (vector: Float64Array, unit: Float64Array): void =>
    addScaled(vector, 0, -dotProduct(unit, 0, vector, 0, size), unit, 0, size);
  function extendBasis(candidates: Float64Array[]): Float64Array[] {
    const start = basis.length;
    for (const candidate of candidates) for (const unit of basis) orthogonalise(candidate, unit);
    while (basis.length < size) {
      const lengths = candidates.map(lengthOf);
      const best = candidates[lengths.indexOf(Math.max(...lengths))];
      if (!best || lengthOf(best) < DEPENDENCE_TOLERANCE) break;
      for (const unit of basis) orthogonalise(best, unit);
      const length = lengthOf(best);
      const unit = best.map((value) => value / length);
      basis.push(unit);
      for (const candidate of candidates) orthogonalise(candidate, unit);
    }
    return basis.slice(start);
  }
  function normalised(row: Float64Array): Float64Array {
    const length = lengthOf(row) || 1;
    return row.map((value) => value / length);
  }
  extendBasis(rows.map(normalised));
  return extendBasis(Array.from({ length: size }, (_, i) => new Float64Array(size).fill(1, i, i + 1)));
}

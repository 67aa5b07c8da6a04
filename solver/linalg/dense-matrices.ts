// Small dense matrices, stored row by row in a Float64Array, for the work that is done on each element.
import { assert } from '../../app/errors';
import { addScaled, dotProduct, largestMagnitude } from './vectors';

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
 * Solves A X = B by Gauss–Jordan elimination with row scaling and partial pivoting, and returns X. B may have any
 * number of columns. If B is left out, the result is the inverse of A.
 */
export function solveDense(matrix: Float64Array, size: number, right?: Float64Array): Float64Array {
  const columns = right ? right.length / size : size;
  const width = size + columns;
  const rows = Array.from({ length: size }, (_, i) => {
    const row = new Float64Array(width);
    row.set(matrix.subarray(i * size, (i + 1) * size));
    const scale = 1 / largestMagnitude(row);
    if (right) row.set(right.subarray(i * columns, (i + 1) * columns), size);
    else row[size + i] = 1;
    for (let j = 0; j < width; j++) row[j] *= scale;
    return row;
  });
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    const pivot = rows[best];
    rows[best] = rows[k];
    rows[k] = pivot;
    for (let i = 0; i < size; i++)
      if (i !== k && rows[i][k]) addScaled(rows[i], k, -rows[i][k] / pivot[k], pivot, k, width - k);
  }
  const out = new Float64Array(size * columns);
  rows.forEach((row, i) => addScaled(out, i * columns, 1 / row[i], row, size, columns));
  return out;
}

/** The product AB, where A has `inner` columns. */
export function matrixProduct(a: Float64Array, b: Float64Array, inner: number): Float64Array {
  const rows = a.length / inner;
  const columns = b.length / inner;
  const out = new Float64Array(rows * columns);
  if (columns === 1) {
    multiply(a, rows, inner, b, 0, out, 0);
    return out;
  }
  for (let i = 0; i < rows; i++) {
    // Four rows of B are added together, so that each entry of the result is read and written a quarter as often.
    let k = 0;
    for (; k + 4 <= inner; k += 4) {
      const p = a[i * inner + k];
      const q = a[i * inner + k + 1];
      const r = a[i * inner + k + 2];
      const s = a[i * inner + k + 3];
      if (p === 0 && q === 0 && r === 0 && s === 0) continue;
      for (let to = i * columns, end = to + columns, at = k * columns; to < end; to++, at++)
        out[to] = out[to] + p * b[at] + q * b[at + columns] + r * b[at + 2 * columns] + s * b[at + 3 * columns];
    }
    for (; k < inner; k++) if (a[i * inner + k]) addScaled(out, i * columns, a[i * inner + k], b, k * columns, columns);
  }
  return out;
}

export function transposed(matrix: Float64Array, rows: number): Float64Array {
  const columns = matrix.length / rows;
  const out = new Float64Array(matrix.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) out[j * rows + i] = matrix[i * columns + j];
  return out;
}

/** The congruence transform TᵀAT, where A is square, and A and T both have `size` rows. */
export const congruent = (matrix: Float64Array, change: Float64Array, size: number): Float64Array =>
  matrixProduct(transposed(change, size), matrixProduct(matrix, change, size), size);

/** The matrix that has these rows. */
export function stackRows(rows: readonly Float64Array[]): Float64Array {
  const out = new Float64Array(rows.length * (rows.at(0)?.length ?? 0));
  rows.forEach((row, i) => out.set(row, i * row.length));
  return out;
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

// Small dense matrices, by rows, for work that is done on every element.
import { assert } from '../../app/errors';
import { addScaled, dotProduct, largestMagnitude } from './vectors';

/** A typed array drops what is written beyond its end and reads `undefined` there, so a short one would give NaN. */
function checkRoom(vector: Float64Array, end: number): void {
  assert(end <= vector.length, 'the vectors of a product are as long as the matrix needs');
}

/** y = A x for a matrix stored by rows. Four rows at a time share each load of x and keep the adders busy. */
export function multiply(
  matrix: Float64Array,
  rows: number,
  columns: number,
  x: Float64Array,
  xStart: number,
  y: Float64Array,
  yStart: number,
): void {
  checkRoom(x, xStart + columns);
  checkRoom(y, yStart + rows);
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
  checkRoom(x, xStart + rows);
  checkRoom(y, yStart + columns);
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

/** A⁻¹B by Gauss–Jordan elimination, with rows scaled and pivoted. B is square and the identity if it is left out. */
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

/** AB, where A has `inner` columns. */
export function times(a: Float64Array, b: Float64Array, inner: number): Float64Array {
  const rows = a.length / inner;
  const columns = b.length / inner;
  const out = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++)
    for (let k = 0; k < inner; k++)
      if (a[i * inner + k]) addScaled(out, i * columns, a[i * inner + k], b, k * columns, columns);
  return out;
}

export function transposed(matrix: Float64Array, rows: number): Float64Array {
  const columns = matrix.length / rows;
  const out = new Float64Array(matrix.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) out[j * rows + i] = matrix[i * columns + j];
  return out;
}

/** TᵀAT, where T has as many rows as A. */
export const congruent = (matrix: Float64Array, change: Float64Array, size: number): Float64Array =>
  times(transposed(change, size), times(matrix, change, size), size);

export function stacked(rows: readonly Float64Array[]): Float64Array {
  const out = new Float64Array(rows.length * (rows.at(0)?.length ?? 0));
  rows.forEach((row, i) => out.set(row, i * row.length));
  return out;
}

/** A row shorter than this, once the rows before it are taken from it, depends on them. */
const DEPENDENT = 1e-9;

/** An orthonormal basis of what is orthogonal to all the rows, by Gram and Schmidt's method with pivoting. */
export function nullSpace(rows: readonly Float64Array[], size: number): Float64Array[] {
  const found: Float64Array[] = [];
  const lengthOf = (vector: Float64Array): number => Math.sqrt(dotProduct(vector, 0, vector, 0, size));
  const remove = (vector: Float64Array, unit: Float64Array): void =>
    addScaled(vector, 0, -dotProduct(unit, 0, vector, 0, size), unit, 0, size);
  function absorb(candidates: Float64Array[]): Float64Array[] {
    const start = found.length;
    for (const candidate of candidates) for (const unit of found) remove(candidate, unit);
    while (found.length < size) {
      const lengths = candidates.map(lengthOf);
      const best = candidates[lengths.indexOf(Math.max(...lengths))];
      if (!best || lengthOf(best) < DEPENDENT) break;
      for (const unit of found) remove(best, unit);
      const length = lengthOf(best);
      const unit = best.map((value) => value / length);
      found.push(unit);
      for (const candidate of candidates) remove(candidate, unit);
    }
    return found.slice(start);
  }
  absorb(rows.map((row) => ((length) => row.map((value) => value / (length || 1)))(lengthOf(row))));
  return absorb(Array.from({ length: size }, (_, i) => new Float64Array(size).fill(1, i, i + 1)));
}

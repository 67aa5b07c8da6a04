import { assert } from '../../app/errors';

export function dotProduct(a: Float64Array, aStart: number, b: Float64Array, bStart: number, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[aStart + i] * b[bStart + i];
  return sum;
}

/** The scalar product of two whole vectors. */
export const inner = (a: Float64Array, b: Float64Array): number => dotProduct(a, 0, b, 0, a.length);

/** target += factor · source */
export function addScaled(
  target: Float64Array,
  targetStart: number,
  factor: number,
  source: Float64Array,
  sourceStart: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) target[targetStart + i] += factor * source[sourceStart + i];
}

/** Σ factors[k] · vectors[k] */
export function linearCombination(
  vectors: readonly Float64Array[],
  factors: readonly number[],
  length = vectors[0].length,
): Float64Array {
  const sum = new Float64Array(length);
  vectors.forEach((vector, k) => factors[k] && addScaled(sum, 0, factors[k], vector, 0, length));
  return sum;
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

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

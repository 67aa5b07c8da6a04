import { backSubstitute, forwardSubstitute, Front, packedSize } from './front';

let sharedFront: Front | undefined;

/** A zero matrix for a short computation. The next call takes it over. */
export function scratchFront(size: number): Front {
  sharedFront ??= new Front();
  sharedFront.reset(size);
  return sharedFront;
}

/** Overwrites x with A⁻¹x, given the packed LDLᵀ of A. */
export function solvePacked(factor: Float64Array, offset: number, size: number, x: Float64Array): void {
  forwardSubstitute(factor, offset, size, size, x);
  backSubstitute(factor, offset, size, size, x);
}

/** The packed LDLᵀ of the leading size×size block of a symmetric matrix whose rows are `stride` long. */
export function factorDense(matrix: Float64Array, stride: number, size: number): Float64Array {
  const front = scratchFront(size);
  for (let column = 0; column < size; column++) {
    for (let row = column; row < size; row++)
      front.entries[column * front.leading + row] = matrix[column * stride + row];
  }
  front.eliminate(size);
  const factor = new Float64Array(packedSize(size));
  front.copyColumns(0, size, size, factor, 0);
  return factor;
}

export function dotProduct(
  a: ArrayLike<number>,
  aStart: number,
  b: ArrayLike<number>,
  bStart: number,
  count: number,
): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[aStart + i] * b[bStart + i];
  return sum;
}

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

// Operations on vectors. Those that take a start and a count work on part of an array, without copying it.

export function dotProduct(a: Float64Array, aStart: number, b: Float64Array, bStart: number, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[aStart + i] * b[bStart + i];
  return sum;
}

/** The scalar product of two whole vectors. */
export const inner = (a: Float64Array, b: Float64Array): number => dotProduct(a, 0, b, 0, a.length);

export const euclideanNorm = (vector: Float64Array): number => Math.sqrt(inner(vector, vector));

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
  for (let k = 0; k < vectors.length; k++) if (factors[k] !== 0) addScaled(sum, 0, factors[k], vectors[k], 0, length);
  return sum;
}

export const scaledVector = (vector: Float64Array, factor: number): Float64Array =>
  linearCombination([vector], [factor]);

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

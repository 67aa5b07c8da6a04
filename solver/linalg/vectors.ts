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

/** The scalar product of each of some vectors with x. Four are taken at a time, so that they share each read of x. */
export function innerProducts(vectors: readonly Float64Array[], x: Float64Array): number[] {
  const products: number[] = [];
  let k = 0;
  for (; k + 4 <= vectors.length; k += 4) {
    const a = vectors[k];
    const b = vectors[k + 1];
    const c = vectors[k + 2];
    const d = vectors[k + 3];
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let i = 0; i < x.length; i++) {
      const value = x[i];
      sumA += a[i] * value;
      sumB += b[i] * value;
      sumC += c[i] * value;
      sumD += d[i] * value;
    }
    products.push(sumA, sumB, sumC, sumD);
  }
  for (; k < vectors.length; k++) products.push(inner(x, vectors[k]));
  return products;
}

/**
 * target += Σ factors[k] · vectors[k]. Four are taken at a time, so that they share each write. A vector whose factor is
 * zero is not read, and may be empty.
 */
export function addCombination(
  target: Float64Array,
  vectors: readonly Float64Array[],
  factors: readonly number[],
): void {
  const grouped = factors.includes(0) ? 0 : vectors.length;
  let k = 0;
  for (; k + 4 <= grouped; k += 4) {
    const a = vectors[k];
    const b = vectors[k + 1];
    const c = vectors[k + 2];
    const d = vectors[k + 3];
    const factorA = factors[k];
    const factorB = factors[k + 1];
    const factorC = factors[k + 2];
    const factorD = factors[k + 3];
    for (let i = 0; i < target.length; i++)
      target[i] += factorA * a[i] + factorB * b[i] + (factorC * c[i] + factorD * d[i]);
  }
  for (; k < vectors.length; k++) if (factors[k] !== 0) addScaled(target, 0, factors[k], vectors[k], 0, target.length);
}

/** Σ factors[k] · vectors[k] */
export function linearCombination(
  vectors: readonly Float64Array[],
  factors: readonly number[],
  length = vectors[0].length,
): Float64Array {
  const sum = new Float64Array(length);
  addCombination(sum, vectors, factors);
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

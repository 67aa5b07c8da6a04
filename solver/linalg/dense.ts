export { addScaled, dotProduct, inner, largestMagnitude, linearCombination, sumOf } from './vectors'; // SHIM
export { multiply, multiplyTransposed } from './dense-matrices'; // SHIM

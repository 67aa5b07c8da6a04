// Small dense matrices, by rows, for work that is done on every element.
import { addScaled, dotProduct, largestMagnitude } from './dense';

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

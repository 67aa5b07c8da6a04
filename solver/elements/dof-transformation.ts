// The relation between the degrees of freedom of one element and those of the whole discretisation.

/** A global vector that is zero except at `dofs`. */
export interface SparseVector {
  dofs: Int32Array;
  weights: Float64Array;
}

export function addSparse({ dofs, weights }: SparseVector, factor: number, into: Float64Array): void {
  for (let i = 0; i < dofs.length; i++) into[dofs[i]] += factor * weights[i];
}

export const sparseDot = ({ dofs, weights }: SparseVector, values: Float64Array): number =>
  weights.reduce((sum, weight, i) => sum + weight * values[dofs[i]], 0);

/** One entry of T. `row` is a degree of freedom of the element, and `column` is an index into `dofs`. */
interface TransformationEntry {
  row: number;
  column: number;
  weight: number;
}

/**
 * The matrix T that gives an element's degrees of freedom from the global `dofs`. Without `entries` it is the identity.
 */
export class DofTransformation {
  constructor(
    readonly dofs: Int32Array,
    private readonly size = dofs.length,
    private readonly entries?: TransformationEntry[],
  ) {}

  /** T u, for a global vector u. */
  gather(values: Float64Array): Float64Array {
    const { dofs, size, entries } = this;
    const local = new Float64Array(size);
    if (entries) for (const { row, column, weight } of entries) local[row] += weight * values[dofs[column]];
    else for (let i = 0; i < size; i++) local[i] = values[dofs[i]];
    return local;
  }

  /** Tᵀ f, for a vector f of the element. */
  scatter(local: Float64Array): SparseVector {
    const { dofs, entries } = this;
    if (!entries) return { dofs, weights: local };
    const weights = new Float64Array(dofs.length);
    for (const { row, column, weight } of entries) weights[column] += weight * local[row];
    return { dofs, weights };
  }

  /** Tᵀ K T, for a matrix K of the element. */
  block(local: Float64Array): { dofs: Int32Array; matrix: Float64Array } {
    const { dofs, size, entries } = this;
    if (!entries) return { dofs, matrix: local };
    const matrix = new Float64Array(dofs.length ** 2);
    for (const a of entries)
      for (const b of entries)
        matrix[a.column * dofs.length + b.column] += a.weight * b.weight * local[a.row * size + b.row];
    return { dofs, matrix };
  }
}

// Operations on a matrix that is given as a sum of element blocks, and is never assembled.
import { multiply } from './dense-matrices';
import type { BlockGroup } from './system';

/** Multiplies each of the vectors by the matrix that is the sum of all blocks of these groups. */
export function multiplyBlocks(groups: readonly BlockGroup[], ...vectors: Float64Array[]): Float64Array[] {
  const results = vectors.map(({ length }) => new Float64Array(length));
  let gathered = new Float64Array(0);
  let product = new Float64Array(0);
  for (const group of groups) {
    for (let block = 0; block < group.count; block++) {
      const matrix = group.matrix(block);
      const dofs = group.dofs(block);
      const size = dofs.length;
      if (size > gathered.length) {
        gathered = new Float64Array(size);
        product = new Float64Array(size);
      }
      for (let which = 0; which < vectors.length; which++) {
        const vector = vectors[which];
        const result = results[which];
        for (let i = 0; i < size; i++) gathered[i] = vector[dofs[i]];
        multiply(matrix, size, size, gathered, 0, product, 0);
        for (let i = 0; i < size; i++) result[dofs[i]] += product[i];
      }
    }
  }
  return results;
}

/** The product with a vector that is zero in most blocks. The matrices of those blocks are not computed. */
export function multiplySparse(groups: readonly BlockGroup[], vector: Float64Array): Float64Array {
  const touched = groups.map((group): BlockGroup => {
    const blocks: number[] = [];
    for (let block = 0; block < group.count; block++) {
      const dofs = group.dofs(block);
      let i = 0;
      while (i < dofs.length && !vector[dofs[i]]) i++;
      if (i < dofs.length) blocks.push(block);
    }
    return {
      count: blocks.length,
      host: (block) => group.host(blocks[block]),
      dofs: (block) => group.dofs(blocks[block]),
      matrix: (block) => group.matrix(blocks[block]),
    };
  });
  return multiplyBlocks(touched, vector)[0];
}

/** The magnitudes of the diagonal entries of the blocks, summed for each degree of freedom. */
export function diagonalOf(groups: readonly BlockGroup[], dofCount: number): Float64Array {
  const diagonal = new Float64Array(dofCount);
  for (const group of groups) {
    for (let block = 0; block < group.count; block++) {
      const matrix = group.matrix(block);
      const dofs = group.dofs(block);
      for (let i = 0; i < dofs.length; i++) diagonal[dofs[i]] += Math.abs(matrix[i * (dofs.length + 1)]);
    }
  }
  return diagonal;
}

/** Computes every block of a group once, and returns a group that gives the saved copies. */
export function cachedBlocks(group: BlockGroup): BlockGroup {
  const dofs = Array.from({ length: group.count }, (_, block) => new Int32Array(group.dofs(block)));
  const matrices = dofs.map(({ length }, block) => group.matrix(block).slice(0, length ** 2));
  return {
    count: group.count,
    host: (block) => group.host(block),
    dofs: (block) => dofs[block],
    matrix: (block) => matrices[block],
  };
}

/**
 * Returns a group whose blocks are multiplied by a factor. `factor` is called for each block, so its value may change
 * later.
 */
export function scaledBlocks(group: BlockGroup, factor: () => number): BlockGroup {
  let scaled = new Float64Array(0);
  return replacedBlocks(group, (block) => {
    const size = group.dofs(block).length ** 2;
    const scale = factor();
    const matrix = group.matrix(block);
    if (scaled.length !== size) scaled = new Float64Array(size);
    for (let i = 0; i < size; i++) scaled[i] = scale * matrix[i];
    return scaled;
  });
}

/** Returns a group with the same degrees of freedom, and other matrices. */
export const replacedBlocks = (group: BlockGroup, matrix: BlockGroup['matrix']): BlockGroup => ({
  count: group.count,
  host: (block) => group.host(block),
  dofs: (block) => group.dofs(block),
  matrix,
});

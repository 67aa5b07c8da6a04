import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { matrixProduct, solveDense, transposed, transposedProduct } from '../../../solver/linalg/dense-matrices';
import { range, seeded } from '../../support/random';

const random = seeded(5);
const randomMatrix = (rows, columns) =>
  Matrix.from1DArray(
    rows,
    columns,
    range(rows * columns).map(() => random(-1, 1)),
  );
const entriesOf = (matrix) => Float64Array.from(matrix.to1DArray());

function expectEntries(computed, expected, digits) {
  expect(computed).toHaveLength(expected.size);
  entriesOf(expected).forEach((entry, i) => expect(computed[i]).toBeCloseTo(entry, digits));
}

describe('the dense kernels agree with ml-matrix', () => {
  // The sizes lie on both sides of a tile of four, and the last needs more scratch memory than those before it.
  const SIZES = [1, 2, 3, 4, 5, 7, 8, 37];

  test.each(SIZES)('in products with %i rows', (rows) => {
    for (const inner of [1, 6]) {
      for (const columns of SIZES) {
        const [a, b] = [randomMatrix(rows, inner), randomMatrix(inner, columns)];
        expectEntries(matrixProduct(entriesOf(a), entriesOf(b), inner), a.mmul(b), 13);
        expectEntries(transposedProduct(transposed(entriesOf(a), rows), entriesOf(b), inner), a.mmul(b), 13);
      }
    }
  });

  test.each(SIZES)('in systems of %i equations that need pivoting', (size) => {
    const matrix = randomMatrix(size, size).set(0, 0, size > 1 ? 0 : 2);
    const right = randomMatrix(size, 3);
    expectEntries(solveDense(entriesOf(matrix), size, entriesOf(right)), solve(matrix, right), 9);
    expectEntries(solveDense(entriesOf(matrix), size), solve(matrix, Matrix.eye(size)), 9);
  });
});

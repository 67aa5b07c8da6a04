import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import {
  matrixProduct,
  rowsOf,
  solveDense,
  transposed,
  transposedProduct,
} from '../../../solver/linalg/dense-matrices';
import { StoredMatrix } from '../../../solver/linalg/stored-matrix';
import { innerProducts, linearCombination } from '../../../solver/linalg/vectors';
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

  test.each(SIZES)('in products of a stored matrix of %i rows with vectors', (rows) => {
    for (const columns of SIZES) {
      const [a, x, y] = [randomMatrix(rows, columns), randomMatrix(columns, 1), randomMatrix(rows, 1)];
      const stored = new StoredMatrix(entriesOf(a), rows);
      expectEntries(stored.times(Float64Array.of(9, ...entriesOf(x)), 1).slice(0, rows), a.mmul(x), 13);
      expectEntries(stored.transposedTimes(entriesOf(y)).slice(0, columns), a.transpose().mmul(y), 13);
    }
  });

  test.each(SIZES)('in scalar products and combinations of %i vectors', (count) => {
    const [a, x, y] = [randomMatrix(count, 5), randomMatrix(5, 1), randomMatrix(1, count)];
    const vectors = rowsOf(entriesOf(a), count);
    expectEntries(innerProducts(vectors, entriesOf(x)), a.mmul(x), 13);
    expectEntries(linearCombination(vectors, y.to1DArray()), y.mmul(a), 13);
  });

  test.each(SIZES)('in systems of %i equations that need pivoting', (size) => {
    const matrix = randomMatrix(size, size).set(0, 0, size > 1 ? 0 : 2);
    const right = randomMatrix(size, 3);
    expectEntries(solveDense(entriesOf(matrix), size, entriesOf(right)), solve(matrix, right), 9);
    expectEntries(solveDense(entriesOf(matrix), size), solve(matrix, Matrix.eye(size)), 9);
  });
});

import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { Constraints } from '../../../solver/linalg/constraints';
import { dissect } from '../../../solver/linalg/dissection';
import { Factor } from '../../../solver/linalg/factor';
import { FactorPlan } from '../../../solver/linalg/factor-plan';
import { Front } from '../../../solver/linalg/front';
import { graphOfLinks } from '../../../solver/linalg/graph';
import { factoriseSymbolically, fillOf } from '../../../solver/linalg/symbolic';
import { range, seeded } from '../../support/random';

function randomSymmetric(random, size, diagonal) {
  const half = Matrix.rand(size, size, { random: () => random(-1, 1) });
  return half.add(half.transpose()).add(Matrix.diag(range(size).map(diagonal)));
}

/** Square cells on a grid, with `width` unknowns at each node. */
function gridProblem(side, width) {
  const cells = range(side * side);
  const blocks = cells.map((cell) => {
    const node = cell + Math.floor(cell / side);
    return [node, node + 1, node + side + 1, node + side + 2].flatMap((corner) => range(width, corner * width));
  });
  const links = cells.flatMap((cell) => [
    cell,
    (cell + 1) % side ? cell + 1 : -1,
    cell,
    cell + side < cells.length ? cell + side : -1,
  ]);
  const pattern = {
    size: (side + 1) ** 2 * width,
    start: Int32Array.from(range(cells.length + 1), (block) => 4 * width * block),
    unknowns: Int32Array.from(blocks.flat()),
    host: Int32Array.from(cells),
  };
  return {
    blocks,
    analysis: factoriseSymbolically(pattern, dissect(graphOfLinks(cells.length, Int32Array.from(links)))),
  };
}

function factorise({ blocks, analysis }, matrices, zeroPivot = 1e-12) {
  const whole = Matrix.zeros(analysis.pattern.size, analysis.pattern.size);
  blocks.forEach((unknowns, block) =>
    unknowns.forEach((row, i) =>
      unknowns.forEach((column, j) => whole.set(row, column, whole.get(row, column) + matrices[block].get(i, j))),
    ),
  );
  return { whole, factor: factorOf(analysis, matrices, { zeroPivot }) };
}

function factorOf(analysis, matrices, options) {
  return new Factor(new FactorPlan(analysis, options), (block) => Float64Array.from(matrices[block].to1DArray()));
}

function solved(factor, load) {
  const solution = load.slice();
  factor.solve(solution);
  return solution;
}

/** Builds an indefinite system and a load for it. */
function randomGrid(side, width) {
  const random = seeded(side);
  const problem = gridProblem(side, width);
  const matrices = problem.blocks.map((unknowns) =>
    randomSymmetric(random, 4 * width, (i) => (unknowns[i] % 4 ? 10 : -10) * width),
  );
  return { problem, matrices, load: Float64Array.from(range(problem.analysis.pattern.size), () => random(-1, 1)) };
}

function largestResidual({ blocks }, matrices, solution, load) {
  const left = load.slice();
  blocks.forEach((unknowns, block) =>
    unknowns.forEach((row, i) =>
      unknowns.forEach((column, j) => (left[row] -= matrices[block].get(i, j) * solution[column])),
    ),
  );
  return left.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

describe('the dense kernel', () => {
  test.each([
    [1, 1],
    [5, 2],
    [33, 32],
    [67, 33],
    [101, 70],
    [203, 149],
  ])('leaves the Schur complement of %i unknowns after %i pivots', (size, pivots) => {
    const matrix = randomSymmetric(seeded(size), size, (i) => (i % 3 ? 2 : -2) * size);
    // A front assumes that the block of the unknowns that are not pivots is zero.
    for (const row of range(size - pivots, pivots))
      for (const column of range(size - pivots, pivots)) matrix.set(row, column, 0);
    const front = new Front(pivots, size - pivots);
    front.panel.fill(0);
    for (const column of range(pivots))
      for (const row of range(size - column, column))
        front.panel[front.rowStarts[row] + 4 * column] = matrix.get(row, column);
    front.eliminate();
    const expected = matrix.clone();
    for (const k of range(pivots)) {
      for (const row of range(size - k - 1, k + 1)) {
        const multiplier = expected.get(row, k) / expected.get(k, k);
        for (const column of range(size - k - 1, k + 1))
          expected.set(row, column, expected.get(row, column) - multiplier * expected.get(k, column));
        expected.set(row, k, multiplier);
      }
    }
    const errors = range(size - pivots).flatMap((row) =>
      range(row + 1).map(
        (column) => front.update[front.updateStarts[row] + 4 * column] - expected.get(pivots + row, pivots + column),
      ),
    );
    const load = range(pivots).map(Math.cos);
    const found = Float64Array.from(load);
    front.solve(found);
    const solution = solve(matrix.subMatrix(0, pivots - 1, 0, pivots - 1), Matrix.columnVector(load));
    errors.push(...range(pivots).map((i) => found[i] - solution.get(i, 0)));
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-12);
  });
});

describe('the sparse factorisation', () => {
  test.each([
    [1, 1],
    [3, 2],
    [7, 3],
    [9, 1],
  ])('solves an indefinite %i² grid with %i unknowns a node, and counts its negative eigenvalues', (side, width) => {
    const { problem, matrices, load } = randomGrid(side, width);
    const { whole, factor } = factorise(problem, matrices);
    const expected = solve(whole, Matrix.columnVector([...load]));
    solved(factor, load).forEach((value, i) => expect(value).toBeCloseTo(expected.get(i, 0), 11));
    expect(factor.negativePivots).toBe(
      new EigenvalueDecomposition(whole).realEigenvalues.filter((value) => value < 0).length,
    );
    expect(factor.mechanisms).toEqual([]);
  });

  test('reports a mechanism, and solves a load that does no work on it', () => {
    const problem = gridProblem(8, 1);
    const laplacian = Matrix.eye(4).mul(4).sub(1);
    const { whole, factor } = factorise(
      problem,
      problem.blocks.map(() => laplacian),
    );
    expect(factor.mechanisms).toHaveLength(1);
    const load = Float64Array.from(range(whole.rows), (i) => (i === 3 ? 1 : i === 70 ? -1 : 0));
    whole
      .mmul(Matrix.columnVector([...solved(factor, load)]))
      .to1DArray()
      .forEach((force, i) => expect(force).toBeCloseTo(load[i], 12));
  });

  test('solves with fronts of several blocks, to the same bits on any number of threads', () => {
    const { problem, matrices, load } = randomGrid(61, 5);
    const [alone, ...others] = [1, 2, 3, 5].map((threads) =>
      solved(factorOf(problem.analysis, matrices, { threads }), load),
    );
    expect(largestResidual(problem, matrices, alone, load)).toBeLessThan(1e-12);
    for (const other of others) expect(Buffer.from(other.buffer).equals(Buffer.from(alone.buffer))).toBe(true);
  });

  test('refactors only the paths from changed blocks to the root', () => {
    const { problem, matrices, load } = randomGrid(40, 3);
    const { parent, count } = problem.analysis;
    const factor = factorOf(problem.analysis, matrices, { revisable: true });
    for (const changed of [[0], [817, 818, 857], [1599, 3]]) {
      for (const block of changed) matrices[block].mul(0.25);
      const touched = factor.revise(changed);
      expect(touched.every((supernode) => parent[supernode] < 0 || touched.includes(parent[supernode]))).toBe(true);
      // A path is as long as the tree is deep, about log2 of the number of cells.
      expect(touched.length).toBeLessThanOrEqual(changed.length * 2 * Math.log2(1600));
      expect(touched.length).toBeLessThan(count / 10);
      expect(largestResidual(problem, matrices, solved(factor, load), load)).toBeLessThan(1e-12);
    }
  });

  test('has the fill of nested dissection', () => {
    // George (1973): (31/4) n² log2 n on an n×n grid to leading order, where a band has n³.
    expect(fillOf(gridProblem(128, 1).analysis)).toBeLessThan((31 / 4) * 128 ** 2 * 7);
  });
});

test('constraints are met whatever their order, and a contradiction is measured', () => {
  const constraints = new Constraints(4);
  const rows = [
    [
      [0, 1],
      [1, 1],
    ],
    [
      [1, 1],
      [2, -2],
    ],
    [
      [2, 1],
      [3, 1],
    ],
    [
      [0, 1],
      [3, -2],
    ],
  ];
  expect(rows.map((row) => constraints.add(row) >= 0)).toEqual([true, true, true, false]);
  const { vector, misfits } = constraints.particular([3, 1, 2, -2]);
  rows.forEach((row, i) =>
    expect(row.reduce((sum, [dof, c]) => sum + c * vector[dof], 0)).toBeCloseTo([3, 1, 2, -2][i], 14),
  );
  expect(misfits[3]).toBeCloseTo(0, 14);
  expect(Math.abs(constraints.particular([3, 1, 2, 0]).misfits[3])).toBeGreaterThan(0.1);
});

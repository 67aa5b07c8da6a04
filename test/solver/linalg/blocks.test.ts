import { expect, test } from 'vitest';
import { multiplyBlocks, scaledBlocks, cachedBlocks } from '../../../solver/linalg/blocks';
import { Constraints } from '../../../solver/linalg/constraints';
import { multiply, multiplyTransposed } from '../../../solver/linalg/dense-matrices';
import { dissect } from '../../../solver/linalg/dissection';
import { Front } from '../../../solver/linalg/front';
import { graphOfLinks } from '../../../solver/linalg/graph';
import { System } from '../../../solver/linalg/system';
import { range } from '../../support/random';

/** One block, I + 11ᵀ, over the first n unknowns. It multiplies a vector of ones by n + 1. */
const onesAndIdentity = (size) => ({
  count: 1,
  host: () => 0,
  dofs: () => range(size),
  matrix: () => new Float64Array(size * size).map((_, entry) => (entry % (size + 1) ? 1 : 2)),
});

test.for([512, 513, 1200])('a block of %i unknowns is multiplied and solved', (size) => {
  const block = onesAndIdentity(size);
  const ones = new Float64Array(size).fill(1);
  const [product] = multiplyBlocks([onesAndIdentity(2), scaledBlocks(cachedBlocks(block), () => 2)], ones);
  expect([...product]).toEqual(range(size).map((dof) => 2 * (size + 1) + (dof < 2 ? 3 : 0)));

  const system = new System([block], new Constraints(size), dissect(graphOfLinks(1, new Int32Array(0))));
  for (const value of system.solve(ones).solution) expect(value * (size + 1)).toBeCloseTo(1, 9);
  system.release();
});

test('a vector that is too short for its matrix is an error, and not NaN', () => {
  const matrix = onesAndIdentity(3).matrix();
  const long = new Float64Array(3);
  const short = new Float64Array(2);
  for (const product of [multiply, multiplyTransposed]) {
    expect(() => product(matrix, 3, 3, short, 0, long, 0)).toThrow(/as long as/);
    expect(() => product(matrix, 3, 3, long, 0, short, 0)).toThrow(/as long as/);
    expect(() => product(matrix, 3, 3, long, 0, long, 1)).toThrow(/as long as/);
  }
  expect(() => new Front(3, 0).solve(short)).toThrow(/as long as/);
});

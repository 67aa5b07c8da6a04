import { expect, test } from 'vitest';
import { firstMesh } from '../../../../solver/mesh/generate';
import {
  CLAMPED,
  example,
  merged,
  polygon,
  problemOf,
  quarterRing,
  rectangle,
  withHole,
} from '../../../support/models';
import { formulate } from '../../../support/solve';

async function exponents(data) {
  const problem = problemOf(data);
  const found = formulate(problem).singularities((await firstMesh(problem)).mesh);
  return Object.fromEntries([...found].map(([vertex, { exponent }]) => [problem.part.vertices[vertex].name, exponent]));
}

// Roots of the characteristic equations of Williams (1952).
test('a free re-entrant right angle has sin(3πλ/2) = λ', async () => {
  expect(
    await exponents(
      polygon([
        [0, 0],
        [2, 0],
        [2, 1],
        [1, 1],
        [1, 2],
        [0, 2],
      ]),
    ),
  ).toEqual({ P3: expect.closeTo(0.544484, 4) });
});

test('a clamped right angle has κ sin²(πλ/2) = (κ + 1)²/4 − λ²', async () => {
  const { P0, P3, ...others } = await exponents(rectangle([0, 0, 2, 1], { ...CLAMPED, physics: 'plane-strain' }));
  const kappa = 3 - 4 * 0.3;
  expect(kappa * Math.sin((Math.PI * P0) / 2) ** 2).toBeCloseTo((kappa + 1) ** 2 / 4 - P0 ** 2, 4);
  expect([P3, others]).toEqual([expect.closeTo(P0, 6), {}]);
});

test('the end of a support on a straight edge has λ = 1/2', async () => {
  const found = await exponents(
    polygon(
      [
        [0, 0],
        [1, 0],
        [2, 0],
        [2, 1],
        [0, 1],
      ],
      { supports: { bed: { on: ['e0'], uy: 0 } } },
    ),
  );
  expect(found).toEqual({ P1: expect.closeTo(0.5, 4) });
});

test('lines of symmetry, holes and round inclusions are regular', async () => {
  expect(await exponents(quarterRing(1, 2))).toEqual({});
  const inclusion = {
    regions: { core: { outline: ['hole'], material: 'hard' } },
    materials: { hard: { E: 50, nu: 0.2 } },
  };
  expect(await exponents(rectangle([0, 0, 4, 4], merged(withHole([2, 2], 1), inclusion)))).toEqual({});
});

test('the joints of stiffeners are singular where a force acts on them', async () => {
  const found = await exponents(example('stiffened-panel'));
  expect(Object.values(found)).toEqual([1, 1, 1]);
});

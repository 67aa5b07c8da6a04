import { describe, expect, test } from 'vitest';
import { firstMesh } from '../../solver/mesh/generate';
import { quarter } from '../../solver/mesh/refine';
import { expectEncloses, expectPassesEnclose } from '../support/expect';
import { grid, solveOn } from '../support/meshes';
import { cook, problemOf, quarterRing, rectangle } from '../support/models';
import { formulate, solve } from '../support/solve';
import { range } from '../support/random';

const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The field of the harmonic Airy function e^(kx) sin(ky) / k², whose energy in plane stress is (1 + ν)(e^2k − 1)/(2kE). */
function wave(k, mesh) {
  const sxx = `-exp(${k}*x)*sin(${k}*y)`;
  const syy = `exp(${k}*x)*sin(${k}*y)`;
  const sxy = `-exp(${k}*x)*cos(${k}*y)`;
  const traction = (on, sign, value) => [
    on,
    { type: 'traction', on: [on], value: value.map((text) => `${sign}*(${text})`) },
  ];
  const loads = Object.fromEntries([
    traction('right', 1, [sxx, sxy]),
    traction('left', -1, [sxx, sxy]),
    traction('top', 1, [sxy, syy]),
    traction('bottom', -1, [sxy, syy]),
  ]);
  return { model: rectangle([0, 0, 1, 1], { loads, mesh }), energy: (1.3 * Math.expm1(2 * k)) / (2 * k) };
}

describe('both errors fall as h^(p + 1)', () => {
  const elements = [...range(8, 1).map((degree) => ['split', degree]), ...[2, 3, 4].map((degree) => ['plain', degree])];

  test.each(elements)('%s elements of degree %i on straight sides', (element, degree) => {
    const { model, energy } = wave(3, { element, degree });
    // C1 quartics, the Airy functions of plain degree 2, lose an order on parallel diagonals (de Boor and Höllig).
    const cut = element === 'plain' && degree === 2 ? 'crossed' : 'rising';
    const [coarse, fine] = (degree < 5 ? [4, 8] : [2, 4]).map((cells) =>
      solveOn(model, grid(SQUARE, cells, cells, cut)),
    );
    expect(
      Math.abs(Math.log2(Math.hypot(...coarse.gap.gaps) / Math.hypot(...fine.gap.gaps)) - (degree + 1)),
    ).toBeLessThan(0.25);
    // The meshes are fixed, so the limit depends on the degree alone.
    const width = { 1: 0.05, 2: 2e-4, 3: 1e-6 }[degree] ?? 1e-8;
    for (const solution of [coarse, fine]) expectEncloses(solution.energy, energy, { width });
  });

  test.each(range(6, 1))('degree %i on curved sides', async (degree) => {
    const problem = problemOf(
      quarterRing(1, 2, { loads: { p: { type: 'pressure', on: ['inner'], value: 1 } }, mesh: { degree, size: 0.6 } }),
    );
    const coarse = quarter((await firstMesh(problem)).mesh);
    const [first, second] = [coarse, quarter(coarse)].map((mesh) => formulate(problem).solve(mesh)[0].error);
    expect(Math.abs(Math.log2(first / second) - (degree + 1))).toBeLessThan(0.3);
  });
});

describe("Cook's membrane with default settings", () => {
  // FreeFEM 4.11, quartic triangles graded to every vertex.
  const CASES = [
    ['plane-stress', 1 / 3, 12.0208031, 1e-7],
    ['plane-strain', 0.4999, 9.2836675, 3e-7],
  ];

  test.each(CASES)(
    '%s, ν = %d, meets every tolerance with few elements',
    async (physics, nu, exact, referenceError) => {
      for (const tolerance of [0.1, 0.01, 1e-3, 1e-4]) {
        const summary = await solve(
          cook({ physics, materials: { m: { nu } }, analysis: { type: 'static', tolerance } }),
        );
        expect(summary).toMatchObject({ converged: true, energy: { guaranteed: true } });
        expect(summary.elements).toBeLessThan(1000);
        expectPassesEnclose(summary, exact, referenceError);
        const { lower, upper, value } = summary.energy;
        expect((upper - lower) / value / summary.error ** 2).toBeCloseTo(1, 1);
      }
    },
  );

  test('does not lock: ν = 0.4999 has about the error of ν = 0.3 on one mesh', async () => {
    const [ordinary, incompressible] = await Promise.all(
      [0.3, 0.4999].map((nu) =>
        solve(cook({ physics: 'plane-strain', materials: { m: { nu } }, mesh: { adapt: false } })),
      ),
    );
    expect(incompressible.error).toBeLessThan(3 * ordinary.error);
    expect(incompressible).toMatchObject({ converged: false, passes: { length: 1 } });
    expect(incompressible.warnings[0].code).toBe('not-converged');
  });
});

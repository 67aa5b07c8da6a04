import { describe, expect, test } from 'vitest';
import { Side } from '../../solver/mesh/side';
import { displacementOnSide } from '../../solver/methods/plane/problem/side-basis';
import { expectEncloses, widthFor } from '../support/expect';
import { grid, solveOn } from '../support/meshes';
import { CLAMPED, cook, COOK_CORNERS, merged, rectangle, SIDES } from '../support/models';
import { solve } from '../support/solve';
import { range } from '../support/random';

/** The work of the loads, which is twice the energy of the equilibrium model. */
const compliance = ({ gap }) => 2 * gap.stressEnergy;

describe('Watwood and Hartz (1968), table 1: a square cantilever under end shear', () => {
  const square = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  const model = rectangle([0, 0, 1, 1], {
    ...CLAMPED,
    materials: { m: { nu: 0 } },
    loads: { shear: { type: 'force', on: ['right'], value: [0, 1] } },
    mesh: { degree: 1 },
  });

  // The paper prints 11.7, 6.62 and 6.60; the further digits are from an independent implementation.
  test.each([
    ['two blocks', grid(square, 1, 1, 'rising'), 11.681231],
    ['four blocks', grid(square, 1, 1, 'crossed'), 6.619048],
    ['eight blocks', grid(square, 2, 2, (i, j) => (i === j ? 'rising' : 'falling')), 6.596186],
  ])('%s', (_, cells, deflection) => {
    const solution = solveOn(model, cells);
    expect(compliance(solution)).toBeCloseTo(deflection, 6);
    expect(2 * solution.energy.upper).toBeCloseTo(deflection, 6);
  });
});

describe("Parrinello and Borino, on spurious modes: Cook's cantilever of plain triangles", () => {
  const corners = [
    [0, -1],
    [10, -1],
    [10, 1],
    [0, 1],
  ];
  const shear = (on, sign) => ({ type: 'traction', on: [on], value: [0, `${sign}*225*(1 - y^2)`] });
  const beam = (loads) =>
    rectangle([0, -1, 10, 1], {
      materials: { m: { E: 1500, nu: 0.25 } },
      supports: { root: { on: ['left'], ux: 0 } },
      loads,
      mesh: { element: 'plain', degree: 2 },
    });
  const SHEAR = beam({ tip: shear('right', 1), root: shear('left', -1) });
  const COUPLE = beam({ tip: { type: 'traction', on: ['right'], value: ['-3000*y', 0] } });

  /**
   * The three sides that meet at the lower right corner (the bottom, the diagonal and the end) each have their own uy
   * there. Returns these, relative to the lower corner of the root.
   */
  function cornerDeflections({ mesh, pair: { equilibriumModel, equilibrium } }) {
    const indexOf = ([x, y]) =>
      range(mesh.points.length / 2).find((point) => mesh.points[2 * point] === x && mesh.points[2 * point + 1] === y);
    const deflection = (at, towards) => {
      const [near, far] = [at, towards].map(indexOf);
      const side = range(mesh.sideCount).find((index) =>
        [near, far].every((point) => mesh.sideEnds.subarray(2 * index, 2 * index + 2).includes(point)),
      );
      const point = new Side(mesh, side).point(mesh.sideEnds[2 * side] === near ? -1 : 1);
      return displacementOnSide(equilibriumModel.basis, equilibrium.sides, side, point)[1];
    };
    return [
      [0, -1],
      [5, 0],
      [10, 1],
    ].map((towards) => deflection([10, -1], towards) - deflection([0, -1], [0, 1]));
  }

  test('four crossed triangles have one spurious mode, and constraining it gives table 2', () => {
    const solution = solveOn(SHEAR, grid(corners, 1, 1, 'crossed'));
    const { modeConstraints: ties, isSplit, system } = solution.pair.equilibriumModel;
    expect([ties.length, system.factor.mechanisms.length, [...isSplit]]).toEqual([1, 0, [0, 0, 0, 0]]);
    expect(cornerDeflections(solution)).toEqual([
      expect.closeTo(105.2, 3),
      expect.closeTo(102.924, 3),
      expect.closeTo(102.7, 3),
    ]);
  });

  test.each([
    ['crossed', 1],
    ['rising', 2],
  ])('the work of both loads is exact on a %s mesh', (cut, columns) => {
    for (const [model, work] of [
      [SHEAR, 30900],
      [COUPLE, 40000],
    ]) {
      const solution = solveOn(model, grid(corners, columns, 1, cut));
      expect(compliance(solution)).toBeCloseTo(work, 5);
      expect(solution.pair.equilibriumModel.isSplit.includes(1)).toBe(false);
    }
  });

  test('uniform end shear does work on the spurious mode of a corner triangle, so only that triangle is split', () => {
    const cells = grid(corners, 4, 2, 'rising');
    const solution = solveOn(
      merged(beam({ tip: { type: 'force', on: ['right'], value: [0, 300] } }), { supports: { root: { uy: 0 } } }),
      cells,
    );
    const split = cells.filter((_, element) => solution.pair.equilibriumModel.isSplit[element]);
    expect(split).toEqual([
      [
        [7.5, -1],
        [10, -1],
        [10, 0],
      ],
    ]);
    expect(solution.reactions.get('root').force[1]).toBeCloseTo(-300, 7);
  });
});

describe("Parrinello and Borino (2021): Cook's membrane with a rigid loaded edge, 4×8 plain triangles", () => {
  // From an independent implementation of the paper's element.
  const TABLE = [
    ['rising', 1 / 3, [21.54942, 21.36466, 21.29981]],
    ['rising', 0.4999, [18.7536, 18.5102, 18.40764]],
    ['falling', 1 / 3, [21.38522, 21.28871, 21.25942]],
    ['falling', 0.4999, [18.50723, 18.37475, 18.32683]],
  ];
  const model = (nu, mesh) =>
    cook({
      physics: 'plane-strain',
      materials: { m: { nu } },
      supports: { grip: { on: ['right'], uy: 'tied' } },
      mesh,
    });

  test.each(TABLE)('%s diagonals, ν = %d', (cut, nu, deflections) => {
    const found = [2, 3, 4].map((degree) =>
      compliance(solveOn(model(nu, { element: 'plain', degree }), grid(COOK_CORNERS, 4, 8, cut))),
    );
    expect(found).toEqual(deflections.map((deflection) => expect.closeTo(deflection, 5)));
  });

  test.each(['split', 'plain'])('adaptive %s elements land between the published bounds', async (element) => {
    const { energy } = await solve(
      merged(model(1 / 3, { element }), { analysis: { type: 'static', tolerance: 0.002 } }),
    );
    expect(2 * energy.value).toBeGreaterThan(21.2265);
    expect(2 * energy.value).toBeLessThan(21.22696);
  });
});

test('Ramsay (1995), problem 3: balanced tractions with no supports', async () => {
  const values = [
    ['2*x*y', '-(y^2)'],
    ['x^2', '-2*x*y'],
    ['-2*x*y', 'y^2'],
    ['-(x^2)', '2*x*y'],
  ];
  const loads = Object.fromEntries(SIDES.map((side, i) => [side, { type: 'traction', on: [side], value: values[i] }]));
  const changes = {
    loads,
    materials: { m: { E: 210 } },
    regions: { body: { thickness: 0.1 } },
    analysis: { type: 'static', tolerance: 1e-5 },
  };
  expectEncloses((await solve(rectangle([0, -5, 20, 5], changes))).energy, 2041.6022918, {
    width: widthFor.energy(1e-5),
    referenceError: 5e-11,
  });
});

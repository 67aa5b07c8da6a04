// The framed panel of Fraeijs de Veubeke and Sander (1964, appendix B): 2a × 2b, with bars of area S along its edges.
// r = a / b and R = S / (b t). Deflections are in mm under 1000 kgf, as recomputed by an independent implementation.
import { describe, expect, test } from 'vitest';
import { planeStress } from '../../solver/materials/elasticity';
import { PlaneDiscretisations } from '../../solver/methods/plane/pair/discretisations';
import { energyProducts } from '../../solver/methods/plane/pair/energy-products';
import { planeProblem } from '../../solver/methods/plane/problem/setup';
import { expectNarrow, expectNear, widthFor } from '../support/expect';
import { grid, meshOf } from '../support/meshes';
import { merged, problemOf, rectangle, SIDES } from '../support/models';
import { solve } from '../support/solve';

const P = 1000;
const force = (on, value) => ({ type: 'force', on: [on], value });
const LOADS = {
  I: { a: force('P2', [0, P]) },
  III: { a: force('P2', [P, 0]), b: force('P1', [-P, 0]) },
  IV: { a: force('P2', [P, 0]), b: force('P1', [P, 0]) },
};
const SUPPORTS = {
  pinned: { upper: { on: ['P3'], ux: 0, uy: 0 }, lower: { on: ['P0'], ux: 0 } },
  clamped: { wall: { on: ['left'], ux: 0, uy: 0 } },
};
const SHAPES = [1, 5].flatMap((r) => [0.4, 1, 2, 4].map((R) => [r, R]));

function panel(supports, loadCase, [r, R]) {
  return rectangle([0, -1000, 2000 * r, 1000], {
    regions: { body: { thickness: 2 } },
    materials: { m: { E: 22000 } },
    stiffeners: { frame: { on: SIDES, area: 2000 * R, material: 'm' } },
    supports: SUPPORTS[supports],
    loads: LOADS[loadCase],
  });
}

const deflection = (twiceEnergy, loadCase) => twiceEnergy / (P * Object.keys(LOADS[loadCase]).length);

/**
 * The paper's elements are Bracket's of degree 0, with constant stress and linear displacement. A model file cannot ask
 * for degree 0, so the problem is set up here.
 */
function papersElements(supports, loadCase, shape, cells) {
  const problem = problemOf(merged(panel(supports, loadCase, shape), { mesh: { element: 'plain' } }));
  const setup = { ...planeProblem(problem, planeStress), degree: 0 };
  const mesh = meshOf(problem.part, grid(Object.values(problem.model.points), cells, cells, 'crossed'));
  const pair = new PlaneDiscretisations(mesh, setup).solve(setup, setup.loadings[0]);
  const { equilibrated, compatible } = energyProducts(pair, pair);
  return { E: deflection(equilibrated, loadCase), T: deflection(compatible, loadCase) };
}

const TABLE = [
  ['pinned', 'I', 'E', 1, [0.21061, 0.1197, 0.089394, 0.074242, 9.8409, 4.1136, 2.2045, 1.25]],
  ['pinned', 'I', 'E', 2, [0.19208, 0.11629, 0.088497, 0.074012, 7.9707, 3.7346, 2.1005, 1.2227]],
  ['pinned', 'I', 'T', 2, [0.12877, 0.099169, 0.08258, 0.071947, 2.1374, 1.7017, 1.3044, 0.94045]],
  ['pinned', 'I', 'T', 1, [0.10596, 0.088047, 0.076779, 0.069038, 0.81676, 0.76523, 0.69887, 0.61009]],
  ['pinned', 'III', 'E', 1, [0.11364, 0.045455, 0.022727, 0.011364, 0.56818, 0.22727, 0.11364, 0.056818]],
  ['pinned', 'III', 'E', 2, [0.095109, 0.042045, 0.02183, 0.011133, 0.41861, 0.19696, 0.10532, 0.054632]],
  ['pinned', 'III', 'T', 2, [0.057046, 0.0325, 0.018943, 0.01033, 0.11754, 0.089656, 0.064268, 0.041042]],
  ['pinned', 'IV', 'E', 2, [0.094267, 0.041193, 0.02151, 0.011036, 0.311, 0.16247, 0.093596, 0.051135]],
  ['pinned', 'IV', 'T', 2, [0.052076, 0.030561, 0.01821, 0.010097, 0.16931, 0.1166, 0.076895, 0.045803]],
  ['clamped', 'I', 'E', 1, [0.17273, 0.10455, 0.081818, 0.070455, 9.803, 4.0985, 2.197, 1.2462]],
  ['clamped', 'I', 'E', 2, [0.14321, 0.098646, 0.080206, 0.070031, 6.2437, 3.3631, 1.9933, 1.1924]],
  ['clamped', 'I', 'T', 2, [0.11189, 0.089307, 0.076755, 0.068745, 2.1299, 1.6971, 1.3016, 0.93858]],
  ['clamped', 'III', 'T', 2, [0.056897, 0.032473, 0.018938, 0.010329, 0.11733, 0.089561, 0.064233, 0.041032]],
  ['clamped', 'IV', 'T', 2, [0.042429, 0.026815, 0.01678, 0.0096345, 0.16388, 0.11417, 0.075907, 0.045479]],
];

test.each(TABLE)('%s, case %s, model %s on %i cells a side', (supports, loadCase, kind, cells, values) => {
  SHAPES.forEach((shape, i) => expectNear(papersElements(supports, loadCase, shape, cells)[kind], values[i], 5e-5));
});

describe('the adaptive solution', () => {
  // The known bounds come from a 20×20 bilinear mesh and an 8×8 crossed equilibrium mesh.
  test.each([
    [[5, 0.4], 5.4231, 5.5507],
    [[5, 1], 3.129, 3.1673],
    [[1, 0.4], 0.1286, 0.13083],
  ])('of the clamped panel %j lies in the finest known bracket', async (shape, least, most) => {
    const { probes, reactions } = await solve(
      merged(panel('clamped', 'I', shape), { probes: { tip: { type: 'point', field: 'uy', at: 'P2' } } }),
    );
    expect([probes.tip.guaranteed, probes.tip.lower > least, probes.tip.upper < most]).toEqual([true, true, true]);
    expectNarrow(probes.tip, { width: widthFor.productOfGaps(0.01), scale: least });
    expectNear(reactions.wall.moment, -2000 * shape[0] * P, 1e-10);
  });

  test.each(['I', 'III', 'IV'])("of the pinned panel in case %s lies between the paper's models", async (loadCase) => {
    const [upper, lower] = ['E', 'T'].map(
      (kind) => TABLE.find((row) => String(row.slice(0, 4)) === `pinned,${loadCase},${kind},2`)[4][1],
    );
    const { energy } = await solve(panel('pinned', loadCase, SHAPES[1]));
    expect([
      energy.guaranteed,
      deflection(2 * energy.lower, loadCase) > lower,
      deflection(2 * energy.upper, loadCase) < upper,
    ]).toEqual([true, true, true]);
    expectNarrow(energy, { width: widthFor.energy(0.01), scale: energy.value });
  });
});

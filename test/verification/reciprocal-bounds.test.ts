import { describe, expect, test } from 'vitest';
import { separatePieces } from '../../app/model/support-pieces';
import { DirectSolver, reciprocalWork } from '../../solver/algorithms/reciprocal-work';
import { solveStatic } from '../../solver/analyses/static';
import { solveAndMeasure } from '../../solver/bounds/dual-pair';
import { inner } from '../../solver/linalg/vectors';
import { expectNarrow } from '../support/expect';
import { example, problemOf, rectangle } from '../support/models';
import { all, CONDUCTOR, plateOf, PRESSED } from '../support/plates';
import { range } from '../support/random';
import { formulate } from '../support/solve';

async function boundsByBoth(data) {
  const problem = problemOf(data);
  const formulation = formulate(problem);
  const first = await formulation.meshing.generate();
  const { summary, solutions } = await solveStatic(problem, formulation, { first, mesh: first.mesh });
  const { dual } = formulation;
  const piecesOn = dual.piecesOn.bind(dual);
  dual.piecesOn = (models) => ({ ...piecesOn(models), hasWorks: () => false });
  const quantitiesOf = ({ pieces }) =>
    Object.values(pieces).flatMap((all) => all.flatMap(({ components }) => Object.values(components)));
  const fromWorks = quantitiesOf(summary);
  const fromStresses = quantitiesOf(formulation.pieceReactions(solutions)[0]);
  return { fromWorks, fromStresses };
}

describe('the bounds from reciprocal works and those from the stresses of the adjoint', () => {
  const MIXED = rectangle([0, 0, 8, 3], {
    points: { A: [3, 0], B: [6, 0], C: [2, 3], D: [5, 3] },
    materials: { m: { expansion: 0.1, density: 1 } },
    curves: {
      a: { type: 'circle', center: [2, 1.5], radius: 0.3 },
      b: { type: 'circle', center: [6, 1], radius: 0.3 },
    },
    regions: { body: { holes: [['a'], ['b']] } },
    stiffeners: { flange: { on: ['top'], area: 0.3, material: 'm' } },
    supports: {
      bolts: { on: ['a', 'b'], ux: 0.2, uy: 0 },
      pads: { on: ['A', 'B'], width: 0.5, uy: 'tied' },
      joints: { on: ['C', 'D'], ux: '0.1*x' },
      springs: { on: ['left', 'right'], spring: [0.5, 0.2] },
    },
    loads: {
      g: { type: 'gravity', on: ['body'], value: ['0.02*y', -0.1] },
      t: { type: 'temperature', on: ['body'], value: 'x*y/10' },
      p: { type: 'pressure', on: ['right'], value: 'y/10' },
    },
    analysis: { type: 'static', tolerance: 0.05 },
  });

  // The two share no formula, so each checks the other on problems that have no closed form.
  test.each([
    ['a plane part with every kind of support', MIXED],
    ['a slab', example('floor-slab', { mesh: { mesher: 'builtin' }, analysis: { tolerance: 0.05 } })],
  ])('have the same centre on %s', async (_, data) => {
    const { fromWorks, fromStresses } = await boundsByBoth(data);
    expect(fromWorks).not.toEqual(fromStresses);
    fromStresses.forEach(({ value, lower, upper }, i) => {
      const width = upper - lower;
      expect(Math.abs(fromWorks[i].value - value)).toBeLessThan(1e-3 * width);
      expect(fromWorks[i].upper - fromWorks[i].lower).toBeGreaterThan(0.999 * width);
      expectNarrow(fromWorks[i], { width: 1, scale: 1.01 * width + 1e-3 * Math.abs(value) });
    });
  });
});

describe('many pieces on a part whose curved sides leave residuals', () => {
  const HOLES = range(5).map((i) => `hole${i}`);
  const perforated = (...changes) =>
    rectangle(
      [0, 0, 6, 3],
      all(
        {
          curves: {
            bore: { type: 'ellipse', center: [3, 2.1], radii: [0.7, 0.4], angle: 15 },
            ...Object.fromEntries(
              HOLES.map((name, i) => [name, { type: 'circle', center: [1 + i, 0.7 + 0.1 * i], radius: 0.2 }]),
            ),
          },
          regions: { body: { holes: [...HOLES, 'bore'].map((name) => [name]) } },
          analysis: { type: 'static', tolerance: 0.05 },
        },
        ...changes,
      ),
    );
  const on = (support) => ({ supports: { holes: { on: HOLES, ...support } } });
  const PULLED = {
    loads: {
      pull: { type: 'force', on: ['right'], value: [1, 0.3] },
      fit: { type: 'pressure', on: ['bore'], value: 'sin(x)' },
    },
  };
  const HEATED = {
    loads: {
      source: { type: 'source', on: ['body'], value: 1 },
      air: { type: 'convection', on: ['bore'], coefficient: 2, value: 1 },
    },
  };

  test.each([
    ['bolts', perforated(PULLED, on({ ux: 0, uy: 0 }))],
    ['moved bolts', perforated(PULLED, on({ ux: 'sin(y)', uy: 0 }))],
    ['smooth pins', perforated(PULLED, on({ un: 0 }))],
    ['springs', perforated(PULLED, on({ spring: [3, 1] }))],
    ['cooled holes', perforated(CONDUCTOR, HEATED, on({ temperature: 0 }))],
    ['the holes of a thin plate', perforated(plateOf(), PRESSED, on({ type: 'simple' }))],
    ['the holes of a thick plate', perforated(plateOf('plate-thick', 0.2), PRESSED, on({ type: 'clamped' }))],
  ])('%s get brackets from works that contain those from stresses', async (_, data) => {
    const { fromWorks, fromStresses } = await boundsByBoth(data);
    fromStresses.forEach(({ lower, upper }, i) => {
      const width = upper - lower;
      expect(fromWorks[i].guaranteed).toBe(true);
      // The product of the two gaps can lie anywhere within the product of their norms, which is what the works allow for.
      expect(fromWorks[i].lower).toBeLessThan(lower + 0.01 * width);
      expect(fromWorks[i].upper).toBeGreaterThan(upper - 0.01 * width);
      expect((fromWorks[i].upper - fromWorks[i].lower) / width).toBeGreaterThan(1.9);
      expect((fromWorks[i].upper - fromWorks[i].lower) / width).toBeLessThan(2.15);
    });
  });

  // The work of the residuals is too small to show in those brackets, so it is checked on the first mesh.
  test.each([
    ['smooth pins', perforated(PULLED, on({ un: 0 })), 'x'],
    ['springs', perforated(PULLED, on({ spring: [3, 1] })), 'y'],
    ['cooled holes', perforated(CONDUCTOR, HEATED, on({ temperature: 0 }))],
    // At degree 3 the work in this plate is less than the rounding error of its energies.
    ['the holes of a thin plate', perforated(plateOf(), PRESSED, on({ type: 'simple' }), { mesh: { degree: 2 } })],
    ['the holes of a thick plate', perforated(plateOf('plate-thick', 0.2), PRESSED, on({ type: 'simple' }))],
  ])('%s have the same gap from works as from stresses', async (_, data, direction) => {
    const problem = problemOf(data);
    const { dual, meshing } = formulate(problem);
    const models = dual.discretise((await meshing.generate()).mesh);
    const solver = dual.solverOn(models);
    const { linear, sideResiduals } = dual.piecesOn(models);
    const [piece] = separatePieces(problem);
    const component = direction ?? problem.physics.resultants[0].key;
    const { loading } = solver.adjointLoads.ofReaction({ name: 'holes', support: 'holes', component, piece });
    const solutions = linear
      .load(loading)
      .map((each, model) => new DirectSolver(linear.models[model].stiffness, linear.models[model].system).solve(each));
    const [equilibrium, displacement] = solutions.map((each) => reciprocalWork(each, each).work);
    const { work } = sideResiduals(
      loading,
      solutions.map(({ values }) => values),
      [],
    );
    const { gaps } = solveAndMeasure(solver, loading).gap;
    expect((equilibrium - displacement - inner(gaps, gaps)) / (2 * work)).toBeCloseTo(1, 2);
  });
});

import { describe, expect, test } from 'vitest';
import { solveStatic } from '../../solver/analyses/static';
import { expectNarrow } from '../support/expect';
import { example, problemOf, rectangle } from '../support/models';
import { formulate } from '../support/solve';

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
    expect(fromWorks).not.toEqual(fromStresses);
    fromStresses.forEach(({ value, lower, upper }, i) => {
      const width = upper - lower;
      expect(Math.abs(fromWorks[i].value - value)).toBeLessThan(1e-3 * width);
      expect(fromWorks[i].upper - fromWorks[i].lower).toBeGreaterThan(0.999 * width);
      expectNarrow(fromWorks[i], { width: 1, scale: 1.01 * width + 1e-3 * Math.abs(value) });
    });
  });
});

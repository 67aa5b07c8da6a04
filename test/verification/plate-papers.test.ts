// The printed tables of the equilibrium triangle of degree 1, on the papers' own meshes.
import { describe, expect, test } from 'vitest';
import { DualFormulation } from '../../solver/dual-analysis/formulation';
import { ScalarStatics } from '../../solver/elements/static';
import { scalarProblem } from '../../solver/elements/setup';
import { linearMomentsWith } from '../../solver/methods/plate/spaces';
import { thinTheory } from '../../solver/methods/plate/theories';
import { expectEncloses, expectNear } from '../support/expect';
import { grid, meshOf, solveOn } from '../support/meshes';
import { polygon, problemOf, SIDES } from '../support/models';
import { all, held, plateOf, PRESSED } from '../support/plates';

const cornersOf = (width, height) => [
  [0, 0],
  [width, 0],
  [width, height],
  [0, height],
];
const quarter = (corners, ...changes) =>
  polygon(corners, all(plateOf(), held({ symmetry: ['left', 'bottom'] }), { mesh: { degree: 1 } }, ...changes), SIDES);

describe('Fraeijs de Veubeke and Sander (1968), tables 3 to 6: the deflection under a central force', () => {
  // The column for 4 × 4 is left out, since no regular mesh gives it. The exact values for clamped plates
  // differ from those that the paper prints.
  test.each([
    ['simple', 1, 11.6008, [13.77, 12.124, 11.656]],
    ['simple', 2, 16.5239, [22.177, 17.878, 16.666]],
    ['clamped', 1, 5.612, [8.2565, 6.1939, 5.6712]],
    ['clamped', 2, 7.2306, [13.937, 8.7392, 7.3786]],
  ])('%s, %i to 1', (type, length, exact, printed) => {
    const corners = cornersOf(length / 2, 0.5);
    const model = quarter(corners, held({ [type]: ['right', 'top'] }), {
      loads: { P: { type: 'force', on: ['P0'], value: 0.25 } },
    });
    // The limits on the width of the energy bracket, for 1, 2 and 6 cells a side.
    const widths = [3, 1, 0.1];
    [1, 2, 6].forEach((n, i) => {
      const { energy, gap } = solveOn(model, grid(corners, n, n, 'rising'));
      expectNear(8e3 * gap.stressEnergy, printed[i], 3e-4);
      expectEncloses(energy, exact / 8e3, { width: widths[i] });
    });
  });
});

describe('Morley (1968): the energy under a uniform pressure', () => {
  const LOAD_TERM = 0.000233707265;

  /** Morley's functional E. It uses his particular solution for the load, Mx = My = −q r² / 4, in place of Bracket's. */
  function functionalOf(model, cells, loadTerm = LOAD_TERM) {
    const problem = problemOf(model);
    const stresses = (shape) =>
      linearMomentsWith((xi, eta) => {
        const [x, y] = shape.position(xi, eta);
        return [-(x * x + y * y) / 4, -(x * x + y * y) / 4, 0];
      });
    const setup = scalarProblem(problem, { ...thinTheory(problem.sections, 1), stresses });
    const statics = new ScalarStatics(problem, () => ({ setup, notes: [] }));
    const [{ gap }] = new DualFormulation(statics).solve(meshOf(problem.part, cells));
    return 1e8 * (gap.stressEnergy / 2 - loadTerm);
  }

  const corners = cornersOf(0.5, 0.5);
  const alternating = (i, j) => ((i + j) % 2 ? 'falling' : 'rising');
  const MESHES = [
    [1, 'rising'],
    [2, alternating],
    [2, 'rising'],
    [3, alternating],
    [4, 'rising'],
  ];

  test.each([
    ['I, simple', { simple: ['right', 'top'] }, [-11854, -12667, -12658, -12717, -12725]],
    ['III, clamped', { clamped: ['right', 'top'] }, [-19788, -20821, -20794, -20912, -20928]],
    ['VI, on its corners', { simple: ['P2'] }, [92180, 91817, 91808, 91774, 91763]],
  ])('table %s', (_, supports, printed) => {
    const model = quarter(corners, PRESSED, held(supports));
    MESHES.forEach(([n, cut], i) =>
      expect(Math.abs(functionalOf(model, grid(corners, n, n, cut)) - printed[i])).toBeLessThan(1),
    );
  });

  test.each([
    [4, -17376],
    [6, -17396],
  ])('table VII, with a hole, on %i cells', (n, printed) => {
    const outline = [[0.25, 0], ...corners.slice(1), [0, 0.25], [0.25, 0.25]];
    const supports = held({ symmetry: ['e0', 'e3'], simple: ['e1', 'e2'] });
    const cells = grid(corners, n, n, 'rising').filter((cell) => cell.flat().some((length) => length > 0.26));
    const model = polygon(outline, all(plateOf(), PRESSED, supports, { mesh: { degree: 1 } }));
    expect(Math.abs(functionalOf(model, cells, (63 / 64) * LOAD_TERM) - printed)).toBeLessThan(1);
  });
});

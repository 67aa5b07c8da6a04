// Simply supported thin plates with D = 1 and ν = 0.3, whose corners are so singular that their elements must be tiny.
import { describe, expect, test } from 'vitest';
import { junctionNotes } from '../../solver/elements/junctions';
import { firstMesh } from '../../solver/mesh/generate';
import { plateSetup } from '../../solver/methods/plate/theories';
import { expectEncloses, expectNear, widthFor } from '../support/expect';
import { polygon, problemOf } from '../support/models';
import { all, held, plateOf, pointProbes, PRESSED, toTolerance } from '../support/plates';
import { run, solve } from '../support/solve';

const CUBIC = { mesh: { degree: 3 } };
const toModes = (modes, tolerance) => ({ analysis: { type: 'modal', modes, tolerance } });

/** A quarter of a rhombus with sides of 1, about its centre. The obtuse corner is on the y axis. */
function quarterRhombus(degrees, ...changes) {
  const half = (degrees * Math.PI) / 360;
  const corners = [
    [0, 0],
    [Math.cos(half), 0],
    [0, Math.sin(half)],
  ];
  return polygon(corners, all(plateOf(), held({ simple: ['e1'], symmetry: ['e0', 'e2'] }), CUBIC, ...changes));
}

describe('the 30° rhombus of Morley (1963)', () => {
  const CENTRE = pointProbes({ w: ['w', 0, 0], m1: ['m1', 0, 0], m2: ['m2', 0, 0] });

  test('converges, and a tolerance that is out of reach gives a better answer and says why it was not reached', async () => {
    const loose = await solve(quarterRhombus(30, PRESSED, CENTRE, toTolerance(0.01)));
    const tight = await solve(quarterRhombus(30, PRESSED, CENTRE, toTolerance(0.001)));
    for (const { probes, reactions } of [loose, tight]) {
      expectEncloses(probes.w, 0.408e-3, { width: widthFor.productOfGaps(0.01), referenceError: 0.0005 / 0.408 });
      expectNear(probes.m1.value, 1.91e-2, 0.005);
      expectNear(probes.m2.value, 1.08e-2, 0.01);
      expectNear(reactions.simple.force, -1 / 8, 1e-8);
    }
    expect([loose.converged, tight.converged]).toEqual([true, false]);
    expect(tight.error).toBeLessThanOrEqual(loose.error);
    expect(tight.elements).toBeLessThan(1500);
    expect(tight.warnings[0].code).toBe('not-converged');
    expect(tight.warnings[0].message).toMatch(/elements at \(0, 0\.2588\d*\).* cannot be made any smaller/);
  });
});

test('an acute corner is not taken for the facet of a curve', () => {
  const corners = [
    [0, 0],
    [1, 0],
    [1.866, 0.5],
    [0.866, 0.5],
  ];
  const rhombus = polygon(corners, all(plateOf(), held({ simple: ['e0', 'e1', 'e2', 'e3'] }), PRESSED));
  expect(plateSetup(problemOf(rhombus), false).notes).toEqual([]);
});

test('refinement for the modes of a plate with a corner of 170° stops when the error no longer falls', async () => {
  const { converged, elements, passes, warnings } = await run(quarterRhombus(10, toModes(1, 0.01)));
  expect([converged, warnings[0].code, passes.at(-1).elements]).toEqual([false, 'not-converged', elements]);
  expect(warnings[0].message).toContain('cannot be made any smaller');
  expect(elements).toBeLessThan(1500);
});

test('a tighter tolerance gives better frequencies of an L-shaped plate', async () => {
  // The model is half of the plate, and has the modes that are antisymmetric about the diagonal. The first of these has
  // ω = 15.19725192645, the second eigenvalue of the L-shaped membrane (Fox, Henrici and Moler 1967).
  const corners = [
    [0, 0],
    [2, 0],
    [2, 1],
    [1, 1],
  ];
  const supports = held({ simple: ['e0', 'e1', 'e2', 'e3'] });
  let previousUncertainty = Infinity;
  for (const tolerance of [0.03, 0.005]) {
    const { converged, frequencies } = await run(polygon(corners, all(plateOf(), supports, toModes(1, tolerance))));
    const [{ value, upper, uncertainty }] = frequencies;
    expect(converged).toBe(true);
    expectEncloses({ lower: value - uncertainty, upper }, 15.19725192645 / (2 * Math.PI), {
      width: widthFor.frequency(tolerance),
      referenceError: 1e-11,
    });
    expect(uncertainty).toBeLessThan(previousUncertainty);
    previousUncertainty = uncertainty;
  }
});

test('supports that meet at an obtuse corner share its force', async () => {
  // By symmetry each side of a rhombus carries a quarter of the load. The point C makes the mesh unsymmetric.
  const corners = [
    [0, 0],
    [1, 0],
    [1.6, 0.8],
    [0.6, 0.8],
  ];
  const model = polygon(
    corners,
    all(plateOf(), PRESSED, toTolerance(0.02), {
      points: { C: [0.9, 0.1] },
      regions: { body: { embedded: ['C'] } },
      supports: Object.fromEntries(['e0', 'e1', 'e2', 'e3'].map((side) => [side, { on: [side], type: 'simple' }])),
    }),
  );
  for (const { force } of Object.values((await solve(model)).reactions)) expectNear(force, -0.2, 0.02);
  const problem = problemOf(model);
  const notes = junctionNotes((await firstMesh(problem)).mesh, plateSetup(problem, false).setup);
  expect(notes.map(({ at }) => at)).toEqual([corners[1], corners[3]]);
});

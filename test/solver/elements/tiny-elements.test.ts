// Plates with ν = 0 and D = 1 that bend like beams, on meshes graded until the elements at every point are tiny.
import { describe, expect, test } from 'vitest';
import { solveStatic } from '../../../solver/analyses/static';
import { frequencyResponse } from '../../../solver/analyses/modal/response';
import { Spectrum } from '../../../solver/analyses/modal/spectrum';
import { firstMesh } from '../../../solver/mesh/generate';
import { refine } from '../../../solver/mesh/refine';
import { plateSetup } from '../../../solver/methods/plate/theories';
import { plateModal } from '../../../solver/methods/plate/modal';
import { expectEncloses, expectNear } from '../../support/expect';
import { problemOf } from '../../support/models';
import { held, plateOf, pointProbes, PRESSED, squarePlate } from '../../support/plates';
import { formulate } from '../../support/solve';

const beam = (physics, thickness, ...changes) =>
  problemOf(
    squarePlate(
      plateOf(physics, thickness),
      { materials: { m: { E: 12 / thickness ** 3, nu: 0 } }, mesh: { adapt: false, size: 0.5, mesher: 'builtin' } },
      ...changes,
    ),
  );

/** The elements at (0, 0) and (1, 1) get a size of about 1e-11. */
async function graded(problem) {
  const first = await firstMesh(problem);
  const vertices = problem.part.vertices.flatMap(({ at: [x, y] }, vertex) => (x === y ? [[vertex, 72]] : []));
  const bisections = new Uint8Array(first.mesh.elementCount);
  return { first, mesh: refine(first.mesh, { bisections, gradings: new Map(vertices) }) };
}

async function solveGraded(problem) {
  const { first, mesh } = await graded(problem);
  return (await solveStatic(problem, formulate(problem), { first, mesh })).summary;
}

async function spectrumOf(problem, modes) {
  const { mesh } = await graded(problem);
  return new Spectrum(plateModal(plateSetup(problem, false, { hasInertia: true })).discretise(mesh), modes);
}

const reactionOf = (support, component = 'force') => ({ type: 'reaction', support, component });

describe('tiny elements of a plate', () => {
  // Timoshenko's beam adds q L² / 2 S to the deflection and q² L³ / 6 S to the energy, with D / S = h² / 5.
  test.each([
    ['plate-thin', 0],
    ['plate-thick', 0.1 ** 2 / 5],
  ])('do not hold the free end of a cantilever in %s', async (physics, shear) => {
    const probes = { probes: { tip: { type: 'mean', field: 'w', on: ['right'] } } };
    const summary = await solveGraded(beam(physics, 0.1, PRESSED, held({ clamped: ['left'] }), probes));
    expect(summary.error).toBeLessThan(1e-5);
    expectEncloses(summary.energy, 1 / 40 + shear / 6, { width: 1e-6 });
    expectEncloses(summary.probes.tip, 1 / 8 + shear / 2, { width: 1e-6 });
    expectNear(summary.reactions.clamped.force, -1, 1e-8);
  });

  test('share the load of a propped cantilever between its supports', async () => {
    const probes = { probes: { prop: reactionOf('simple'), wall: reactionOf('clamped', 'my') } };
    const summary = await solveGraded(
      beam('plate-thin', 1, PRESSED, held({ clamped: ['left'], simple: ['right'] }), probes),
    );
    expectNear(summary.reactions.clamped.force, -5 / 8, 1e-8);
    expectNear(summary.reactions.simple.force, -3 / 8, 1e-8);
    expectEncloses(summary.probes.prop, -3 / 8, { width: 1e-6 });
    expectEncloses(summary.probes.wall, 1 / 8, { width: 1e-6 });
    expectNear(summary.probes.prop.lower, -3 / 8, 1e-6);
  });

  test('take a point force', async () => {
    // Pure twist: w = P x y / 2 D (1 − ν).
    const loads = { loads: { P: { type: 'force', on: ['P2'], value: 1 } } };
    const { probes, reactions } = await solveGraded(
      beam('plate-thin', 1, loads, held({ simple: ['P0', 'P1', 'P3'] }), pointProbes({ w: ['w', 1, 1] })),
    );
    expectEncloses(probes.w, 1 / 2, { width: 1e-6 });
    expectNear(probes.w.lower, 1 / 2, 1e-6);
    expectNear(reactions.simple.force, -1, 1e-8);
  });

  test('leave the frequencies of a free plate clear of rounding', async () => {
    // The twisting mode comes first. The next two are the free beam's, with cos k cosh k = 1.
    const spectrum = await spectrumOf(beam('plate-thin', 1, { analysis: { type: 'modal', modes: 3 } }), 3);
    const { value, rounding, error } = spectrum.modes[1];
    const exact = 4.730040744862704 ** 4;
    expectEncloses({ lower: value * (1 - error ** 2), upper: value + rounding }, exact, { width: 1e-3 });
    expectNear(spectrum.equilibriumValues()[1], exact, 1e-2);
    expect(rounding / value).toBeLessThan(1e-8);
    spectrum.release();
  });

  test('give the reaction in a frequency response', async () => {
    const problem = beam('plate-thin', 1, PRESSED, held({ simple: ['left', 'right'] }), {
      analysis: { type: 'modal', modes: 1 },
      probes: { R: reactionOf('simple') },
    });
    const spectrum = await spectrumOf(problem, 1);
    const { frequency, probes } = frequencyResponse(spectrum, problem, 0.02);
    spectrum.release();
    // The first mode, at ω = π², takes 8 / π² of the load, and its share grows as 1 / (1 − r² + 2 i ζ r).
    const r = (2 * frequency[150]) / Math.PI;
    const share = 8 / Math.PI ** 2;
    const size = (1 - r * r) ** 2 + (0.04 * r) ** 2;
    const exact = Math.hypot(1 - share + (share * (1 - r * r)) / size, (share * 0.04 * r) / size);
    expectNear(probes.R.amplitude[0], 1, 1e-6);
    expectNear(probes.R.amplitude[150], exact, 1e-4);
  });
});

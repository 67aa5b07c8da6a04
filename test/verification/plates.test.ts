// Whole solves of plates with D = 1 and ν = 0.3, against closed forms and series (Timoshenko and Woinowsky-Krieger 1959).
import { describe, expect, test } from 'vitest';
import { thinPlate } from '../../app/physics/plate';
import { expectEncloses, expectNarrow, expectNear, expectRefusal, ROUNDING_WIDTH, widthFor } from '../support/expect';
import { jointedBar, loop, polygon, rectangle, SIDES } from '../support/models';
import { all, disc, held, plateOf, pointProbes, PRESSED, squarePlate, toTolerance } from '../support/plates';
import { range } from '../support/random';
import { run, solve } from '../support/solve';

const CENTRE = pointProbes({ w: ['w', 0.5, 0.5], m: ['mx', 0.5, 0.5] });
const FINE = toTolerance(1e-3);
/** The limit for a deflection at a point, at the FINE tolerance. */
const DEFLECTION_WIDTH = widthFor.plateDeflection(1e-3);
/** The limit where the exact deflection is a polynomial of low degree, so that little more than rounding is left. */
const POLYNOMIAL_WIDTH = 1e-7;

/** Checks a moment from a solve to the FINE tolerance against a reference that has five decimals. */
function expectMoment(moment, reference) {
  expectEncloses(moment, reference, { width: widthFor.estimate(1e-3), referenceError: 5e-6 / Math.abs(reference) });
}

/** Navier's series for the centre of a simply supported square, with D / S = `shear`. */
function navier(shear = 0) {
  const odd = range(400).map((i) => 2 * i + 1);
  const term = (m, n) => {
    const wave = Math.PI ** 2 * (m * m + n * n);
    return ((16 * (-1) ** ((m + n) / 2 - 1)) / (Math.PI ** 2 * m * n)) * (1 / wave ** 2 + shear / wave);
  };
  return odd.reduce((sum, m) => sum + odd.reduce((row, n) => row + term(m, n), 0), 0);
}

describe('a thin plate', () => {
  test.each([
    ['simple', { simple: SIDES }, 8.512553e-4, navier(), 0.04789],
    ['clamped', { clamped: SIDES }, 1.9456e-4, 0.00126532, 0.02291],
    ['on four columns', { simple: ['P0', 'P1', 'P2', 'P3'] }, 9.210284e-3, 0.0255065, 0.11171],
  ])('that is square and %s has guaranteed brackets', async (_, supports, energy, w, moment) => {
    const summary = await solve(squarePlate(PRESSED, held(supports), CENTRE, FINE));
    expect([summary.converged, summary.energy.guaranteed, summary.probes.w.guaranteed]).toEqual([true, true, true]);
    expectEncloses(summary.energy, energy, { width: widthFor.energy(1e-3), referenceError: 3e-7 });
    expectEncloses(summary.probes.w, w, { width: DEFLECTION_WIDTH, referenceError: 4e-6 });
    expectMoment(summary.probes.m, moment);
    expectNear(Object.values(summary.reactions)[0].force, -1, 1e-9);
  });

  test('with a square hole is singular at its corners', async () => {
    const hole = loop(
      [
        [0.25, 0.25],
        [0.75, 0.25],
        [0.75, 0.75],
        [0.25, 0.75],
      ],
      undefined,
      'h',
    );
    const { energy, probes } = await solve(
      squarePlate(PRESSED, held({ simple: SIDES }), hole, pointProbes({ a: ['w', 0.25, 0.25], b: ['w', 0.5, 0.25] }), {
        regions: { body: { holes: [Object.keys(hole.curves)] } },
        probes: { peak: { type: 'max', field: 'm1' } },
      }),
    );
    expectEncloses(energy, 4.471e-4, { width: widthFor.energy(0.01), referenceError: 2e-4 });
    expectEncloses(probes.a, 0.002305, { width: widthFor.productOfGaps(0.01), referenceError: 3e-4 });
    expectEncloses(probes.b, 0.003198, { width: widthFor.productOfGaps(0.01), referenceError: 2e-4 });
    expect(probes.peak.singular).toBe(true);
  });

  test('with simple, clamped and free edges agrees with Lévy’s series', async () => {
    const places = pointProbes({ w: ['w', 1, 1], mx: ['mx', 1, 1], my: ['my', 1, 0] });
    const supports = held({ simple: ['left', 'right'], clamped: ['bottom'] });
    const { probes } = await solve(rectangle([0, 0, 2, 1], all(plateOf(), PRESSED, supports, places, FINE)));
    expectEncloses(probes.w, 0.058227, { width: DEFLECTION_WIDTH, referenceError: 1e-5 });
    expectMoment(probes.mx, 0.11705);
    expectMoment(probes.my, -0.31897);
  });

  test.each([
    ['simple', 5.3 / 1.3 / 64, 3.3 / 16],
    ['clamped', 1 / 64, 1.3 / 16],
  ])('that is round and %s converges to the round plate, not the polygon', async (type, w, moment) => {
    const places = pointProbes({ w: ['w', 0, 0], m: ['mx', 0, 0] });
    const { probes } = await solve(disc(plateOf(), PRESSED, held({ [type]: ['rim'] }), places, FINE));
    expectEncloses(probes.w, w, { width: DEFLECTION_WIDTH, referenceError: 1e-7 });
    expect(probes.w).toMatchObject({ guaranteed: true });
    expectNear(probes.m.value, moment, 1e-3);
  });

  test('says when a simply supported polygon stands for a curve', async () => {
    const corners = range(24).map((i) => [Math.cos, Math.sin].map((of) => of((Math.PI * i) / 12)));
    const changes = all(plateOf(), PRESSED, held({ simple: range(24).map((i) => `e${i}`) }), {
      mesh: { adapt: false },
    });
    expect((await solve(polygon(corners, changes))).warnings.map(({ code }) => code)).toContain('faceted-support');
  });

  describe('that is a strip with ν = 0 is a beam', () => {
    const strip = (...changes) =>
      solve(
        all(
          jointedBar({}, { physics: 'plate-thin', interfaces: undefined, materials: { m: { E: 12, nu: 0 } } }),
          pointProbes({ tip: ['w', 200, 10] }),
          ...changes,
        ),
      );

    test('with a step in its thickness and a line load', async () => {
      const { probes } = await strip(held({ clamped: ['left'] }), {
        regions: { body: { thickness: 2 } },
        loads: { q: { type: 'line', on: ['right'], value: 1 } },
        probes: { stress: { type: 'point', field: 'sxx', at: [50, 10] } },
      });
      expectEncloses(probes.tip, (200 ** 3 - 100 ** 3) / 3 / 8 + 100 ** 3 / 3, {
        width: POLYNOMIAL_WIDTH,
        referenceError: 1e-10,
      });
      expectNear(probes.stress.value, (-6 * 150) / 4, 1e-7);
    });

    test('over an inner wall, which takes five eighths of the load', async () => {
      const { probes } = await strip(held({ simple: ['left', 'right'] }), {
        supports: { wall: { on: ['joint'], type: 'simple' } },
        loads: { q: { type: 'pressure', on: ['body', 'two'], value: 1 } },
        probes: { wall: { type: 'reaction', support: 'wall' } },
      });
      expectEncloses(probes.wall, (-5 / 8) * 4000, { width: POLYNOMIAL_WIDTH, referenceError: 1e-10 });
      expect(probes.wall.guaranteed).toBe(true);
    });

    test('under an edge moment', async () => {
      const loads = { M: { type: 'moment', on: ['right'], value: 20 } };
      expectEncloses((await strip(held({ clamped: ['left'] }), { loads })).probes.tip, -(200 ** 2) / 2, {
        width: POLYNOMIAL_WIDTH,
        referenceError: 1e-10,
      });
    });
  });

  test('raises the degree to 3 for a pressure that varies', async () => {
    const changes = { loads: { q: { value: 'x' } }, mesh: { degree: 1 } };
    const { degree, warnings, energy } = await solve(squarePlate(PRESSED, held({ simple: SIDES }), changes));
    expect([degree, warnings[0].code, energy.guaranteed]).toEqual([3, 'degree-raised', true]);
  });

  describe.each([3e-9, 1e-8, 3e-8, 1e-7])('with a point %f inside its free edge', (gap) => {
    const cantilever = (changes) =>
      solve(squarePlate(PRESSED, held({ clamped: ['left'] }), { materials: { m: { E: 12, nu: 0 } } }, changes));

    test('gives an estimate for a probe there', async () => {
      const { probes } = await cantilever(pointProbes({ w: ['w', 1 - gap, 0.4] }));
      expectNear(probes.w.value, 1 / 8, 1e-6);
    });

    test('is refused or correctly bracketed if the point is embedded in the plate', async () => {
      const embedded = {
        points: { C: [1 - gap, 0.4] },
        regions: { body: { embedded: ['C'] } },
        mesh: { adapt: false },
      };
      await cantilever(embedded).then(
        ({ energy }) => expectEncloses(energy, 1 / 40, { width: widthFor.energy(0.01), referenceError: 1e-6 }),
        (error) => expectRefusal(() => Promise.reject(error), /rounding swamps|too close/),
      );
    });
  });

  test('twisted by balanced corner forces needs no supports', async () => {
    const loads = {
      up: { type: 'force', on: ['P0', 'P2'], value: 2 },
      down: { type: 'force', on: ['P1', 'P3'], value: -2 },
    };
    const { energy, warnings } = await solve(squarePlate({ loads }));
    expectEncloses(energy, 1 / 4 / 0.7, { width: ROUNDING_WIDTH, referenceError: 1e-10 });
    expect(warnings.map(({ code }) => code)).toContain('rigid-motion');
  });

  test('that is orthotropic follows Huber’s equation', async () => {
    const m = { E: undefined, nu: undefined, E1: 120, E2: 12, nu12: 0, G12: 6, angle: 90 };
    const loads = { q: { value: 'sin(pi*x/2)*sin(pi*y)' } };
    const changes = all(plateOf(), PRESSED, held({ simple: SIDES }), { loads });
    const { energy } = await solve(all(rectangle([0, 0, 2, 1], changes), { materials: { m } }, FINE));
    expectEncloses(energy, 1 / 4 / (Math.PI ** 4 * (1 / 16 + 2 / 4 + 10)), { width: widthFor.energy(1e-3) });
  });

  test.each([
    [
      [10, 4, 3],
      [13, 7, 0, 0],
    ],
    [
      [10, -5, 3],
      [11.8, 0, 0, -5.9],
    ],
    [
      [0, 0, -2],
      [2, 2, -2, -2],
    ],
  ])('has Wood–Armer moments for %j', (moments, expected) => {
    ['mxb', 'myb', 'mxt', 'myt'].forEach((name, i) =>
      expect(thinPlate.fields.find((field) => field.name === name).of([0, ...moments], 0)).toBeCloseTo(expected[i], 12),
    );
  });
});

describe('a thick plate', () => {
  const simple = (...changes) => solve(squarePlate(PRESSED, held({ simple: SIDES }), CENTRE, FINE, ...changes));

  test.each([5, 1000])('with a span of %i thicknesses does not lock', async (span) => {
    const { probes, elements, converged } = await simple(plateOf('plate-thick', 1 / span));
    expect(converged).toBe(true);
    expect(elements).toBeLessThan(400);
    expectNear(probes.w.value, navier(1 / span ** 2 / 3.5), 1e-4);
    expectMoment(probes.m, 0.04789);
  });

  test('that is a sandwich takes its shear stiffness as given', async () => {
    const materials = { m: { E: 10.92 / (1 - 0.8 ** 3) } };
    const regions = { body: { faceThickness: 0.1, shearStiffness: 20 } };
    expectNear((await simple(plateOf('plate-thick'), { materials, regions })).probes.w.value, navier(1 / 20), 1e-4);
  });

  test('that is round and clamped sags by q a² / 4 S more than a thin one', async () => {
    const probes = { w: { type: 'mean', field: 'w', on: ['body'] } };
    const summary = await solve(disc(plateOf('plate-thick', 0.2), PRESSED, held({ clamped: ['rim'] }), { probes }));
    expectEncloses(summary.probes.w, 1 / 192 + 0.04 / 3.5 / 8, { width: POLYNOMIAL_WIDTH, referenceError: 1e-7 });
  });
});

describe('natural frequencies', () => {
  const modal = (modes) => ({ analysis: { type: 'modal', modes, tolerance: 1e-3 } });

  test.each([
    ['simply supported', { simple: SIDES }, 0, [2, 5, 5, 8].map((sum) => sum * Math.PI ** 2)],
    ['cantilever', { clamped: ['left'] }, 0, [3.471, 8.5063, 21.284, 27.199]],
    ['free', {}, 3, [13.468, 19.596, 24.27]],
  ])('of a %s square are bounded from above', async (_, supports, rigid, exact) => {
    const { frequencies, rigidModes } = await run(squarePlate(held(supports), modal(exact.length)));
    expect(rigidModes).toBe(rigid);
    frequencies.forEach(({ value, upper, uncertainty }, i) => {
      expectNear(2 * Math.PI * value, exact[i], 1e-3);
      expect(2 * Math.PI * upper).toBeGreaterThan(exact[i] * (1 - 3e-5));
      expectNarrow({ value, uncertainty }, { width: widthFor.frequency(1e-3), scale: exact[i] / (2 * Math.PI) });
    });
  });

  test('of a thick square are lowered by shear', async () => {
    const { frequencies } = await run(squarePlate(plateOf('plate-thick', 0.2), held({ simple: SIDES }), modal(1)));
    const wave = 2 * Math.PI ** 2;
    expectNear(2 * Math.PI * frequencies[0].value, wave / Math.sqrt(1 + (wave * 0.04) / 3.5), 1e-3);
  });
});

test.each([
  ['one simple edge', [PRESSED, held({ simple: ['left'] })], /free to move or tip/],
  ['a column under a thick plate', [plateOf('plate-thick'), PRESSED, held({ simple: ['P0'] })], /infinite energy/],
  ['a plane support', [PRESSED, { supports: { wall: { on: ['left'], ux: 0 } } }], /wall/],
  [
    'a sandwich without a core',
    [plateOf('plate-thick'), { regions: { body: { faceThickness: 0.1 } } }],
    /shearStiffness/,
  ],
  ['a transient', [{ analysis: { type: 'transient', duration: 1, steps: 2 } }], /transient/],
])('%s is refused', (_, changes, pattern) => expectRefusal(() => run(squarePlate(...changes)), pattern));

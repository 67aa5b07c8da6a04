// Extremes beside singular points, and the safety factors that follow from them.
import { describe, expect, test } from 'vitest';
import { answerRows, failureOf } from '../../app/analyses';
import { quantityRows } from '../../app/analyses/static/rows';
import { distance } from '../../app/geometry/vector';
import { isAffectedBy } from '../../app/result/field';
import { mappingsOf } from '../../solver/mesh/element-mapping';
import { FieldReader } from '../../solver/probes/field-reader';
import { safetyOf } from '../../solver/probes/safety-factor';
import { expectEncloses, expectNarrow, expectNear, widthFor } from '../support/expect';
import { CLAMPED, jointedBar, merged, polygon, problemOf, rectangle, SIDES } from '../support/models';
import { held, PRESSED, squarePlate, toTolerance } from '../support/plates';
import { range, seeded } from '../support/random';
import { randomPart } from '../support/random-parts';
import { solve, solveFully } from '../support/solve';

/** The limit for an estimate at the default tolerance. */
const width = widthFor.estimate(0.01);
const SEEDS = Number(process.env.BRACKET_SEEDS ?? 1);

/** A cantilever of 200 by 100 by 10. Its bending stress at the root is 6 F L / (t h²) = 300. */
const cantilever = (changes = {}) =>
  rectangle(
    [0, 0, 200, 100],
    merged(
      {
        ...CLAMPED,
        units: 'mm-N',
        regions: { body: { thickness: 10 } },
        materials: { m: { E: 210000, yield: 235 } },
        loads: { tip: { type: 'force', on: ['right'], value: [0, -25000] } },
        probes: { peak: { type: 'max', field: 'mises' } },
      },
      changes,
    ),
  );

describe('a cantilever that yields at its root', () => {
  test('has the section stress of beam theory, has a higher regular peak, and fails', async () => {
    const summary = await solve(cantilever());
    const { probes, linearised, safety } = summary;
    expect(linearised).toHaveLength(1);
    expect([linearised[0].from[0], linearised[0].to[0]]).toEqual([0, 0]);
    expectNear(linearised[0].bending.value, 300, 1e-9);
    expectNear(Math.abs(linearised[0].shear.value), 25, 1e-9);
    expectNear(linearised[0].stress.value, 300, 1e-9);
    expect(probes.peak).toMatchObject({ singular: true, regular: { radius: 2.6, beside: { radius: 2.6 } } });
    expect(summary.warnings.map(({ code }) => code)).toContain('local-yield');
    // FreeFEM 4.11, with 7,274 cubic triangles graded to the corners, on the circle of that radius.
    expectEncloses(probes.peak.regular, 361.78, { width });
    expectEncloses(safety.regular, 235 / 361.78, { width });
    expectEncloses(summary.largest, 0.47874, { width, referenceError: 2e-5 });
    expect(safety.regular).toMatchObject({ basis: 'peak', value: expect.closeTo(235 / probes.peak.regular.value, 12) });
    expect(failureOf(summary).sentence).toMatch(/^FAILS: the safety factor against yield is 0\.6\d+$/);
    const rows = quantityRows(problemOf(cantilever()).model, summary);
    expect(rows.find(({ name }) => name === 'Safety factor')).toMatchObject({
      status: 'failing',
      remark: expect.stringMatching(/^by the peak/),
    });
  });

  test('is judged by its worst combination, and the envelope has the regular peak of that combination', async () => {
    const model = cantilever({
      loads: { tip: { case: 'live' } },
      combinations: { light: { live: 0.1 }, heavy: { live: -1 } },
    });
    const summary = await solve(model);
    expect(failureOf(summary).sentence).toMatch(/^FAILS.* under heavy$/);
    expect(summary.envelope.peak.max).toMatchObject({ singular: true, regular: { from: 'heavy' } });
    expect(summary.envelope.peak.max.regular.value).toBeGreaterThan(300);
    // The heavy combination reverses the load of the test above, which leaves the von Mises stress the same.
    expectEncloses(summary.envelope.peak.max.regular, 361.78, { width });
    expectNear(
      answerRows(problemOf(model).model, summary).find(({ name }) => name === 'Section stress').quantity.value,
      300,
      1e-9,
    );
  });

  test('fails under two cases together that it would carry one at a time', async () => {
    const half = { type: 'force', on: ['right'], value: [0, -12500] };
    const summary = await solve(
      cantilever({ loads: { tip: { ...half, case: 'dead' }, more: { ...half, case: 'live' } } }),
    );
    expect(summary.cases.dead.safety.regular.value).toBeGreaterThan(1);
    expect(failureOf(summary).sentence).toMatch(/^FAILS.* under all loads together$/);
  });

  test('is not called failing under a tenth of the load', async () => {
    expect(failureOf(await solve(cantilever({ loads: { tip: { value: [0, -2500] } } })))).toBeUndefined();
  });
});

test('the safety factor is the lower of those from the peak and from the section, and names its basis', () => {
  const stress = (value, more) => ({ value, uncertainty: 0, guaranteed: false, ...more });
  const peak = { strength: 200, basis: 'peak', stress: stress(90, { singular: true, regular: stress(80) }) };
  const factorWith = (value) => safetyOf([peak, { strength: 200, basis: 'section', stress: stress(value) }]);
  expect(factorWith(50)).toMatchObject({ singular: true, regular: { basis: 'peak', value: 2.5 } });
  expect(factorWith(100)).toMatchObject({ singular: true, value: 2, regular: { basis: 'section', value: 2 } });
});

test('a material without a strength is named in a note when another material gives a safety factor', async () => {
  const halves = (more) =>
    merged(jointedBar({}, CLAMPED), {
      interfaces: undefined,
      regions: { two: { material: 'n' } },
      materials: { m: { yield: 9 }, n: { E: 1e4, nu: 0.3, ...more } },
      loads: { pull: { type: 'traction', on: ['right'], value: [1, 0] } },
    });
  const noteOf = async (model) => (await solve(model)).warnings.find(({ code }) => code === 'no-strength');
  expect((await noteOf(halves({}))).message).toMatch(/made of "n"/);
  expect(await noteOf(halves({ yield: 9 }))).toBeUndefined();
});

test('the oscillations of a cantilever plate’s moment at its corners are left out of its extremes', async () => {
  const { probes, warnings } = await solve(
    squarePlate(held({ clamped: ['left'] }), PRESSED, {
      probes: { sagging: { type: 'max', field: 'mx' }, hogging: { type: 'min', field: 'mx' } },
    }),
  );
  expect(warnings.map(({ message }) => message.split(' and ')[0])).toEqual(['Moments oscillate', 'Moments oscillate']);
  // The mean hogging moment along the root is q L² / 2, and the sagging moment is almost zero everywhere.
  expect(probes.sagging.value + probes.sagging.uncertainty).toBeLessThan(0.01);
  expect(probes.hogging).toMatchObject({ radius: 0.016, value: expect.closeTo(-0.53, 1) });
  expect(probes.hogging.singular).toBeUndefined();
});

test('the sections at a re-entrant corner cross each arm', async () => {
  const corners = [
    [0, 0],
    [100, 0],
    [100, 20],
    [30, 20],
    [30, 100],
    [0, 100],
  ];
  const { linearised } = await solve(
    polygon(corners, {
      supports: { wall: { on: ['e4'], ux: 0, uy: 0 } },
      loads: { end: { type: 'force', on: ['e1'], value: [40, -10] } },
    }),
  );
  // The thin arm has the higher stress, with N = 40 and M = 10 · 70 on a depth of 20.
  const { to, membrane, bending } = linearised.find(({ at }) => String(at) === '30,20');
  expect(to).toEqual([expect.closeTo(30, 9), 0]);
  expectNear(membrane.value, 2, 1e-7);
  expectNear(bending.value, (6 * 700) / 400, 1e-7);
});

test('a small point force does not hide the peak of a slab', async () => {
  const force = 1e-3;
  const { probes } = await solve(
    squarePlate(held({ simple: SIDES }), PRESSED, {
      points: { F: [0.5, 0.5] },
      regions: { body: { embedded: ['F'] } },
      loads: { force: { type: 'force', on: ['F'], value: force } },
      probes: { peak: { type: 'max', field: 'my' }, least: { type: 'min', field: 'mxy' } },
    }),
  );
  // Navier's series for the pressure; for the force, Timoshenko and Woinowsky-Krieger 1959, §35, on a square.
  const { radius } = probes.peak.regular;
  const underForce = (force / (4 * Math.PI)) * (1.3 * Math.log(2 / (Math.PI * radius)) + 0.135);
  expect(probes.peak.singular).toBe(true);
  expectEncloses(probes.peak.regular, 0.047886 + underForce, { width, referenceError: 2e-3 });
  // The twisting moment is bounded under the force, and greatest at the corners.
  expect(probes.least.singular).toBeUndefined();
  expectEncloses(probes.least, -0.03248 - 0.061 * force, { width, referenceError: 1e-3 });
});

describe('a beam under a narrow load', () => {
  const beam = (value) =>
    polygon(
      [
        [0, 0],
        [20, 0],
        [980, 0],
        [1000, 0],
        [1000, 50],
        [500, 50],
        [0, 50],
      ],
      {
        regions: { body: { thickness: 10 } },
        supports: { pin: { on: ['P1'], ux: 0, uy: 0, width: 20 }, roller: { on: ['P2'], uy: 0, width: 20 } },
        loads: { load: { type: 'force', on: ['P5'], value, width: 5 } },
        probes: { least: { type: 'min', field: 'sxx' } },
      },
    );

  // FreeFEM 4.11 gives −225.55 under the middle of the tilted load.
  test('keeps its peak when the load is tilted by two degrees', async () => {
    const { least } = (await solve(beam([100, -3000]))).probes;
    // The tangential load q = 2 adds (2 q / π) ln(r₁ / r₂) along the surface (Flamant). The regular peak
    // lies on the rim of the circle that is left out round the singular point.
    const rim = 502.5 - least.regular.at[0];
    expect(least.singular).toBe(true);
    expectEncloses(least.regular, -225.55 - (4 / Math.PI) * Math.log((5 - rim) / rim), { width, referenceError: 2e-3 });
  });

  test('has no singular point, and no overshoot at the ends of the load, when the load is vertical', async () => {
    const { probes, warnings } = await solve(beam([0, -3000]));
    expect([probes.least.singular, warnings]).toEqual([undefined, []]);
    expectNear(probes.least.value, -225.55, 0.01);
  });
});

test('the deflection of a square cantilever’s corner is within an uncertainty that follows the tolerance', async () => {
  const model = rectangle([0, 0, 100, 100], {
    ...CLAMPED,
    materials: { m: { E: 210000 } },
    loads: { tip: { type: 'force', on: ['right'], value: [0, -1000] } },
    probes: { tip: { type: 'point', field: 'uy', at: [100, 100] } },
  });
  for (const tolerance of [0.1, 0.01, 0.001]) {
    const { tip } = (await solve(merged(model, toTolerance(tolerance)))).probes;
    // FreeFEM 4.11, two meshes.
    expectEncloses(tip, -0.035155, { width: widthFor.estimate(tolerance), referenceError: 3e-5 });
  }
});

test('on a coarse mesh, the shear in one leg of a portal is within its uncertainty of half the load', async () => {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 2],
    [3, 2],
    [3, 0],
    [4, 0],
    [4, 3],
    [0, 3],
  ];
  const { probes } = await solve(
    polygon(corners, {
      supports: { ground: { on: ['e0', 'e4'], ux: 0, uy: 0 } },
      loads: { wind: { type: 'force', on: ['e6'], value: [2, 0] } },
      probes: { leg: { type: 'cut', from: [0, 0.7], to: [1, 0.7], component: 'V' } },
      // One leg is meshed more finely, so that the mesh does not share the part's symmetry.
      mesh: { degree: 1, sizes: { e5: 0.2 } },
      ...toTolerance(0.2),
    }),
  );
  expectEncloses({ ...probes.leg, value: Math.abs(probes.leg.value) }, 1, { width: widthFor.estimate(0.2) });
});

test('the largest deflection of a plate is given without a probe, also when it is negative', async () => {
  const { largest } = await solve(squarePlate(held({ simple: SIDES }), PRESSED, { loads: { q: { value: -1 } } }));
  expectEncloses(largest, 0.00406235, { width, referenceError: 2e-6 });
  expect(largest.at).toEqual([expect.closeTo(0.5, 2), expect.closeTo(0.5, 2)]);
});

describe('no value outside the stated radii exceeds an extreme by more than its uncertainty', () => {
  test.each(range(9 * SEEDS))('part %i', async (seed) => {
    const random = seeded(seed);
    const part = randomPart(seed, { tolerance: 0.1 });
    const { physics } = problemOf(part);
    const fields = physics.fields.filter(() => random() < 4 / physics.fields.length);
    const wanted = fields.flatMap(({ name }) =>
      ['max', 'min'].map((type) => [`${type} ${name}`, { type, field: name }]),
    );
    const { summary, solutions, singular } = await solveFully({ ...part, probes: Object.fromEntries(wanted) });
    const [{ mesh }] = solutions;
    for (const field of fields) {
      const reader = new FieldReader(solutions[0], field, physics);
      const singularPoints = [...singular].filter(([, { isShearOnly }]) => isAffectedBy(field, isShearOnly));
      const values = mappingsOf(mesh).flatMap((mapping, element) =>
        range(12).flatMap((i) => {
          // A third of the points lie on the sides, where extremes usually are.
          const cell = i % 3;
          const [xi, eta] = mapping.inCell(cell, random(-1, 1), i < 4 ? 1 : random());
          const at = mapping.position(xi, eta);
          const isOutside = singularPoints.every(([vertex, { radius }]) => distance(at, mesh.point(vertex)) >= radius);
          return isOutside ? reader.at({ element, cell, xi, eta })[0] : [];
        }),
      );
      const scale = values.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
      for (const [type, sign] of [
        ['max', 1],
        ['min', -1],
      ]) {
        const quantity = summary.probes[`${type} ${field.name}`];
        const { value, uncertainty } = quantity.regular ?? quantity;
        const sampled = values.reduce((most, each) => Math.max(most, sign * each), -Infinity);
        expect(sampled, `${type} ${field.name}`).toBeLessThanOrEqual(sign * value + uncertainty);
        // Refinement for an extreme stops after five passes, so a few extremes of random parts miss their aim.
        expectNarrow({ value, uncertainty }, { width: 3 * widthFor.estimate(0.1), scale });
      }
    }
  });
});

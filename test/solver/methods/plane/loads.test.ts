import { describe, expect, test } from 'vitest';
import { expectEncloses, expectNear, expectRefusal, ROUNDING_WIDTH, widthFor } from '../../../support/expect';
import { CLAMPED, merged, polygon, quarterRing, rectangle, withHole } from '../../../support/models';
import { solve } from '../../../support/solve';

const BAR = [0, 0, 4, 1];
const at = (field, point) => ({ type: 'point', field, at: point });
const mean = (field, on) => ({ type: 'mean', field, on: [on] });
const pull = (on, x) => ({ type: 'force', on: [on], value: [x, 0] });
const values = ({ probes }) => Object.values(probes).map(({ value }) => value);
const near = (digits, ...numbers) => numbers.map((number) => expect.closeTo(number, digits));
const ring = (inner, outer, changes) =>
  polygon(
    [],
    merged(
      { curves: { rim: { type: 'circle', center: [0, 0], radius: outer } }, regions: { body: { outline: ['rim'] } } },
      merged(withHole([0, 0], inner), changes),
    ),
  );

describe('rollers', () => {
  test('on inclined edges cut a sector out of a ring', async () => {
    const c = Math.cos(0.7);
    const s = Math.sin(0.7);
    const changes = {
      points: { P2: [3 * c, 3 * s], P3: [c, s] },
      supports: { xAxis: undefined, yAxis: undefined, cuts: { on: ['bottom', 'left'], un: 0 } },
    };
    const { energy } = await solve(
      quarterRing(1, 3, { ...changes, loads: { p: { type: 'pressure', on: ['inner'], value: 1 } } }),
    );
    expectEncloses(energy, (0.7 * 1.55) / 2, { width: widthFor.energy(0.01) });
  });

  test('on a circle are a frictionless shaft, on which the ring is free to turn', async () => {
    const fit = {
      supports: { shaft: { on: ['hole'], un: -1.55 } },
      probes: { p: at('sxx', [1, 0]) },
      analysis: { type: 'static', tolerance: 1e-3 },
    };
    const summary = await solve(ring(1, 3, fit));
    expectEncloses(summary.energy, Math.PI * 1.55, { width: widthFor.energy(1e-3) });
    expect([values(summary), summary.warnings[0].message]).toEqual([
      near(3, -1),
      expect.stringContaining('turn about'),
    ]);
    await expectRefusal(
      () => solve(ring(1, 3, { ...fit, loads: { m: { type: 'moment', on: ['rim'], value: 1 } } })),
      /turn about/,
    );
  });

  test('that meet at a very slight kink act as one straight roller, and the bounds are not guaranteed', async () => {
    const changes = {
      supports: { bed: { on: ['e0', 'e1'], un: 0 }, stop: { on: ['e4'], un: 0 } },
      loads: { p: pull('e2', 1) },
    };
    const { energy, converged } = await solve(
      polygon(
        [
          [0, 0],
          [2, 1e-6],
          [4, 0],
          [4, 1],
          [0, 1],
        ],
        changes,
      ),
    );
    expect([converged, energy.guaranteed]).toEqual([true, false]);
    expectNear(energy.value, 2, 1e-5);
  });
});

describe('springs', () => {
  test('act in series with the part, and store their share of the energy', async () => {
    const changes = {
      regions: { body: { thickness: 2 } },
      materials: { m: { nu: 0 } },
      supports: { pad: { on: ['left'], spring: [0.25, 3] } },
      loads: { p: pull('right', 1) },
    };
    const summary = await solve(
      rectangle(BAR, {
        ...changes,
        probes: { end: mean('ux', 'right'), pad: { type: 'reaction', support: 'pad', component: 'x' } },
      }),
    );
    expectEncloses(summary.energy, 2, { width: ROUNDING_WIDTH });
    expect([values(summary), summary.reactions.pad.force]).toEqual([near(9, 4, -1), near(9, -1, 0)]);
  });

  test('around a hole resist a torque', async () => {
    const { energy } = await solve(
      ring(1, 2, {
        supports: { bush: { on: ['hole'], spring: [1, 0.5] } },
        loads: { m: { type: 'moment', on: ['rim'], value: 3 } },
      }),
    );
    // The rotation is M (1/a² − 1/b²) / 4πG + M / 2πa³k.
    expectEncloses(energy, (9 / 2) * ((0.75 * 2.6) / (4 * Math.PI) + 1 / Math.PI), { width: widthFor.energy(0.01) });
  });
});

describe('points with a width', () => {
  const beam = rectangle([0, 0, 20, 1], {
    points: { mid: [5, 1] },
    supports: { pin: { on: ['P0'], ux: 0, uy: 0, width: 0.4 }, roller: { on: ['P1'], uy: 0, width: 0.4 } },
    loads: { P: { type: 'force', on: ['mid'], value: [0, -1], width: 0.5 } },
    probes: {
      pin: { type: 'reaction', support: 'pin', component: 'y' },
      M: { type: 'cut', from: [10, -1], to: [10, 2], component: 'M' },
      under: at('syy', [5, 1]),
    },
  });

  test('spread the force, also around a corner, and the bounds stay guaranteed', async () => {
    const summary = await solve(beam);
    // Each support acts at the centroid of its patch, 0.05 from the end.
    const left = 14.95 / 19.9;
    expectEncloses(summary.probes.pin, left, { width: widthFor.boundedProbe(0.01) });
    expect(values(summary).slice(1)).toEqual(near(7, -(1 - left) * 9.95, -2));
    expect([summary.energy.guaranteed, summary.reactions.roller.force]).toEqual([true, near(9, 0, 1 - left)]);
  });

  test('may lie on a circle', async () => {
    const changes = {
      points: { top: [0, 2], foot: [0, -2] },
      supports: { foot: { on: ['foot'], un: 0, width: 0.3 } },
      loads: { P: { type: 'force', on: ['top'], value: [0, -1], width: 0.3 } },
    };
    expect((await solve(ring(1, 2, changes))).reactions.foot.force).toEqual(near(9, 0, 1));
  });

  test.each([
    [{ loads: { P: { width: undefined } } }, /loads\.P.*infinite energy.*"width".*such as 0\.5/],
    [{ loads: { P: { width: 50 } } }, /loads\.P\.width/],
    [{ loads: { P: { on: ['top'] } } }, /a width is for points/],
    [{ points: { mid: [5, 0.5] }, regions: { body: { embedded: ['mid'] } } }, /not on the boundary/],
  ])('are refused when %j', (changes, pattern) => expectRefusal(() => solve(merged(beam, changes)), pattern));
});

test('a moment on a straight edge is pure bending', async () => {
  const summary = await solve(
    rectangle(BAR, {
      supports: { root: { on: ['left'], ux: 0 } },
      loads: { m: { type: 'moment', on: ['right'], value: 1 } },
      probes: { s: at('sxx', [2, 0]) },
    }),
  );
  expectEncloses(summary.energy, 24, { width: ROUNDING_WIDTH });
  expect(values(summary)).toEqual(near(8, 6));
});

test('a bearing load is a cosine over half the hole', async () => {
  const changes = {
    supports: { rim: { on: ['rim'], ux: 0, uy: 0 } },
    regions: { body: { thickness: 2 } },
    loads: { pin: { type: 'bearing', on: ['hole'], value: [3, 0] } },
  };
  const summary = await solve(
    ring(1, 3, {
      ...changes,
      probes: { front: at('sxx', [1, 0]), back: at('sxx', [-1, 0]) },
      analysis: { type: 'static', tolerance: 1e-3 },
    }),
  );
  expect([values(summary), summary.reactions.rim.force]).toEqual([near(3, -3 / Math.PI, 0), near(9, -3, 0)]);
  await expectRefusal(
    () => solve(quarterRing(1, 2, { loads: { pin: { type: 'bearing', on: ['inner'], value: [1, 0] } } })),
    /half of a hole/,
  );
});

test('gravity pulls on the sheet and its stiffeners, and needs a density', async () => {
  const model = rectangle(BAR, {
    ...CLAMPED,
    units: 'm-N',
    stiffeners: { rib: { on: ['top'], area: 0.5, material: 'm' } },
    loads: { g: { type: 'gravity', on: ['body'], value: [0, '-10 m/s^2'] } },
  });
  expect((await solve(merged(model, { materials: { m: { density: 3 } } }))).reactions.wall.force).toEqual(
    near(8, 0, 180),
  );
  await expectRefusal(() => solve(model), /materials\.m.*"density"/);
});

describe('temperature', () => {
  const heated = (value, changes = {}) =>
    merged(
      { materials: { m: { E: 7, expansion: 0.1 } }, loads: { heat: { type: 'temperature', on: ['body'], value } } },
      changes,
    );
  const BOXED = {
    supports: { box: { on: ['bottom', 'right', 'top', 'left'], un: 0 } },
    probes: { x: mean('sxx', 'body'), z: at('szz', [1, 0.5]) },
  };

  test('in a fully restrained part gives the thermal stress of the closed form', async () => {
    const [thin, thick] = await Promise.all(
      ['plane-stress', 'plane-strain'].map((physics) => solve(rectangle(BAR, heated(2, { ...BOXED, physics })))),
    );
    expect([values(thin), values(thick)]).toEqual([near(9, -2, 0), near(9, -3.5, -3.5)]);
    expectEncloses(thin.energy, 4 * 2 * 0.2, { width: ROUNDING_WIDTH });
    expectEncloses(thick.energy, 4 * 1.5 * 3.5 * 0.2, { width: ROUNDING_WIDTH });
  });

  test.each([
    [5, true],
    ['3 + x - 2*y', true],
    ['x^2 - y^2', false],
  ])('%s leaves a free part without stress, and converges', async (value, pierced) => {
    const probes = { s: mean('sxx', 'body'), peak: { type: 'max', field: 'mises' } };
    const { converged, energy, elements } = await solve(
      rectangle(BAR, heated(value, { probes, ...(pierced && withHole([1, 0.5], 0.3)) })),
    );
    expect([converged, energy.lower, energy.upper < 1e-9, elements < 2000]).toEqual([true, 0, true, true]);
  });

  test('that falls through a disc gives the closed form', async () => {
    const disc = {
      curves: { rim: { type: 'circle', center: [0, 0], radius: 1 } },
      regions: { body: { outline: ['rim'] } },
      probes: { centre: at('sxx', [0, 0]) },
    };
    const summary = await solve(polygon([], heated('exp(-(x^2 + y^2))', disc)));
    // σr = E α (∫₀¹ T r dr − r⁻² ∫₀ʳ T r dr)
    expect(Math.abs(summary.probes.centre.value - 0.7 * ((1 - Math.exp(-1)) / 2 - 0.5))).toBeLessThan(
      summary.probes.centre.uncertainty,
    );
  });
});

describe('an orthotropic material', () => {
  const PLY = { E: undefined, nu: undefined, E1: 140, E2: 10, nu12: 0.3, G12: 5, angle: 30 };
  const pulled = (changes) =>
    merged(
      rectangle(BAR, { materials: { m: PLY }, loads: { east: pull('right', 1), west: pull('left', -1) } }),
      changes,
    );

  test('has the off-axis modulus, and shears under tension in the direction that its angle gives', async () => {
    const c = Math.cos(Math.PI / 6);
    const s = 0.5;
    const compliance = c ** 4 / 140 + (1 / 5 - 0.6 / 140) * (c * s) ** 2 + s ** 4 / 10;
    const coupling = (2.6 / 140 - 1 / 5) * s * c ** 3 - (2 / 10 + 0.6 / 140 - 1 / 5) * s ** 3 * c;
    const summary = await solve(
      pulled({
        supports: { a: { on: ['P0'], ux: 0, uy: 0 }, b: { on: ['P1'], uy: 0 } },
        probes: { lean: at('ux', [0, 1]) },
      }),
    );
    expectEncloses(summary.energy, 2 * compliance, { width: ROUNDING_WIDTH });
    expect(values(summary)).toEqual(near(9, coupling));
  });

  test("has Lekhnitskii's stress concentration", async () => {
    const changes = merged(withHole([0, 0], 1), {
      materials: { m: { angle: 0 } },
      points: { P0: [-900, -900], P1: [900, -900], P2: [900, 900], P3: [-900, 900] },
      probes: { peak: { type: 'max', field: 'sxx' } },
    });
    const { probes } = await solve(
      pulled(merged(changes, { loads: { east: pull('right', 1800), west: pull('left', -1800) } })),
    );
    expect(Math.abs(probes.peak.value - 1 - Math.sqrt(2 * (Math.sqrt(14) - 0.3) + 28))).toBeLessThan(
      probes.peak.uncertainty,
    );
  });

  test('must be complete and stable', async () => {
    await expectRefusal(() => solve(pulled({ physics: 'plane-strain' })), /"E3", "nu13" and "nu23"/);
    await expectRefusal(() => solve(pulled({ materials: { m: { nu12: 4 } } })), /nu12/);
    await expectRefusal(() => solve(pulled({ materials: { m: { E: 1 } } })), /isotropic/);
  });
});

describe('stiffeners', () => {
  test('share a tensile load with the sheet in proportion to their stiffness, and are included in a cut', async () => {
    const model = rectangle(BAR, {
      materials: { m: { nu: 0 }, bar: { E: 4, nu: 0.3, yield: 10 } },
      stiffeners: { flange: { on: ['top'], area: 0.5, material: 'bar' } },
      supports: { root: { on: ['left'], ux: 0 } },
      loads: { sheet: pull('right', 1), flange: pull('P2', 2) },
      probes: { N: { type: 'cut', from: [1.3, 0], to: [1.3, 1], component: 'N' }, end: at('ux', 'P2') },
    });
    const summary = await solve(model);
    expectEncloses(summary.energy, 6, { width: ROUNDING_WIDTH });
    expect([
      values(summary),
      summary.reactions.root.force,
      [summary.stiffeners.flange.value, summary.safety.value],
    ]).toEqual([near(8, 3, 4), near(8, -3, 0), near(8, 4, 2.5)]);
    await expectRefusal(
      () => solve(merged(model, { loads: { flange: { value: [2, 1] } } })),
      /not along the stiffener/,
    );
  });

  test('around a hole carry hoop force', async () => {
    const changes = {
      stiffeners: { collar: { on: ['hole'], area: 0.4, material: 'm' } },
      loads: { p: { type: 'pressure', on: ['hole'], value: 1 } },
    };
    const { energy, stiffeners } = await solve(ring(1, 3, changes));
    const bore = 1 / (1 / 1.55 + 0.4);
    expectEncloses(energy, Math.PI * bore, { width: widthFor.energy(0.01) });
    expect(Math.abs(stiffeners.collar.value - bore)).toBeLessThan(stiffeners.collar.uncertainty);
  });
});

describe('load cases', () => {
  const model = rectangle(BAR, {
    materials: { m: { nu: 0 } },
    supports: { wall: { on: ['left'], ux: 0, uy: 0 } },
    loads: { a: { ...pull('right', 1), case: 'dead' }, b: { ...pull('right', -3), case: 'wind' } },
    combinations: { calm: { dead: 1.5 }, storm: { dead: 1, wind: '1/2' } },
    probes: { end: mean('ux', 'right') },
  });

  test('give each case, each combination, and their envelope', async () => {
    const { probes, cases, combinations, envelope } = await solve(model);
    const ends = [
      probes,
      cases.dead.probes,
      cases.wind.probes,
      combinations.calm.probes,
      combinations.storm.probes,
    ].map(({ end }) => end.value);
    expect(ends).toEqual(near(9, -8, 4, -12, 6, -2));
    expectEncloses(combinations.storm.energy, 0.5, { width: ROUNDING_WIDTH });
    expect(envelope.end).toMatchObject({
      max: { from: 'calm', value: expect.closeTo(6, 9), guaranteed: true },
      min: { from: 'storm' },
    });
  });

  test('say when a load is in no combination, and name the case that is at fault', async () => {
    expect((await solve(merged(model, { loads: { c: pull('right', 1) } }))).warnings).toMatchObject([
      { code: 'unused-case', message: expect.stringContaining('"default"') },
    ]);
    await expectRefusal(() => solve(merged(model, { combinations: { calm: { deed: 1 } } })), /did you mean "dead"/);
    await expectRefusal(
      () => solve(merged(model, { supports: undefined, loads: { b: { on: ['left'], value: [-1, 0] } } })),
      /^In case "dead": Nothing holds/,
    );
  });
});

test('the end of a shear load on a straight edge is singular, and that of a pressure is not', async () => {
  const loaded = (value) =>
    polygon(
      [
        [0, 0],
        [4, 0],
        [4, 2],
        [2, 2],
        [0, 2],
      ],
      {
        materials: { m: { nu: 0 } },
        supports: { bed: { on: ['e0'], ux: 0, uy: 0 } },
        loads: { p: { type: 'traction', on: ['e2'], value } },
        probes: { s: at('sxx', 'P3') },
      },
    );
  const [shear, pressure] = await Promise.all(
    [
      [1, 0],
      [0, 1],
    ].map((value) => solve(loaded(value))),
  );
  expect([shear.probes.s.singular, pressure.probes.s.singular]).toEqual([true, undefined]);
});

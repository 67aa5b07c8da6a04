import { describe, expect, it } from 'vitest';
import { expectEncloses, expectNear, expectRefusal, widthFor } from '../support/expect';
import { CLAMPED, merged, polygon, rectangle, SIDES } from '../support/models';
import { run } from '../support/solve';

const modal = (modes, more = {}) => ({ type: 'modal', modes, ...more });
const UNIT = { materials: { m: { E: 1, nu: 0.25, density: 1 } } };

/** The upper bound must hold, and the uncertainty must cover the error and be as small as the tolerance implies. */
function expectFrequencies(found, exact, { tolerance = 0.01, referenceError = 1e-12 } = {}) {
  expect(found).toHaveLength(exact.length);
  found.forEach(({ value, upper, uncertainty, guaranteed }, mode) => {
    expect(guaranteed).toBe(true);
    expect(upper).toBeGreaterThanOrEqual(exact[mode] * (1 - referenceError));
    expectEncloses({ value, uncertainty }, exact[mode], { width: widthFor.frequency(tolerance), referenceError });
  });
}

/**
 * The modes of a rectangle on rollers are plane waves with m and n half waves along its sides. There is a pressure wave
 * unless both m and n are 0, and a shear wave unless either is 0.
 */
function rollerFrequencies(width, height, count) {
  const speeds = [Math.sqrt(1 / (1 - 0.25 ** 2)), Math.sqrt(1 / 2.5)];
  const all = [];
  for (let m = 0; m < 12; m++)
    for (let n = 0; n < 12; n++)
      for (const speed of speeds.slice(0, Math.sign(m) + Math.sign(n)))
        all.push((speed * Math.hypot(m / width, n / height)) / 2);
  return all.sort((a, b) => a - b).slice(0, count);
}
const ROLLERS = { ...UNIT, supports: { all: { on: SIDES, un: 0 } } };

describe('natural frequencies', () => {
  it('of a square on rollers come with all their double roots', async () => {
    const { frequencies, converged, rigidModes } = await run(
      rectangle([0, 0, 1, 1], { ...ROLLERS, analysis: modal(14) }),
    );
    expect([converged, rigidModes]).toEqual([true, 0]);
    expectFrequencies(frequencies, rollerFrequencies(1, 1, 14));
    expect(frequencies.every(({ isUpperGuaranteed }) => isUpperGuaranteed)).toBe(true);
  });

  it('of two equal parts come twice, which one run of Lanczos cannot find', async () => {
    const one = rectangle([0, 0, 1.5, 1], { ...ROLLERS, analysis: modal(6) });
    const other = (name) => `${name}2`;
    const { frequencies } = await run(
      merged(one, {
        points: Object.fromEntries(Object.entries(one.points).map(([name, [x, y]]) => [other(name), [x + 2, y]])),
        curves: Object.fromEntries(
          Object.entries(one.curves).map(([name, { from, to }]) => [
            other(name),
            { type: 'line', from: other(from), to: other(to) },
          ]),
        ),
        regions: { twin: { outline: SIDES.map(other), material: 'm' } },
        supports: { more: { on: SIDES.map(other), un: 0 } },
      }),
    );
    expectFrequencies(
      frequencies,
      rollerFrequencies(1.5, 1, 3).flatMap((each) => [each, each]),
    );
  });

  it.for([2, 3, 4])('include no spurious mode on a distorted mesh of degree %i', async (degree) => {
    const points = { A: [0.05, 0.04], B: [1.3, 0.11], C: [0.31, 0.93], D: [0.33, 0.9] };
    const { frequencies } = await run(
      rectangle([0, 0, 1.5, 1], {
        ...ROLLERS,
        points,
        curves: { sliver: { type: 'line', from: 'A', to: 'B' } },
        regions: { body: { embedded: ['sliver', 'C', 'D'] } },
        mesh: { size: 0.45, degree, adapt: false },
        analysis: modal(8),
      }),
    );
    rollerFrequencies(1.5, 1, 8).forEach((exact, mode) => {
      expectNear(frequencies[mode].equilibrium, exact, 0.01);
      expect(frequencies[mode].upper).toBeGreaterThan(exact);
      expectNear(frequencies[mode].upper, exact, 0.01);
    });
  });

  it('of a tapered membrane are those of FreeFEM 4.11 on graded quartic meshes', async () => {
    const corners = [
      [0, -2.5],
      [10, -0.5],
      [10, 0.5],
      [0, 2.5],
    ];
    const model = polygon(
      corners,
      { ...CLAMPED, materials: { m: { E: 2e11, density: 8000 } }, analysis: modal(6, { tolerance: 0.005 }) },
      SIDES,
    );
    expectFrequencies(
      (await run(model)).frequencies,
      [44.617015, 130.00945, 162.68874, 245.98579, 379.71699, 391.40417],
      { tolerance: 0.005, referenceError: 1e-7 },
    );
  });

  it('of a free square leave out exactly three rigid modes, and include Lamé’s', async () => {
    const { frequencies, rigidModes, effectiveMasses, mass } = await run(
      rectangle([0, 0, 1, 1], { ...UNIT, analysis: modal(6) }),
    );
    expect(rigidModes).toBe(3);
    expect(Math.min(...frequencies.map(({ equilibrium }) => equilibrium))).toBeGreaterThan(0.3);
    const lame = Math.sqrt(1 / 2.5) / Math.SQRT2;
    expectFrequencies(
      frequencies.filter(({ value }) => Math.abs(value - lame) < 1e-3),
      [lame],
    );
    expectNear(mass, 1, 1e-12);
    expect(Math.max(...effectiveMasses.flat())).toBeLessThan(1e-12);
  });

  it('of a free disc include its breathing mode, x J₀(x) = (1 − ν) J₁(x)', async () => {
    const bessel = (order, x) =>
      Array.from({ length: 20 }, (_, k) => k).reduce(
        ([sum, term], k) => [sum + term, (-term * x * x) / (4 * (k + 1) * (k + 1 + order))],
        [0, (x / 2) ** order],
      )[0];
    let root = 2;
    for (let step = 0; step < 60; step++) root += (root * bessel(0, root) - 0.75 * bessel(1, root)) / 2;
    const exact = root / Math.sqrt(1 - 0.25 ** 2) / (2 * Math.PI);
    const { frequencies } = await run(
      merged(rectangle([0, 0, 1, 1], UNIT), {
        curves: { rim: { type: 'circle', center: [0, 0], radius: 1 } },
        regions: { body: { outline: ['rim'] } },
        analysis: modal(8),
      }),
    );
    const breathing = frequencies.filter(({ value }) => Math.abs(value - exact) < 1e-3);
    expectFrequencies(breathing, [exact], { referenceError: 1e-9 });
  });

  it('are refused for a support on a bare point, and without a density', async () => {
    await expectRefusal(
      () => run(rectangle([0, 0, 1, 1], { ...UNIT, supports: { pin: { on: ['P0'], uy: 0 } }, analysis: modal(2) })),
      /add "width"/,
    );
    await expectRefusal(() => run(rectangle([0, 0, 1, 1], { analysis: modal(2) })), /needs the mass/);
  });
});

describe('a bar that can only move along itself', () => {
  const rod = (changes) =>
    merged(
      rectangle([0, 0, 1, 0.05], {
        materials: { m: { nu: 0, density: 1 } },
        supports: { wall: { on: ['left'], ux: 0 }, rails: { on: ['top', 'bottom'], uy: 0 } },
        probes: { tip: { type: 'mean', field: 'ux', on: ['right'] } },
        analysis: modal(8, { damping: 1e-4 }),
      }),
      changes,
    );
  const pulled = { loads: { pull: { type: 'traction', on: ['right'], value: [1, 0] } } };

  /** Checks the response at frequencies that are well below the highest mode and away from resonances. */
  function expectResponse({ frequency, probes }, name, exact) {
    const checked = frequency
      .map((f, i) => [2 * Math.PI * f, probes[name].amplitude[i] * Math.cos((Math.PI * probes[name].phase[i]) / 180)])
      .filter(([k]) => k > 0.1 && k < 5 && Math.abs(Math.sin(2 * k)) > 0.3);
    expect(checked.length).toBeGreaterThan(20);
    for (const [k, value] of checked) expect(Math.abs(value - exact(k))).toBeLessThan(3e-3 * (1 + Math.abs(exact(k))));
  }

  it('has effective masses of 8 / (2n − 1)² π², and a stiffener adds its mass', async () => {
    const { effectiveMasses, mass, frequencies } = await run(
      rod({ stiffeners: { ribs: { on: ['top', 'bottom'], area: 0.01, material: 'm' } } }),
    );
    expectNear(mass, 0.07, 1e-12);
    effectiveMasses
      .slice(0, 4)
      .forEach(([along], n) => expectNear(along, (0.07 * 8) / ((2 * n + 1) * Math.PI) ** 2, 1e-4));
    expectFrequencies(frequencies.slice(0, 4), [0.25, 0.75, 1.25, 1.75]);
  });

  it('responds to a force with tan(kL) / k, and its wall with 1 / cos(kL)', async () => {
    const { response } = await run(
      rod({ ...pulled, probes: { wall: { type: 'reaction', support: 'wall', component: 'x' } } }),
    );
    expectNear(response.probes.tip.amplitude[0], 1, 1e-9);
    expectResponse(response, 'tip', (k) => Math.tan(k) / k);
    expectResponse(response, 'wall', (k) => -0.05 / Math.cos(k));
    expectNear(Math.max(...response.probes.tip.amplitude), 8 / Math.PI ** 2 / 2e-4, 1e-3);
  });

  it('responds to a shaken wall with 1 / cos(kL)', async () => {
    expectResponse(
      (await run(rod({ supports: { wall: { ux: 1 } }, analysis: { modes: 20 } }))).response,
      'tip',
      (k) => 1 / Math.cos(k),
    );
  });

  it('needs the force k tan(kL) to shake its wall, with the mass of the omitted modes', async () => {
    const probes = { wall: { type: 'reaction', support: 'wall', component: 'x' } };
    const { response } = await run(rod({ supports: { wall: { ux: 1 } }, probes, analysis: { modes: 3 } }));
    // Three modes have 93 % of the mass.
    const k = 2 * Math.PI * response.frequency[10];
    expectNear(response.probes.wall.amplitude[10], 0.05 * k * Math.tan(k), 1e-4);
  });

  it('responds to a force with −cot(kL) / k when it is free', async () => {
    const { response, rigidModes } = await run(rod({ ...pulled, supports: { wall: undefined } }));
    expect(rigidModes).toBe(1);
    expectResponse(response, 'tip', (k) => -1 / (k * Math.tan(k)));
  });
});

import { describe, expect, it } from 'vitest';
import { expectEncloses, expectNear, expectRefusal, ROUNDING_WIDTH, widthFor } from '../support/expect';
import { CLAMPED, jointedBar, merged, rectangle } from '../support/models';
import { solve } from '../support/solve';

const FAR = 400;
const TOLERANCE = 0.005;

/** A crack of half length 1 in a plate so large that it can be taken as infinite. */
function centreCrack(degrees, changes = {}) {
  const c = Math.cos((degrees * Math.PI) / 180);
  const s = Math.sin((degrees * Math.PI) / 180);
  const base = rectangle([-FAR, -FAR, FAR, FAR], {
    points: { A: [-c, -s], B: [c, s] },
    curves: { slit: { type: 'line', from: 'A', to: 'B' } },
    regions: { body: { embedded: ['slit'], thickness: 3 } },
    interfaces: { flaw: { type: 'crack', on: ['slit'] } },
    loads: { pull: { type: 'pressure', on: ['top', 'bottom'], value: -1 } },
    analysis: { type: 'static', tolerance: TOLERANCE },
  });
  return merged(base, changes);
}

/** The uncertainty must cover the error, and be as small as the tolerance implies. */
function expectEstimate(estimate, exact, scale, referenceError = 3e-5) {
  expect(estimate.guaranteed).toBe(false);
  expectEncloses(estimate, exact, { width: widthFor.intensity(TOLERANCE), scale, referenceError });
}

const K = Math.sqrt(Math.PI);

describe('stress intensity', () => {
  it.for([0, 30, 60])('of a crack at %i° to the x axis, pulled along y', async (degrees) => {
    const c = Math.cos((degrees * Math.PI) / 180);
    const s = Math.sin((degrees * Math.PI) / 180);
    const { tips, warnings } = await solve(centreCrack(degrees));
    expect(tips).toHaveLength(2);
    for (const { K1, K2, kink } of tips) {
      expectEstimate(K1, K * c * c, K);
      expectEstimate(K2, K * s * c, K);
      // Erdogan and Sih (1963) give these angles.
      expect(Math.abs(kink.value - { 0: 0, 30: -43.2, 60: -60 }[degrees])).toBeLessThan(0.1);
    }
    expect(warnings.map(({ message }) => message).join()).toMatch(/the tip of a crack/);
    expect(warnings.map(({ code }) => code)).not.toContain('crack-overlap');
  });

  it('of a crack under pressure, which opens to an ellipse', async () => {
    const loads = { pull: { on: ['slit'], value: 1 } };
    const { tips, probes, energy } = await solve(
      centreCrack(20, { loads, probes: { gap: { type: 'opening', at: [0, 0] } } }),
    );
    for (const { K1, K2 } of tips) {
      expectEstimate(K1, K, K);
      expectEstimate(K2, 0, K);
    }
    expectEstimate(probes.gap, 4, 4);
    expectEncloses(energy, 3 * Math.PI, { width: widthFor.energy(TOLERANCE), referenceError: 3e-5 });
    expect(energy.guaranteed).toBe(true);
  });

  it('of a crack in an orthotropic plate, which equals that in an isotropic plate (Sih, Paris and Irwin 1965)', async () => {
    const m = { E: undefined, nu: undefined, E1: 12, E2: 1, nu12: 0.3, G12: 0.6, angle: 70 };
    const { tips } = await solve(centreCrack(30, { materials: { m } }));
    for (const { K1, K2, kink } of tips) {
      expectEstimate(K1, 0.75 * K, K, 2e-4);
      expectEstimate(K2, (Math.sqrt(3) / 4) * K, K, 2e-4);
      expect(kink).toBeUndefined();
    }
  });

  it('of a circular arc under equal biaxial tension (Sih, Paris and Erdogan 1962)', async () => {
    const half = Math.PI / 4;
    const { tips } = await solve(
      centreCrack(0, {
        points: { A: [Math.sin(half), Math.cos(half)], B: [-Math.sin(half), Math.cos(half)] },
        curves: { slit: { type: 'arc', center: [0, 0] } },
        loads: { pull: { on: ['top', 'bottom', 'left', 'right'] } },
      }),
    );
    const size = Math.sqrt(Math.PI * Math.sin(half)) / (1 + Math.sin(half / 2) ** 2);
    for (const { K1, K2 } of tips) {
      expectEstimate(K1, size * Math.cos(half / 2), size);
      expectEstimate({ ...K2, value: Math.abs(K2.value) }, size * Math.sin(half / 2), size);
    }
  });

  it('of a plate that is cooled between fixed edges', async () => {
    const { tips } = await solve(
      centreCrack(0, {
        materials: { m: { expansion: 1 } },
        supports: { grips: { on: ['top', 'bottom'], uy: 0 } },
        loads: { pull: { type: 'temperature', on: ['body'], value: -1 } },
      }),
    );
    for (const { K1 } of tips) expectEstimate(K1, K, K);
  });

  it('under a body force, which relieves the same stress as a pressure does', async () => {
    // Without the crack, and with ν = 0, the only stress is σy = (9 − y²) / 2.
    const shared = { materials: { m: { nu: 0 } }, points: { P0: [-3, -3], P1: [3, -3], P2: [3, 3], P3: [-3, 3] } };
    const weight = { type: 'body', on: ['body'], value: [0, 'y'] };
    const [loaded, pressed] = await Promise.all([
      solve(centreCrack(0, { ...shared, loads: { pull: undefined, weight } })),
      solve(centreCrack(0, { ...shared, loads: { pull: { on: ['slit'], value: 4.5 } } })),
    ]);
    expectNear(loaded.tips[0].K1.value, pressed.tips[0].K1.value, 3e-4);
  });

  it('of an edge crack half way across a strip (Tada: 2.8266, good to 0.5 %)', async () => {
    const { probes } = await solve(
      rectangle([0, -3, 1, 3], {
        physics: 'plane-strain',
        points: { Mouth: [0, 0], Tip: [0.5, 0] },
        curves: { slit: { type: 'line', from: 'Tip', to: 'Mouth' } },
        regions: { body: { embedded: ['slit'] } },
        interfaces: { flaw: { type: 'crack', on: ['slit'] } },
        loads: { pull: { type: 'pressure', on: ['top', 'bottom'], value: -1 } },
        probes: { K: { type: 'intensity', at: 'Tip', mode: 1 } },
      }),
    );
    expectNear(probes.K.value, 2.8266 * Math.sqrt(Math.PI / 2), 5e-3);
  });
});

describe('interfaces in a static analysis', () => {
  it('withdraws the guarantee when crack faces overlap', async () => {
    const { warnings, energy, tips } = await solve(centreCrack(0, { loads: { pull: { value: 1 } } }));
    expect(warnings.map(({ code }) => code)).toContain('crack-overlap');
    expect(energy.guaranteed).toBe(false);
    expect(tips[0].kink).toBeUndefined();
  });

  const pulled = {
    ...CLAMPED,
    materials: { m: { nu: 0 } },
    loads: { pull: { type: 'force', on: ['right'], value: [6, 0] } },
  };

  it.for(['split', 'plain'])('adds the compliance of an elastic interface, with %s elements', async (element) => {
    const probes = { end: { type: 'mean', field: 'ux', on: ['right'] }, gap: { type: 'opening', at: [100, 7] } };
    const summary = await solve(
      jointedBar({ type: 'elastic', stiffness: [4, 1] }, { ...pulled, probes, mesh: { element } }),
    );
    expectEncloses(summary.probes.end, (0.3 * 200) / 1e4 + 0.3 / 4, { width: ROUNDING_WIDTH, referenceError: 1e-10 });
    expect(summary.probes.end.guaranteed).toBe(true);
    expectNear(summary.probes.gap.value, 0.3 / 4, 1e-9);
  });

  it('narrows the bracket of a joint in shear and bending, and the coarse bracket contains the finer value', async () => {
    const loads = { pull: { type: 'force', on: ['right'], value: [0, 1] } };
    const [coarse, fine] = await Promise.all(
      [0.05, 0.0005].map((tolerance) =>
        solve(
          jointedBar(
            { type: 'elastic', stiffness: [400, 30] },
            { ...CLAMPED, loads, analysis: { type: 'static', tolerance } },
          ),
        ),
      ),
    );
    expect(fine.converged).toBe(true);
    expectEncloses(coarse.energy, fine.energy.value, { width: widthFor.energy(0.05) });
    expectNear(fine.reactions.wall.moment, -200, 1e-9);
  });

  it('treats a cohesive interface as intact, and warns when its strength is exceeded', async () => {
    const codes = async (strength) =>
      (await solve(jointedBar({ type: 'cohesive', strength, energy: 1 }, pulled))).warnings.map(({ code }) => code);
    expect(await codes(0.31)).not.toContain('bond-overloaded');
    expect(await codes(0.29)).toContain('bond-overloaded');
  });

  it('refuses what cannot be solved', async () => {
    await expectRefusal(() => solve(jointedBar({ type: 'crack' }, pulled)), /Nothing holds region "two"/);
    const sheared = merged(pulled, { loads: { pull: { value: [0, 1] } } });
    await expectRefusal(() => solve(jointedBar({ type: 'elastic', stiffness: [1, 0] }, sheared)), /Nothing holds/);
    await expectRefusal(() => solve(centreCrack(0, { points: { A: [-FAR, 0], B: [FAR, 0] } })), /separate pieces/);
    await expectRefusal(() => solve(centreCrack(0, { interfaces: { flaw: { on: ['top'] } } })), /one side only/);
    await expectRefusal(
      () => solve(centreCrack(0, { interfaces: { again: { type: 'crack', on: ['slit'] } } })),
      /"flaw" too/,
    );
    await expectRefusal(
      () => solve(centreCrack(0, { probes: { K: { type: 'intensity', at: [0.5, 0], mode: 1 } } })),
      /nearest is at \(1, 0\)/,
    );
    await expectRefusal(
      () => solve(centreCrack(0, { probes: { gap: { type: 'opening', at: [0, 5] } } })),
      /on no interface/,
    );
  });
});

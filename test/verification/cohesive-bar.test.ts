// A bar in tension with a cohesive interface across it, against closed forms. The bar is 200 long and 20 wide, with E = 10,000.
import { describe, expect, it } from 'vitest';
import { expectNear, expectRefusal } from '../support/expect';
import { jointedBar, merged, rectangle } from '../support/models';
import { run } from '../support/solve';

const SUPPORTS = { wall: { on: ['left'], ux: 0 }, floor: { on: ['b1', 'b2'], uy: 0 } };
const PROBES = {
  F: { type: 'reaction', support: 'wall', component: 'x' },
  w: { type: 'opening', at: [100, 10] },
  u: { type: 'mean', field: 'ux', on: ['right'] },
};
const COHESIVE = { type: 'cohesive', strength: 2, energy: 1 };
const fracture = (to, steps, probe?) => ({ type: 'fracture', control: { to, probe }, steps });

const stretched = (joint, to, steps, changes = {}) =>
  run(
    merged(
      jointedBar(merged(COHESIVE, joint), {
        supports: { ...SUPPORTS, grip: { on: ['right'], ux: 1 } },
        probes: PROBES,
        analysis: fracture(to, steps),
      }),
      changes,
    ),
  );
const pulled = (joint, analysis, changes = {}) =>
  run(
    merged(
      jointedBar(merged(COHESIVE, joint), {
        supports: SUPPORTS,
        loads: { pull: { type: 'force', on: ['right'], value: [1, 0] } },
        probes: PROBES,
        analysis,
      }),
      changes,
    ),
  );

const expectHistory = ({ history }, expected, allowed = 1e-6) => {
  expect(history).toHaveLength(expected.length);
  history.forEach((value, step) =>
    expect(Math.abs(value - expected[step]), `step ${step}: ${value}`).toBeLessThan(allowed),
  );
};

describe('a cohesive bar', () => {
  it('softens as in Parrinello (2020), and dissipates the fracture energy', async () => {
    const { probes, dissipated, energyBalance, energies, cracks } = await stretched({}, 1.2, 20);
    expectHistory(
      probes.F,
      probes.u.history.map((u) => (u ? -40 * Math.max(0, (1 - u) / 0.96) : 0)),
    );
    expectNear(probes.w.history[1], 0.0208333, 1e-5);
    expectNear(probes.F.min, -40, 1e-9);
    expectNear(dissipated, 20, 1e-12);
    expectNear(energies.work.at(-1), 20, 1e-3);
    expect(energyBalance).toBeLessThan(1e-3);
    expectNear(cracks[0].length, 20, 1e-12);
  });

  it.for([
    ['exponential', (w) => Math.exp(-2 * w)],
    // Hordijk (1991), with the critical opening of 5.136 G / f.
    [
      'hordijk',
      (w) => (1 + ((3 * w) / 2.568) ** 3) * Math.exp((-6.93 * w) / 2.568) - (28 * Math.exp(-6.93) * w) / 2.568,
    ],
  ])('follows %s softening', async ([softening, share]) => {
    const { probes } = await stretched({ softening }, 2, 8);
    expectHistory(
      probes.F,
      probes.w.history.map((w) => (w ? -40 * share(w) : 0)),
      1e-3,
    );
  });

  it('unloads to the origin, carries compression when closed, and keeps its damage', async () => {
    const { probes, energies } = await stretched({}, [0.52, -0.52, 0.52, 1.04], 2);
    expectHistory(probes.F, [0, -30.833333, -20, 0, 520, 0, -20, -9.166667, 0], 1e-5);
    expect(probes.w.min).toBe(0);
    for (const energy of energies.dissipated.slice(2, 7)) expectNear(energy, 10, 1e-9);
  });

  it('takes no damage from compression', async () => {
    const { dissipated, probes } = await stretched({}, [-4, 0.03], 1);
    expect(dissipated).toBe(0);
    expectHistory(probes.F, [0, 4000, -30]);
  });

  it('is followed through snap-back under control of its opening, and also after it has separated', async () => {
    const { factor, probes, converged } = await pulled({ energy: 0.01 }, fracture(0.015, 6, 'w'));
    expect(converged).toBe(true);
    expectHistory(factor, [0, 30, 20, 10, 0, 0, 0]);
    expectHistory(probes.u, [0, 0.0325, 0.025, 0.0175, 0.01, 0.0125, 0.015], 1e-9);
    expectNear(factor.max, 40, 1e-9);
  });

  it('is followed through snap-back between two steps of a prescribed displacement', async () => {
    const { probes, course, energyBalance, dissipated } = await stretched({ energy: 0.01 }, 0.06, 4);
    expectHistory(probes.F, [0, -15, -30, 0, 0]);
    expect(Math.min(...course.driver.slice(course.probes.F.indexOf(probes.F.min)))).toBeLessThan(0.012);
    expectNear(dissipated, 0.2, 1e-12);
    expect(energyBalance).toBeLessThan(1e-3);
  });

  it('keeps the completed steps, and gives the reason, when a force exceeds its strength', async () => {
    const { converged, factor, warnings } = await pulled({}, fracture(60, 4));
    expect(converged).toBe(false);
    expectHistory(factor, [0, 15, 30]);
    expect(warnings[0]).toMatchObject({
      code: 'not-converged',
      message: expect.stringMatching(/after step 2 of 4.*fails at a factor of 40;/),
    });
  });

  it('takes constant loads together with scaled loads', async () => {
    const loads = { preload: { type: 'force', on: ['right'], value: [-25, 0], constant: true } };
    const { factor, probes } = await pulled({}, fracture(0.5, 2, 'w'), { loads });
    expectHistory(factor, [0, 55, 45]);
    expectHistory(probes.F, [25, -30, -20]);
  });

  it('cracks when it is cooled between walls', async () => {
    const { probes, energies, energyBalance } = await stretched({}, 0.52, 2, {
      materials: { m: { expansion: 1 / 200, nu: 0 } },
      supports: { grip: { ux: 0 } },
      loads: { cold: { type: 'temperature', on: ['body', 'two'], value: -1 } },
    });
    expectHistory(probes.F, [0, -30.833333, -20], 1e-5);
    expectNear(energies.stored[2], (20 * 0.52) / 2, 1e-8);
    expect(energyBalance).toBeLessThan(1e-3);
  });

  it('lets only one of two equal joints open', async () => {
    const { dissipated, cracks, probes } = await stretched({}, 1.04, 2, {
      points: { G: [150, 0], H: [150, 20] },
      curves: { second: { type: 'line', from: 'G', to: 'H' } },
      regions: { two: { embedded: ['second'] } },
      interfaces: { glue: { on: ['joint', 'second'] } },
    });
    expectHistory(probes.F, [0, -20, 0]);
    expectNear(dissipated, 20, 1e-9);
    expect(cracks).toHaveLength(1);
  });

  it('leaves an unsupported fragment, and comes into contact with it again', async () => {
    const { converged, probes } = await stretched(
      { type: 'crack', strength: undefined, energy: undefined },
      [0.1, -0.1],
      2,
      {
        points: { G: [150, 0], H: [150, 20] },
        curves: { second: { type: 'line', from: 'G', to: 'H' } },
        regions: { two: { embedded: ['second'] } },
        interfaces: { glue: { on: ['joint', 'second'] } },
      },
    );
    expect(converged).toBe(true);
    expectHistory(probes.F, [0, 0, 0, 0, 100]);
  });

  it('has elastic interfaces and pressure in cracks too', async () => {
    const elastic = await pulled(
      { type: 'elastic', stiffness: [4, 1], strength: undefined, energy: undefined },
      fracture([6, -6], 1),
    );
    expectHistory(elastic.probes.w, [0, 0.075, -0.075], 1e-9);
    const pressed = await stretched({ type: 'crack', strength: undefined, energy: undefined }, 3, 1, {
      supports: { grip: { ux: 0 } },
      loads: { water: { type: 'pressure', on: ['joint'], value: 1 } },
    });
    expectHistory(pressed.probes.w, [0, 0.06], 1e-9);
  });

  it('debonds from a wall', async () => {
    const { dissipated, probes } = await stretched({ on: ['left'] }, 1.04, 2, { probes: { w: { at: [0, 5] } } });
    expectHistory(probes.F, [0, -20, 0]);
    expectNear(dissipated, 20, 1e-9);
  });

  it('refuses a control that cannot work', async () => {
    await expectRefusal(() => pulled({}, fracture(1, 2, 'W')), /no probe "W".*"w"/);
    await expectRefusal(
      () => pulled({}, fracture(1, 2, 'peak'), { probes: { peak: { type: 'max', field: 's1' } } }),
      /cannot steer/,
    );
    await expectRefusal(() => pulled({}, fracture(1, 2), { loads: { pull: { constant: true } } }), /nothing to scale/);
    await expectRefusal(() => pulled({ energy: 0 }, fracture(1, 2)), /glue\.energy.*greater than zero/);
    await expectRefusal(
      () => pulled({}, fracture(1, 2), { loads: { stray: { type: 'force', on: ['joint'], value: [1, 0] } } }),
      /either face/,
    );
    const { converged, warnings } = await pulled({}, fracture(1, 2, 'w'), { loads: { pull: { value: [-1, 0] } } });
    expect(converged).toBe(false);
    expect(warnings[0].message).toMatch(/does not respond/);
  });
});

it('a plain bar breaks once, normal to its stress, whatever the mesh', async () => {
  const { probes, cracks, dissipated } = await run(
    rectangle([0, 0, 60, 20], {
      materials: { m: { E: 1e4, fracture: { strength: 2, energy: 0.1 } } },
      supports: { wall: { on: ['left'], ux: 0 }, grip: { on: ['right'], ux: 1 } },
      probes: { F: PROBES.F, middle: { type: 'point', field: 'ux', at: [17, 6] } },
      analysis: fracture(0.12, 12),
    }),
  );
  expectNear(probes.F.min, -40, 5e-3);
  expectNear(probes.middle.history[1], (0.01 * 17) / 60, 1e-8);
  expect(Math.abs(probes.F.history.at(-1))).toBeLessThan(1e-6);
  expectNear(cracks[0].length, 20, 5e-3);
  expectNear(dissipated, 2, 5e-3);
});

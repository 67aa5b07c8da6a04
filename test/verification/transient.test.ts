import { describe, expect, it } from 'vitest';
import { withProgress } from '../../app/result/recording';
import { expectEncloses, expectHistoryEncloses, expectNear, expectRefusal } from '../support/expect';
import { CLAMPED, example, jointedBar, merged, rectangle, withHole } from '../support/models';
import { run } from '../support/solve';

const E = 200;
const DENSITY = 0.785;
const SPEED = Math.sqrt(E / DENSITY);
const transient = (duration, steps, more = {}) => ({ type: 'transient', duration, steps, ...more });
const TIP = { type: 'mean', field: 'ux', on: ['right'] };

/** The cantilever of Parrinello and Borino (2021), 10 by 1. With ν = 0 it is a bar. */
const bar = (changes) =>
  merged(
    rectangle([0, 0, 10, 1], {
      ...CLAMPED,
      materials: { m: { E, nu: 0, density: DENSITY } },
      probes: { tip: TIP, wall: { type: 'reaction', support: 'wall', component: 'x' } },
      mesh: { size: 1 },
    }),
    changes,
  );
const pull = (time?) => ({ pull: { type: 'traction', on: ['right'], value: [1, 0], time } });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const largestError = (values, exact, times) =>
  Math.max(...values.map((value, step) => Math.abs(value - exact(times[step]))));

describe('a wave in a bar', () => {
  it.for([2, 3, 4])('moves the end in a triangular wave under a step load, with degree %i', async (degree) => {
    const summary = await run(bar({ loads: pull(), mesh: { degree }, analysis: transient(40 / SPEED, 400) }));
    const { tip } = summary.probes;
    const exact = (time) => 0.1 - Math.abs(0.1 - (time * SPEED) / E);
    expectNear(tip.history[100], 0.05, 2e-3);
    expect(largestError(tip.history, exact, summary.time.history)).toBeLessThan(0.003);
    // No mesh or time step follows the front of a step load, so the ranges may be ± 5 %.
    expectHistoryEncloses(tip, summary.time.history.map(exact), { width: 0.1 });
    expectEncloses({ value: tip.max, uncertainty: tip.peakUncertainty }, 0.1, { width: 0.1 });
    expect(summary.energyBalance).toBeLessThan(1e-11);
    expect(codesOf(summary)).toContain('sudden-load');
  });

  // The pull is sin⁴ 5t, so the velocity of the end is sin⁴ 5t / ρc until the reflected wave arrives.
  const smooth = pull('sin(5*t)^4');
  const movement = (t) => ((3 * t) / 8 - Math.sin(10 * t) / 20 + Math.sin(20 * t) / 160) / (DENSITY * SPEED);

  it('converges at second order in time, by both models', async () => {
    const errors = [];
    for (const [steps, width] of [
      [20, 0.1],
      [40, 0.01],
      [80, 0.002],
    ]) {
      const { probes, time } = await run(bar({ loads: smooth, analysis: transient(1, steps) }));
      errors.push(
        [probes.tip.history, probes.tip.displacement].map((values) => largestError(values, movement, time.history)),
      );
      expectHistoryEncloses(probes.tip, time.history.map(movement), { width });
    }
    for (const model of [0, 1])
      for (const pair of [0, 1]) expectNear(errors[pair][model] / errors[pair + 1][model], 4, 0.1);
  });

  it('doubles at the wall', async () => {
    const { probes, time } = await run(bar({ loads: smooth, analysis: transient(1.5, 600) }));
    const exact = (t) => -2 * Math.sin(5 * Math.max(0, t - 10 / SPEED)) ** 4;
    for (const values of [probes.wall.history, probes.wall.displacement])
      expect(largestError(values, exact, time.history)).toBeLessThan(0.02);
  });

  it('starts from a moving support, with a stress of ρ c v', async () => {
    const { probes, time, energyBalance } = await run(
      bar({ supports: { wall: { ux: 0.01, time: 'sin(3*t)^4' } }, analysis: transient(1, 400) }),
    );
    const exact = (t) => DENSITY * SPEED * 0.12 * Math.sin(3 * t) ** 3 * Math.cos(3 * t);
    expect(largestError(probes.wall.history, exact, time.history)).toBeLessThan(1e-3);
    expect(
      largestError(probes.tip.history, (t) => 0.02 * Math.sin(3 * Math.max(0, t - 10 / SPEED)) ** 4, time.history),
    ).toBeLessThan(2e-5);
    expect(energyBalance).toBeLessThan(1e-11);
  });

  // A body force of sin(πx/20) deforms the bar into its first mode, and is removed at t = 0.
  const omega = (Math.PI * SPEED) / 20;
  const plucked = {
    pull: {
      type: 'body',
      on: ['body'],
      value: ['sin(pi*x/20)', 0],
      time: [
        [0, 1],
        [0, 0],
      ],
    },
  };
  const amplitude = 1 / (DENSITY * omega ** 2);

  it.for([
    ['no damping', undefined, 0],
    ['damping by mass', { mass: 0.1 * omega }, 0.05],
    ['damping by stiffness', { stiffness: 0.1 / omega }, 0.05],
    ['damping by ratio', { ratio: 0.05, frequencies: [omega / 2 / Math.PI, 7] }, 0.05],
  ])('is released from a static preload, with %s', async ([, damping, ratio]) => {
    const { probes, time, energyBalance } = await run(
      bar({ loads: plucked, analysis: transient(4, 400, { initial: 'static', damping }) }),
    );
    const damped = omega * Math.sqrt(1 - ratio ** 2);
    const exact = (t) =>
      amplitude *
      Math.exp(-ratio * omega * t) *
      (Math.cos(damped * t) + ((ratio * omega) / damped) * Math.sin(damped * t));
    expect(largestError(probes.tip.history, exact, time.history)).toBeLessThan(1e-3 * amplitude);
    expect(energyBalance).toBeLessThan(1e-11);
  });

  it('reaches twice its static expansion when it is heated suddenly', async () => {
    const { probes, energies, energyBalance } = await run(
      bar({
        materials: { m: { expansion: 1e-3 } },
        supports: { wall: { uy: undefined } },
        loads: { heat: { type: 'temperature', on: ['body'], value: 1 } },
        analysis: transient(2, 400),
      }),
    );
    expectNear(probes.tip.max, 0.02, 0.02);
    expect(Math.min(...energies.stored)).toBeGreaterThan(0);
    expect(energyBalance).toBeLessThan(1e-10);
  });

  it('says when the step or the mesh cannot follow the load', async () => {
    const codes = async (rise, steps, size) =>
      codesOf(
        await run(
          bar({
            loads: pull([
              [0, 0],
              [rise, 1],
            ]),
            mesh: { size },
            analysis: transient(0.2, steps),
          }),
        ),
      );
    expect(await codes(0.1, 20, 1)).toEqual([]);
    expect(await codes(0.1, 4, 1)).toEqual(['step-too-long']);
    expect(await codes(0.004, 400, 1)).toEqual(['mesh-too-coarse']);
  });
});

describe('the cantilever of Parrinello and Borino (2021)', () => {
  const pulse = 'sin(pi*t/8)^2*step(8 - t)';
  it.for([
    ['an axial pressure', { type: 'pressure', on: ['right'], value: 1 }, 'ux', {}],
    ['a parabolic shear', { type: 'traction', on: ['right'], value: [0, '6*y*(1 - y)'] }, 'uy', {}],
    [
      'a body force, nearly incompressible',
      { type: 'body', on: ['body'], value: [0, 1] },
      'uy',
      { physics: 'plane-strain', materials: { m: { nu: 0.4999 } } },
    ],
  ])('gives the same history by both models under %s', async ([, load, field, changes]) => {
    const { probes, error, energyBalance } = await run(
      bar(
        merged(
          {
            materials: { m: { nu: 0.33 } },
            loads: { pull: { ...load, time: pulse } },
            probes: { tip: { field } },
            mesh: { size: 0.6, sizes: { P0: 0.02, P3: 0.02 } },
            analysis: transient(20, 100),
          },
          changes,
        ),
      ),
    );
    const { history, displacement, min, max } = probes.tip;
    history.forEach((value, step) =>
      expect(Math.abs(value - displacement[step])).toBeLessThan(1e-3 * Math.max(-min, max)),
    );
    expect(error).toBeLessThan(0.03);
    expect(energyBalance).toBeLessThan(1e-7);
  });
});

it('a free part with curved sides and a stiffener accelerates as its whole mass', async () => {
  const { probes, energies } = await run(
    rectangle([0, 0, 4, 2], {
      ...withHole([2, 1], 0.5),
      materials: { m: { E: 1e6, density: 2 } },
      stiffeners: { rib: { on: ['top'], area: 0.25, material: 'm' } },
      loads: { weight: { type: 'gravity', on: ['body'], value: [3, -1] } },
      probes: { x: { type: 'point', field: 'ux', at: [1, 0.4] } },
      mesh: { size: 1 },
      analysis: transient(2, 4),
    }),
  );
  expectNear(probes.x.history[4], 6, 1e-7);
  expectNear(probes.x.displacement[4], 6, 1e-7);
  expectNear(energies.kinetic[4], (2 * (9 - Math.PI / 4) * 40) / 2, 1e-7);
});

it('refuses a transient that is not well posed', async () => {
  const given = { loads: pull(), analysis: transient(1, 4) };
  await expectRefusal(() => run(bar(merged(given, { materials: { m: { density: undefined } } }))), /needs the mass/);
  await expectRefusal(
    () =>
      run(
        bar({
          ...given,
          loads: pull([
            [0, 0],
            [2, 1],
            [1, 0],
          ]),
        }),
      ),
    /falls at row 3/,
  );
  await expectRefusal(() => run(bar({ ...given, loads: pull('1/(t - 0.5)') })), /no finite value at t = 0.5/);
  await expectRefusal(() => run(bar({ ...given, loads: {} })), /Nothing sets the part in motion/);
  await expectRefusal(() => run(bar(merged(given, { supports: { wall: { on: ['P0'] } } }))), /add "width"/);
  await expectRefusal(() => run(bar(merged(given, { analysis: { damping: { ratio: 0.1 } } }))), /given in part/);
});

describe('cracks in motion', () => {
  it('spall a bar where and when wave theory says', async () => {
    const { converged, cracks, dissipated, energyBalance, energies } = await run(
      example('spalling', {
        points: { C: [300, 10], D: [0, 10] },
        probes: undefined,
        materials: { Mortar: { nu: 0, fracture: { energy: '2 J/m^2' } } },
        mesh: { mesher: 'builtin', size: 5 },
        analysis: { duration: '120 us', steps: 480 },
      }),
    );
    expect(converged).toBe(true);
    // The pulse has a peak of 12 and a tail 200 long. The first crack opens where the reflected peak exceeds the incoming
    // tail by the strength of 7. The wave speed is 4 mm/µs.
    const depth = (7 / 12) * 100;
    const time = 8 + (300 + depth) / 4;
    // A crack can only lie on an element side. It may be 1.5 sides away, and late by the time that the wave takes for that.
    expect(Math.abs(energies.dissipated.findIndex(Boolean) / 4 - time)).toBeLessThan(7.5 / 4);
    // The reflected wave goes on with a stress equal to the strength, and the compression of the tail keeps falling.
    // So the bar cracks all the way to the end of the tail.
    const places = cracks.filter(({ length }) => length >= 5).flatMap(({ path }) => path.map(([x]) => x));
    expect(Math.abs(Math.max(...places) - (300 - depth))).toBeLessThan(7.5);
    expect(Math.abs(Math.min(...places) - 200)).toBeLessThan(7.5);
    expect(dissipated).toBeGreaterThanOrEqual(0.999 * 0.002 * 300);
    expect(energyBalance).toBeLessThan(0.01);
  });

  it('pass a compression through a closed crack, and then fly apart with its momentum', async () => {
    const { probes, energyBalance } = await run(
      jointedBar(
        { type: 'crack' },
        {
          materials: { m: { nu: 0, density: 1 } },
          loads: { blow: { type: 'pressure', on: ['left'], value: 1, time: 'sin(pi*t)^2*step(1 - t)' } },
          probes: {
            far: { type: 'mean', field: 'ux', on: ['two'] },
            near: { type: 'mean', field: 'ux', on: ['body'] },
            gap: { type: 'opening', at: [100, 10] },
          },
          mesh: { size: 20 },
          analysis: transient(5, 250),
        },
      ),
    );
    const speed = ({ history }) => (history[250] - history[200]) / 1;
    expectNear(speed(probes.far), 0.5 / 100, 0.01);
    expect(Math.abs(speed(probes.near))).toBeLessThan(5e-5);
    expect(probes.gap.min).toBe(0);
    expect(energyBalance).toBeLessThan(5e-3);
  });
});

it('limits the number of stored pictures and curve points over 10,000 steps', async () => {
  let recording;
  const { time, course, energyBalance } = await run(
    bar({ loads: pull('sin(t)'), mesh: { size: 2.4, degree: 2 }, analysis: transient(100, 10_000) }),
    {
      display: true,
      report: ({ stepping }) => {
        if (stepping) recording = withProgress(recording, stepping);
      },
    },
  );
  expect(time.history).toHaveLength(10_001);
  expect(energyBalance).toBeLessThan(1e-9);
  expect(course.step.length).toBeLessThan(4000);
  expect(recording.course.others.tip).toHaveLength(recording.course.step.length);
  expect(recording.snapshots.length).toBeLessThanOrEqual(121);
});

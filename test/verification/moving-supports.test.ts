// Supports whose velocity jumps, and the generalised-α method, against d'Alembert's waves and closed forms.
import { describe, expect, it } from 'vitest';
import { validateModel } from '../../app/problem/read';
import { GeneralisedAlpha, zeroRates } from '../../solver/algorithms/time-stepping/generalised-alpha';
import { expectEncloses, expectHistoryEncloses, expectNear, expectRefusal } from '../support/expect';
import { exporter } from '../support/export';
import { example, merged, rectangle } from '../support/models';
import { range } from '../support/random';
import { run } from '../support/solve';

/** A bar of length 10 with a wave speed of 2 and an impedance ρcA of 6. The reflected wave returns at t = 10. */
const bar = (time, analysis = {}, changes = {}) =>
  merged(
    rectangle([0, 0, 10, 1], {
      materials: { m: { E: 12, nu: 0, density: 3 } },
      supports: { ram: { on: ['left'], ux: 0.5, time } },
      probes: { force: { type: 'reaction', support: 'ram', component: 'x' } },
      mesh: { size: 1 },
      analysis: { type: 'transient', duration: 6, steps: 30, ...analysis },
    }),
    changes,
  );
/** ρ c v A, for a velocity of 0.5. */
const FORCE = 3;
const peakOf = ({ min, max, peakUncertainty }) => ({ value: Math.max(max, -min), uncertainty: peakUncertainty });
/** When the steps miss a peak, the value is near zero and the uncertainty is the whole peak, so the width is about 2. */
const MISSED_PEAK = { width: 2.5, referenceError: 1e-9 };
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const largestError = (values, exact) => Math.max(...values.map((value) => Math.abs(value - exact)));

describe('a bar that is pushed at a constant speed', () => {
  it.for([
    ['from rest', {}, {}],
    ['from a static start', { initial: 'static' }, {}],
    ['when it could crack', {}, { materials: { m: { fracture: { strength: 100, energy: 1000 } } } }],
  ])('resists with ρ c v A from the first step, %s', async ([, analysis, changes]) => {
    const { probes, energies, energyBalance } = await run(bar('t', analysis, changes));
    for (const values of [probes.force.history, probes.force.displacement ?? probes.force.history])
      expect(largestError(values.slice(1), FORCE)).toBeLessThan(0.04 * FORCE);
    expectNear(energies.work[30], FORCE * 0.5 * 6, 0.02);
    expect(energyBalance).toBeLessThan(1e-9);
  });

  it.for([1, 1.05, 1.13])('responds to a start at t = %d and a stop 2 later, without ringing', async (start) => {
    const table = [
      [start, 0],
      [start + 2, 2],
    ];
    const summary = await run(bar(table));
    const { history } = summary.probes.force;
    expect(largestError(history.slice(0, 5), 0)).toBeLessThan(1e-12);
    expect(largestError(history.slice(7, 15), FORCE)).toBeLessThan(0.04 * FORCE);
    expect(largestError(history.slice(17), 0)).toBeLessThan(0.06 * FORCE);
    expect(codesOf(summary)).toEqual(['sudden-load']);
  });

  it('is not affected by a stop at the very end of the run', async () => {
    const { probes } = await run(bar('min(t, 6)'));
    expectNear(probes.force.history[30], FORCE, 0.04);
  });

  it('adds the force of a load that is applied suddenly', async () => {
    const loads = { push: { type: 'traction', on: ['left'], value: [1, 0] } };
    const { probes, energyBalance } = await run(bar('t', {}, { loads }));
    expect(largestError(probes.force.history.slice(1), FORCE - 1)).toBeLessThan(0.04 * FORCE);
    expect(energyBalance).toBeLessThan(1e-9);
  });

  it.for([
    ['elastic', {}],
    ['able to crack', { materials: { m: { fracture: { strength: 100, energy: 1000 } } } }],
  ])('loses the remaining oscillation with a spectral radius of 0.5, when %s', async ([, changes]) => {
    const { probes, energyBalance } = await run(bar('t', { spectralRadius: 0.5 }, changes));
    expect(largestError(probes.force.history.slice(15), FORCE)).toBeLessThan(2e-3 * FORCE);
    expect(energyBalance).toBeLessThan(1e-9);
  });

  it('keeps ρ c v A within the range of its peak when the steps are far too long to show it', async () => {
    const { force } = (await run(bar('t', { duration: 600, steps: 6 }))).probes;
    expectEncloses(peakOf(force), FORCE, MISSED_PEAK);
  });
});

it('a cantilever whose base starts sideways has a peak shear of ρ c v A, with c the speed of shear waves', async () => {
  const changes = { supports: { ram: { ux: 0, uy: 0.5 } }, probes: { force: { component: 'y' } } };
  const { force } = (await run(bar('t', { duration: 100, steps: 10 }, changes))).probes;
  expectEncloses(peakOf(force), FORCE / Math.SQRT2, MISSED_PEAK);
});

it('a smooth movement that is given as a table needs no note', async () => {
  const table = range(31).map((row) => [row / 5, 1 - Math.cos(row / 5)]);
  const summary = await run(bar(table, { steps: 60 }));
  summary.probes.force.history.forEach((value, step) =>
    expect(Math.abs(value - FORCE * Math.sin(step / 10))).toBeLessThan(0.11 * FORCE),
  );
  expect(codesOf(summary)).toEqual([]);
});

describe('the generalised-α method', () => {
  /** The displacements of ü + ω²u = 0 from u = 1 at rest. */
  function freeVibration(omega, step, steps, spectralRadius) {
    const method = new GeneralisedAlpha(step, spectralRadius);
    const rates = zeroRates(1);
    rates.acceleration[0] = rates.auxiliary[0] = -(omega ** 2);
    let u = 1;
    return range(steps).map(() => {
      method.predict(rates);
      const change = -(omega ** 2 * u + rates.acceleration[0]) / (omega ** 2 + method.accelerationSlope);
      method.correct(rates, [change]);
      return (u += change);
    });
  }

  it.for([0, 0.5, 0.8, 1])('is of second order with a spectral radius of %d', (radius) => {
    const [coarse, fine] = [200, 400].map((steps) => freeVibration(1, 2 / steps, steps, radius).at(-1) - Math.cos(2));
    expectNear(coarse / fine, 4, 0.03);
  });

  // All three roots tend to −ρ∞ (Chung and Hulbert 1993), so the ratio of successive displacements is −ρ∞ (1 + O(1/n)).
  it.for([0.5, 0.8, 1])('shrinks a very fast vibration by %d in each step', (radius) => {
    const values = freeVibration(1e8, 1, 400, radius);
    expectNear(values[399] / values[398], -radius, 0.01);
  });

  it.for([0, 0.5])('follows a smooth support at second order with a spectral radius of %d', async (spectralRadius) => {
    const errors = [];
    for (const [steps, width] of [
      [40, 0.5],
      [80, 0.05],
    ]) {
      const { probes, time } = await run(bar('sin(t/2)^4', { steps, spectralRadius }));
      const exact = (t) => 2 * FORCE * Math.sin(t / 2) ** 3 * Math.cos(t / 2);
      errors.push(
        largestError(
          probes.force.history.map((value, step) => value - exact(time.history[step])),
          0,
        ),
      );
      expectHistoryEncloses(probes.force, time.history.map(exact), { width });
    }
    expect(errors[0] / errors[1]).toBeGreaterThan(3.5);
  });

  // The body force has the shape of the first mode, whose ω is π/10, and drives it at resonance for four periods.
  const resonant = (steps, spectralRadius) =>
    bar(
      undefined,
      { duration: 80, steps, spectralRadius },
      {
        supports: { ram: { ux: 0 } },
        loads: { shake: { type: 'body', on: ['body'], value: ['sin(pi*x/20)', 0], time: 'sin(pi*t/10)' } },
        probes: { force: undefined, tip: { type: 'mean', field: 'ux', on: ['right'] } },
      },
    );

  it('says when it damps a vibration that matters, and keeps the true peak in its range', async () => {
    const exact = 80 / (2 * 3 * (Math.PI / 10));
    const coarse = await run(resonant(60, 0));
    const fine = await run(resonant(200, 0.5));
    expect([coarse, fine].map(codesOf)).toEqual([['numerical-damping'], []]);
    // The coarse run damps much of the vibration away, and its uncertainty has to cover that loss.
    for (const [{ probes }, width] of [
      [coarse, 2],
      [fine, 0.1],
    ])
      expectEncloses({ value: probes.tip.min, uncertainty: probes.tip.peakUncertainty }, -exact, { width });
  });

  it('is suggested by a note where the trapezoid rule rings', async () => {
    const changes = {
      supports: { ram: { ux: 0 } },
      loads: { pull: { type: 'traction', on: ['right'], value: [1, 0] } },
    };
    const ringing = await run(bar(undefined, { duration: 2000, steps: 20 }, changes));
    const damped = await run(bar(undefined, { duration: 2000, steps: 20, spectralRadius: 0.5 }, changes));
    expect(codesOf(ringing)).toContain('ringing');
    const { history, min, peakUncertainty } = damped.probes.force;
    expectNear(history[20], -1, 1e-3);
    // The wave doubles at the wall. The steps are too long to show that, so the range is wide.
    expectEncloses({ value: min, uncertainty: peakUncertainty }, -2, { width: 1 });
  });

  it('is named in the report', async () => {
    const { text } = await exporter(validateModel(bar('t', { steps: 4, spectralRadius: '1/2' })));
    expect(await text('html')).toContain('generalised-α method with a spectral radius of 0.5');
  });

  it('refuses a spectral radius beyond 0 to 1, and one for heat', async () => {
    for (const spectralRadius of [-0.1, 1.1]) await expectRefusal(() => run(bar('t', { spectralRadius })), /from 0/);
    const analysis = { type: 'transient', duration: 1, steps: 2, spectralRadius: 0.5 };
    await expectRefusal(() => run(example('cooling-fin', { analysis })), /remove the spectral radius/);
  });
});

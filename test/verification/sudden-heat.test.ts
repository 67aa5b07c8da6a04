// Conduction after a sudden change of temperature, against the series for a slab (Carslaw and Jaeger 1959).
import { expect, test } from 'vitest';
import { expectHistoryEncloses } from '../support/expect';
import { rectangle } from '../support/models';
import { all, CONDUCTOR, pointProbes } from '../support/plates';
import { range } from '../support/random';
import { run } from '../support/solve';

/** A slab of unit thickness and diffusivity, insulated at x = 1. */
const slab = (duration, steps, initial, ...changes) =>
  rectangle(
    [0, 0, 1, 0.25],
    all(
      CONDUCTOR,
      { materials: { m: { density: 1, specificHeat: 1 } }, mesh: { size: 0.125 } },
      { analysis: { type: 'transient', duration, steps, initial } },
      pointProbes({ near: ['T', 0.05, 0.1], far: ['T', 1, 0.1] }),
      ...changes,
    ),
  );
const surfaceAt = (temperature, time?) => ({
  supports: { surface: { on: ['left'], temperature, time } },
  probes: { flow: { type: 'reaction', support: 'surface' } },
});

/**
 * The series for a slab that starts at a temperature of 1, in surroundings at 0. An infinite Biot number fixes the
 * surface temperature. The roots are those of λ tan λ = Bi.
 */
function cooling(biot = Infinity) {
  const roots = range(400).map((n) => range(60).reduce((root) => n * Math.PI + Math.atan(biot / root), 1));
  const sum = (t, shape) =>
    roots.reduce(
      (total, root) =>
        total + ((4 * Math.sin(root)) / (2 * root + Math.sin(2 * root))) * shape(root) * Math.exp(-t * root ** 2),
      0,
    );
  const at = (x) => (t) => (t > 0 ? sum(t, (root) => Math.cos(root * (1 - x))) : 1);
  return { near: at(0.05), far: at(1), flow: (t) => (t > 0 ? -0.25 * sum(t, (root) => root * Math.sin(root)) : 0) };
}

/** The history must be within `allowedError` of the series. Its uncertainty may be five times that error. */
function expectFollows({ probes, time }, name, exact, allowedError) {
  const { history } = probes[name];
  const errors = history.map((value, step) => Math.abs(value - exact(time.history[step])));
  expect(Math.max(...errors), name).toBeLessThan(allowedError);
  expectHistoryEncloses(probes[name], time.history.map(exact), { width: 10 * allowedError, scale: 1 });
}

test.for([0.01, 0.1, 1, 10])(
  'a quenched slab loses heat and does not undershoot its surface temperature, with steps of %d',
  async (step) => {
    const summary = await run(slab(8 * step, 8, 1, surfaceAt(0)));
    const exact = cooling();
    for (const name of ['near', 'far']) {
      expectFollows(summary, name, exact[name], 0.005);
      expect(summary.probes[name].min).toBeGreaterThan(-1e-3);
    }
    expectFollows(summary, 'flow', exact.flow, (0.01 * 0.25) / Math.sqrt(Math.PI * step));
    expect(summary.energyBalance).toBeLessThan(1e-10);
  },
);

test.for([0.01, 0.3, 3])('a slab that is quenched by convection follows the series, with steps of %d', async (step) => {
  const loads = { water: { type: 'convection', on: ['left'], value: 0, coefficient: 50 } };
  const summary = await run(slab(8 * step, 8, 1, { loads }));
  const exact = cooling(50);
  for (const name of ['near', 'far']) expectFollows(summary, name, exact[name], 0.005);
});

// The drop at t = 0.38 leaves only three backward Euler substeps before its time step ends, so the error is larger.
test.for([
  [0.2, 0.01],
  [0.3, 0.01],
  [0.33, 0.01],
  [0.38, 0.03],
])('a drop in the surface temperature at t = %d cools the slab from then on', async ([when, allowedError]) => {
  const drop = [
    [when, 1],
    [when, 0],
  ];
  const summary = await run(slab(1, 10, 'static', surfaceAt(1, drop)));
  const exact = cooling();
  expect(summary.probes.flow.max).toBeLessThan(1e-9);
  for (const name of ['near', 'far']) expectFollows(summary, name, (t) => exact[name](t - when), allowedError);
  expect(summary.energyBalance).toBeLessThan(1e-10);
});

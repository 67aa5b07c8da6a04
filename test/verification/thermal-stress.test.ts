// Stresses from computed temperatures, whose brackets must include the error of the heat solution.
import { expect, test } from 'vitest';
import { withTemperatures } from '../../solver/coupling/temperatures';
import { solveStatic } from '../../solver/analyses/static';
import { expectEncloses } from '../support/expect';
import { merged, problemOf, quarterRing, rectangle, SIDES } from '../support/models';
import { formulate, run } from '../support/solve';

const MATERIAL = { materials: { m: { expansion: 1, conductivity: 1 } } };
const COMPUTED = { loads: { heat: { type: 'conduction', on: ['body'], value: 0 } } };

/**
 * A ring from r = 1 to 2 with T = 1 − ln r / ln 2 (Timoshenko and Goodier 1970). Its stresses have
 * σr + σθ = E α (mean T − T), and it expands like a ring at the mean temperature.
 */
const LOG = Math.LN2;
const MEAN = (3 / (4 * LOG) - 0.5) / 1.5;
const MEAN_SQUARE = (3 / (4 * LOG ** 2) - 1 / (2 * LOG) - 0.5) / 1.5;
const RING_ENERGY = ((3 * Math.PI) / 8) * (MEAN_SQUARE - MEAN ** 2);

const ring = (inside) =>
  [MATERIAL, COMPUTED, inside].reduce(
    merged,
    quarterRing(1, 2, {
      supports: { cold: { on: ['outer'], temperature: 0 } },
      probes: { rim: { type: 'mean', field: 'ux', on: ['outer'] } },
    }),
  );
const HELD = { supports: { hot: { on: ['inner'], temperature: 1 } } };
/** The same temperatures, by convection and with no fixed temperature on the inside. */
const COOLED = { loads: { gas: { type: 'convection', on: ['inner'], coefficient: 2, value: 1 + 1 / (2 * LOG) } } };

function expectRingEnclosed({ energy, probes }, width) {
  expect([energy.guaranteed, probes.rim.guaranteed]).toEqual([true, true]);
  expectEncloses(energy, RING_ENERGY, { width });
  expectEncloses(probes.rim, (2 * MEAN * 2) / Math.PI, { width });
}

test.each([
  ['a fixed temperature', HELD],
  ['convection', COOLED],
])('a ring that is heated by %s has guaranteed brackets', async (_, inside) => {
  expectRingEnclosed(await run(ring(inside)), 1e-3);
});

test('the brackets hold for crude temperatures, whose own stresses are outside the tolerance', async () => {
  const exactly = problemOf(merged(ring(HELD), { analysis: { type: 'static', tolerance: 1e-3 } }));
  const { thermal } = exactly;
  const crude = { ...thermal, model: merged(thermal.model, { mesh: { degree: 1, adapt: false } }) };
  const { problem } = await withTemperatures({ ...exactly, thermal: crude });
  const formulation = formulate(problem);
  const first = await formulation.meshing.generate();
  const { summary } = await solveStatic(problem, formulation, { first, mesh: first.mesh });
  expectRingEnclosed(summary, 0.3);
  expect(Math.abs(summary.energy.value / RING_ENERGY - 1)).toBeGreaterThan(1e-6);
  expect(summary.converged).toBe(false);
  expect(summary.warnings[0].message).toMatch(/error of the computed temperatures/);
});

test('a steady flow of heat leaves a free plate without stress, and the bracket says so', async () => {
  const supports = { all: { on: SIDES, temperature: 'exp(x)*cos(y)' } };
  const { energy, converged } = await run([MATERIAL, COMPUTED].reduce(merged, rectangle([0, 0, 1, 1], { supports })));
  expect([converged, energy.guaranteed]).toEqual([true, true]);
  expectEncloses(energy, 0, { width: 1e-10, scale: 1 });
});

test('temperatures about their mean have a guarantee too', async () => {
  // T = cos(π x) has the mean zero. Rollers all round give σxx = −mean T = 0, and σyy = −E α T.
  const changes = {
    supports: { guides: { on: SIDES, un: 0 } },
    loads: { Q: { type: 'source', on: ['body'], value: 'pi^2*cos(pi*x)' } },
  };
  const { energy } = await run([MATERIAL, COMPUTED].reduce(merged, rectangle([0, 0, 1, 0.5], changes)));
  expect(energy.guaranteed).toBe(true);
  expectEncloses(energy, 1 / 8, { width: 1e-3 });
});

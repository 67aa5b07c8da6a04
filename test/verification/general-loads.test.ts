// Loads that are not polynomials. Their resultants and energies are known in closed form.
import { describe, expect, test } from 'vitest';
import { expectEncloses, expectNear, widthFor } from '../support/expect';
import { CLAMPED, example, merged, rectangle, SIDES, withHole } from '../support/models';
import { all, CONDUCTOR, disc, held, plateOf, squarePlate, toTolerance } from '../support/plates';
import { range } from '../support/random';
import { solve } from '../support/solve';

const COARSE = { mesh: { adapt: false } };
const COLD = { supports: { cold: { on: SIDES, temperature: 0 } } };
const source = (value) => ({ loads: { q: { type: 'source', on: ['body'], value } } });

describe('a load on a curve is found whole on the first mesh, and keeps the guarantee', () => {
  test.each([
    ['a spike a millionth of the edge wide', 'exp(-((x - 1.2345)/1e-6)^2)', 1e-6 * Math.sqrt(Math.PI)],
    ['a narrow strip', 'step(x - 0.7)*step(0.7001 - x)', 1e-4],
    ['a kink', 'max(0, x - 0.777)', 1.223 ** 2 / 2],
    ['the pressure of Hertz', 'sqrt(max(0, 0.09 - (x - 1.1)^2))', (Math.PI * 0.09) / 2],
    ['a bump whose operand has a huge range', '1 + max(0, 1 - ((x - 0.746)/0.002)^8)', 2 + (0.004 * 8) / 9],
    ['a cap on an exponential', 'min(1, exp(100*(x - 0.746)))', 1.264],
    ['a step of a sum of steps', 'step(step(x - 0.74) + step(0.76 - x) - 2)', 0.02],
    ['a step of a function that is zero on an interval', 'step(min(0, x - 0.746))', 1.254],
    ['a steep logistic curve', '1/(1 + exp(171*(x - 0.125)))', Math.log1p(Math.exp(171 * 0.125)) / 171],
    ['a polynomial above the degree', 'x^9', 102.4],
  ])('%s', async (_, value, total) => {
    const loads = { p: { type: 'pressure', on: ['top'], value } };
    const probes = { R: { type: 'reaction', support: 'wall', component: 'y' } };
    const summary = await solve(
      rectangle([0, 0, 2, 1], all(CLAMPED, COARSE, { loads, probes, mesh: { degree: 3, size: 5 } })),
    );
    expect(summary.energy.guaranteed).toBe(true);
    expectEncloses(summary.probes.R, total, { width: 1e-6 });
  });
});

test('a spike of load along the normal of a curved roller changes no displacement', async () => {
  const changes = {
    supports: { pin: { on: ['hole'], un: 0 } },
    loads: { pull: { type: 'force', on: ['right'], value: [1, 0] } },
    probes: { end: { type: 'mean', field: 'ux', on: ['right'] } },
    mesh: { degree: 1 },
  };
  const model = rectangle([0, 0, 2, 1], all(CLAMPED, COARSE, withHole([1, 0.5], 0.25), changes));
  const spike = { loads: { p: { type: 'pressure', on: ['hole'], value: '20*exp(-((x - 0.9)/1e-3)^2)' } } };
  const { energy: fine } = await solve(all(model, { mesh: { degree: 4, adapt: true } }, toTolerance(1e-3)));
  const { energy } = await solve(merged(model, spike));
  expect(energy.guaranteed).toBe(true);
  expectEncloses(energy, fine.value, { width: 0.2 });
});

test('a peak of load a thousandth of the part wide is found on the first mesh, and guaranteed on the last', async () => {
  const model = rectangle([0, 0, 1, 1], all(CONDUCTOR, COLD, source('exp(-((x - 0.31)^2 + (y - 0.62)^2)/1e-6)')));
  expectNear((await solve(all(model, COARSE))).applied.heat, Math.PI * 1e-6, 1e-3);
  const { energy, applied } = await solve(model);
  expect(energy.guaranteed).toBe(true);
  expectNear(applied.heat, Math.PI * 1e-6, 1e-11);
});

test('a small patch that is written with step() is found, but its results are estimates', async () => {
  const patch = source('step(0.003 - abs(x - 0.31))*step(0.003 - abs(y - 0.62))');
  const { energy, applied } = await solve(rectangle([0, 0, 1, 1], all(CONDUCTOR, COLD, COARSE, patch)));
  expect(energy).toMatchObject({ guaranteed: false, reason: expect.stringMatching(/^load "q" cannot be enclosed/) });
  expectNear(applied.heat, 0.006 ** 2, 0.05);
});

test.each([
  [
    'an unbounded load',
    { loads: { p: { type: 'pressure', on: ['top'], value: 'abs(x - 1.234)^-0.25' } } },
    /^load "p" cannot/,
  ],
  ['a movement with a kink', { supports: { wall: { ux: 'abs(y - 0.37)' } } }, /^the value of support "wall" cannot/],
  [
    'a temperature with a kink',
    { loads: { T: { type: 'temperature', on: ['body'], value: 'abs(x - y - 0.3)' } } },
    /^load "T" cannot/,
  ],
])('%s gives estimates, with the reason', async (_, changes, reason) => {
  const { energy } = await solve(
    rectangle([0, 0, 2, 1], all(CLAMPED, COARSE, { materials: { m: { expansion: 1 } } }, changes)),
  );
  expect(energy).toMatchObject({ guaranteed: false, reason: expect.stringMatching(reason) });
});

test('a strip of pressure on a half plane of heat has the dissipation of its Fourier series', async () => {
  // The flux enters through 0.3 < x < 0.55 of the top of a square whose other edges are at zero.
  const exact = range(200_000, 1).reduce((sum, n) => {
    const k = n * Math.PI;
    return sum + (((2 * (Math.cos(0.3 * k) - Math.cos(0.55 * k))) / k) ** 2 * Math.tanh(k)) / (4 * k);
  }, 0);
  const changes = {
    supports: { cold: { on: ['left', 'bottom', 'right'], temperature: 0 } },
    loads: { q: { type: 'flux', on: ['top'], value: 'step(x - 0.3)*step(0.55 - x)' } },
  };
  const { energy, passes } = await solve(rectangle([0, 0, 1, 1], all(CONDUCTOR, changes)));
  expect(energy.guaranteed).toBe(true);
  for (const pass of passes) expectEncloses(pass, exact, { width: 0.2, referenceError: 1e-9 });
  expectEncloses(energy, exact, { width: widthFor.energy(0.01), referenceError: 1e-9 });
});

test.each([
  ['plate-thin', 0],
  ['plate-thick', 0.2 ** 2 / 3.5],
])('a %s under a sine of pressure has the energy of Navier', async (physics, shearCompliance) => {
  const loads = { q: { type: 'pressure', on: ['body'], value: 'sin(2*pi*x)*sin(pi*y)' } };
  const { energy, passes } = await solve(
    squarePlate(plateOf(physics, 0.2), held({ simple: SIDES }), { loads }, toTolerance(0.005)),
  );
  const squared = 5 * Math.PI ** 2;
  const exact = (1 / squared ** 2 + shearCompliance / squared) / 8;
  expect(energy.guaranteed).toBe(true);
  expectEncloses(passes[0], exact, { width: 0.05 });
  expectEncloses(energy, exact, { width: widthFor.energy(0.005) });
});

test('a disc with the temperature exp(−r²) has the energy of its closed form', async () => {
  // σr + σθ = E α (mean T − T), and in a free disc the energy is ∫ (σr + σθ)² / 2E.
  const mean = 1 - Math.exp(-1);
  const exact = (Math.PI * ((1 - Math.exp(-2)) / 2 - mean ** 2)) / 2;
  const loads = { T: { type: 'temperature', on: ['body'], value: 'exp(-x^2 - y^2)' } };
  const { energy } = await solve(disc({ materials: { m: { expansion: 1 } }, loads }, toTolerance(0.001)));
  expect(energy.guaranteed).toBe(true);
  expectEncloses(energy, exact, { width: widthFor.energy(0.001) });
});

test('the brackets of a bearing load on coarse meshes contain that of a fine one', async () => {
  const loads = { pin: { type: 'bearing', on: ['hole'], value: [1, 0.37] } };
  const model = rectangle([0, 0, 2, 1], all(CLAMPED, withHole([1.3, 0.5], 0.2), { loads }));
  const { energy: fine } = await solve(merged(model, toTolerance(1e-3)));
  for (const degree of [1, 2, 4]) {
    const { energy } = await solve(all(model, COARSE, { mesh: { degree } }));
    expect([energy.guaranteed, fine.guaranteed]).toEqual([true, true]);
    expectEncloses(energy, fine.value, { width: 0.3 / degree ** 2 });
  }
});

test.each(['wall-bracket', 'lifting-lug'])('every bracket of the example %s is guaranteed', async (name) => {
  const { energy, probes } = await solve(example(name));
  const brackets = [energy, ...Object.values(probes).filter(({ lower }) => lower !== undefined)];
  expect(brackets.length).toBeGreaterThan(1);
  expect(brackets.map(({ guaranteed }) => guaranteed)).not.toContain(false);
});

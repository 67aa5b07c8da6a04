// Whole solves of conduction, against closed forms and series (Carslaw and Jaeger 1959).
import { describe, expect, test } from 'vitest';
import { expectEncloses, expectNear, expectRefusal, ROUNDING_WIDTH, widthFor } from '../support/expect';
import { jointedBar, quarterRing, rectangle, SIDES } from '../support/models';
import { all, CONDUCTOR, pointProbes, toTolerance } from '../support/plates';
import { range } from '../support/random';
import { run, solve } from '../support/solve';

const square = (...changes) => rectangle([0, 0, 1, 1], all(CONDUCTOR, ...changes));
const fixed = (temperatures) => ({
  supports: Object.fromEntries(
    Object.entries(temperatures).map(([on, temperature]) => [on, { on: [on], temperature }]),
  ),
});
const flowThrough = (support) => ({ probes: { flow: { type: 'reaction', support } } });
const SOURCE = { loads: { Q: { type: 'source', on: ['body'], value: 1 } } };
const sumOver = (count, term) => range(count).reduce((sum, i) => sum + term(i), 0);

describe('steady conduction', () => {
  test('brackets the mean temperature of a heated square', async () => {
    const { probes } = await solve(
      square(SOURCE, toTolerance(1e-4), {
        supports: { cold: { on: SIDES, temperature: 20 } },
        probes: { mean: { type: 'mean', field: 'T', on: ['body'] } },
      }),
    );
    const series = sumOver(2000, (i) => Math.tanh((i + 0.5) * Math.PI) / (2 * i + 1) ** 5);
    // The product of the gaps is of the order of 10⁻⁸ of the rise of 0.035, which is no more than the rounding of 20.
    expectEncloses(probes.mean, 20 + 1 / 12 - (16 / Math.PI ** 5) * series, {
      width: ROUNDING_WIDTH,
      referenceError: 1e-13,
    });
    expect(probes.mean.guaranteed).toBe(true);
  });

  test('brackets the heat that a thick fin takes from its base', async () => {
    const loads = { air: { type: 'convection', on: ['top'], value: 20, coefficient: 2 } };
    const { probes, reactions } = await solve(
      square(fixed({ left: 120 }), flowThrough('left'), { loads }, toTolerance(1e-4)),
    );
    // The roots of λ tan λ = 2.
    const rootOf = (n) => range(80).reduce((root) => n * Math.PI + Math.atan(2 / root), n * Math.PI + 1);
    const exact = sumOver(3000, (n) => {
      const root = rootOf(n);
      return (400 * Math.sin(root) ** 2 * Math.tanh(root)) / (2 * root + Math.sin(2 * root));
    });
    expectEncloses(probes.flow, exact, { width: widthFor.productOfGaps(1e-4), referenceError: 1e-7 });
    expect(probes.flow.guaranteed).toBe(true);
    expectNear(-reactions.air.heat, reactions.left.heat, 1e-9);
  });

  test('finds the conductance of a chessboard, the geometric mean of its two conductivities (Keller 1964)', async () => {
    const name = (i, j) => `P${i}${j}`;
    const line = (from, to) => [from + to, { type: 'line', from, to }];
    const nodes = range(3).flatMap((i) => range(3).map((j) => [i, j]));
    const cells = nodes.filter(([i, j]) => i < 2 && j < 2);
    const sides = (i, j) => [
      ...[j, j + 1].map((row) => line(name(i, row), name(i + 1, row))),
      ...[i, i + 1].map((column) => line(name(column, j), name(column, j + 1))),
    ];
    const { probes, warnings } = await solve({
      ...square(flowThrough('hot'), toTolerance(0.01)),
      points: Object.fromEntries(nodes.map((at) => [name(...at), at])),
      curves: Object.fromEntries(cells.flatMap((cell) => sides(...cell))),
      regions: Object.fromEntries(
        cells.map(([i, j]) => [`R${i}${j}`, { outline: sides(i, j).map(([own]) => own), material: 'ab'[(i + j) % 2] }]),
      ),
      materials: { a: { conductivity: 1 }, b: { conductivity: 9 } },
      supports: {
        hot: { on: ['P00P01', 'P01P02'], temperature: 1 },
        cold: { on: ['P20P21', 'P21P22'], temperature: 0 },
      },
    });
    expectEncloses(probes.flow, 3, { width: widthFor.productOfGaps(0.01) });
    expect(warnings).toMatchObject([{ code: 'singular-point', at: [1, 1] }]);
  });

  test('passes heat through a pipe wall', async () => {
    const changes = all(CONDUCTOR, fixed({ inner: 1, outer: 0 }), flowThrough('inner'), toTolerance(1e-4));
    const { probes } = await solve(all({ ...quarterRing(1, 3), supports: {} }, changes));
    expectEncloses(probes.flow, Math.PI / 2 / Math.log(3), {
      width: widthFor.productOfGaps(1e-4),
      referenceError: 1e-8,
    });
  });

  test('adds a contact resistance to those of the bars', async () => {
    const changes = all(CONDUCTOR, fixed({ left: 50, right: 0 }), flowThrough('left'));
    const { probes } = await solve(jointedBar({ type: 'contact', resistance: 300 }, changes));
    expectEncloses(probes.flow, (20 * 50) / (200 + 300), { width: ROUNDING_WIDTH, referenceError: 1e-10 });
  });

  test('turns the axes of an orthotropic material', async () => {
    const materials = { m: { conductivity: 1, conductivity2: 7, angle: 90 } };
    const { probes } = await solve(square(fixed({ left: 1, right: 0 }), flowThrough('left'), { materials }));
    expectEncloses(probes.flow, 7, { width: ROUNDING_WIDTH, referenceError: 1e-10 });
  });

  test.each([
    ['heat with no way out', [SOURCE], /no temperature is steady/],
    ['temperatures that disagree at a corner', [fixed({ left: 1, top: 0 })], /different values at \(0, 1\)/],
    ['kelvins for a temperature', [{ units: 'm-N' }, fixed({ left: '300 K' })], /"300 K" is on another scale/],
    [
      'another temperature scale in a parameter',
      [{ units: 'm-N', parameters: { hot: '70 °F' } }, fixed({ left: 'hot + 1' })],
      /"70 °F" is on another/,
    ],
    [
      'convection that is named like a support',
      [fixed({ left: 1 }), { loads: { left: { type: 'convection', on: ['top'], value: 0, coefficient: 1 } } }],
      /same name/,
    ],
    ['a temperature on a point', [fixed({ P0: 1 })], /single point/],
    ['a material that does not conduct', [{ materials: { m: { conductivity: 0 } } }], /greater than zero/],
  ])('refuses %s', (_, changes, pattern) => expectRefusal(() => run(square(...changes)), pattern));
});

describe('transient conduction', () => {
  const transient = (duration, steps, initial) => ({
    materials: { m: { density: 2, specificHeat: 0.5 } },
    analysis: { type: 'transient', duration, steps, initial },
    mesh: { size: 0.25 },
    ...pointProbes({ T: ['T', 1, 0.5] }),
  });

  test('follows a quenched slab without ringing', async () => {
    const { probes } = await run(square(fixed({ left: 0 }), transient(0.5, 50, 100)));
    const exact = (t) =>
      sumOver(50, (n) => ((200 * (-1) ** n) / ((n + 0.5) * Math.PI)) * Math.exp(-t * ((n + 0.5) * Math.PI) ** 2));
    probes.T.history.forEach((value, step) =>
      expect(Math.abs(value - (step ? exact(step / 100) : 100))).toBeLessThan(0.2),
    );
  });

  test('converges at second order in time', async () => {
    const loads = { Q: { ...SOURCE.loads.Q, value: 'sin(pi*x/2)' } };
    const rate = Math.PI ** 2 / 4;
    const errors = [];
    for (const steps of [16, 32]) {
      const { probes } = await run(square(fixed({ left: 0 }), { loads }, transient(1, steps, 0)));
      errors.push(Math.abs(probes.T.history.at(-1) - (1 - Math.exp(-rate)) / rate));
    }
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.85);
  });
});

test('a computed temperature stresses a strip as beam theory says', async () => {
  // T = 1 − y², so away from the free ends σxx = E α (y² − 1/3).
  const { probes, warnings } = await run(
    rectangle([-8, -1, 8, 1], {
      materials: { m: { E: 3, expansion: 2, conductivity: 1 } },
      supports: { cold: { on: ['top', 'bottom'], temperature: 0 } },
      loads: { Q: { ...SOURCE.loads.Q, value: 2 }, heat: { type: 'conduction', on: ['body'], value: 0 } },
      ...pointProbes({ edge: ['sxx', 0, 1], middle: ['sxx', 0, 0] }),
    }),
  );
  expectNear(probes.edge.value, 4, 1e-3);
  expectNear(probes.middle.value, -2, 1e-3);
  expectEncloses(probes.edge, 4, { width: widthFor.estimate(0.01) });
  expect(warnings.map(({ code }) => code)).toContain('computed-temperature');
});

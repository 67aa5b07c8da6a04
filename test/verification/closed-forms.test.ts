import { describe, expect, test } from 'vitest';
import { expectEncloses, expectNear, expectPassesEnclose, widthFor } from '../support/expect';
import { merged, polygon, quarterRing, rectangle, withHole } from '../support/models';
import { solve } from '../support/solve';

const TOLERANCES = [0.1, 0.01, 1e-3, 1e-4];
const within = (tolerance, degree?) => ({ analysis: { type: 'static', tolerance }, mesh: { degree } });

async function solveAndCheckEnergy(model, exact, referenceError = 0) {
  const summary = await solve(model);
  expect(summary.converged).toBe(true);
  expectPassesEnclose(summary, exact, referenceError);
  return summary;
}

describe('Lamé: a thick cylinder in plane strain', () => {
  const a = 1;
  const b = 3;
  const E = 5;
  const bore = (nu) => ((1 + nu) * a * ((1 - 2 * nu) * a * a + b * b)) / (E * (b * b - a * a));
  const cylinder = (nu, changes) =>
    quarterRing(a, b, { physics: 'plane-strain', materials: { m: { E, nu } }, ...changes });
  const PRESSED = {
    loads: { p: { type: 'pressure', on: ['inner'], value: 1 } },
    probes: { hoop: { type: 'point', field: 'syy', at: [a, 0] } },
  };

  test.each(TOLERANCES.flatMap((tolerance) => [0.3, 0.4999].map((nu) => [tolerance, nu])))(
    'under pressure, tolerance %d, ν = %d',
    async (tolerance, nu) => {
      const { energy, probes } = await solveAndCheckEnergy(
        merged(cylinder(nu, PRESSED), within(tolerance)),
        (Math.PI * a * bore(nu)) / 4,
      );
      expect(energy).toMatchObject({ guaranteed: true });
      expectEncloses(probes.hoop, 1.25, { width: widthFor.estimate(tolerance) });
      expectNear(probes.hoop.value, 1.25, tolerance);
    },
  );

  test.each([1, 2, 3, 5, 8])('with its bore moved outwards, degree %i', async (degree) => {
    const moved = { supports: { bore: { on: ['inner'], ux: `x/${a}`, uy: `y/${a}` } } };
    await solveAndCheckEnergy(
      merged(cylinder(0.3, moved), within(degree < 3 ? 3e-3 : 1e-4, degree)),
      (Math.PI * a) / (4 * bore(0.3)),
    );
  });
});

describe('Kirsch: a hole in an infinite plate under tension', () => {
  const r2 = '(x^2 + y^2)';
  const cos2 = `((x^2 - y^2)/${r2})`;
  const sin2 = `(2*x*y/${r2})`;
  const cos4 = `(2*${cos2}^2 - 1)`;
  const sin4 = `(2*${sin2}*${cos2})`;
  const q = `(4/${r2})`;
  const sxx = `1e4*(1 - ${q}*(1.5*${cos2} + ${cos4}) + 1.5*${q}^2*${cos4})`;
  const syy = `1e4*(-${q}*(0.5*${cos2} - ${cos4}) - 1.5*${q}^2*${cos4})`;
  const sxy = `1e4*(-${q}*(0.5*${sin2} + ${sin4}) + 1.5*${q}^2*${sin4})`;
  const plate = polygon(
    [
      [2, 0],
      [10, 0],
      [10, 10],
      [0, 10],
      [0, 2],
    ],
    {
      curves: { e4: { type: 'arc', from: 'P0', to: 'P4', center: [0, 0] } },
      regions: { body: { thickness: 0.01 } },
      materials: { m: { E: 1e7, nu: 0.25 } },
      supports: { xAxis: { on: ['e0'], uy: 0 }, yAxis: { on: ['e3'], ux: 0 } },
      loads: {
        east: { type: 'traction', on: ['e1'], value: [sxx, sxy] },
        north: { type: 'traction', on: ['e2'], value: [sxy, syy] },
      },
      probes: { peak: { type: 'max', field: 'sxx' }, least: { type: 'min', field: 'syy', on: ['e4'] } },
    },
  );
  // Ramsay (1995), paper I, problem 2.
  const EXACT = 5.188448459;

  test.each(TOLERANCES)('tolerance %d', async (tolerance) => {
    const { probes } = await solveAndCheckEnergy(merged(plate, within(tolerance)), EXACT, 1e-10);
    for (const [probe, exact] of [
      [probes.peak, 3e4],
      [probes.least, -1e4],
    ]) {
      expectEncloses(probe, exact, { width: widthFor.estimate(tolerance) });
      expectNear(probe.value, exact, tolerance);
    }
    expect(Math.hypot(probes.peak.at[0], probes.peak.at[1] - 2)).toBeLessThan(0.1);
  });

  test.each([1, 2])('degree %i', (degree) => solveAndCheckEnergy(merged(plate, within(2e-3, degree)), EXACT, 1e-10));
});

test('a round inclusion of another material, under all-round tension', async () => {
  const E1 = 10;
  const nu1 = 0.2;
  const E2 = 1;
  const nu2 = 0.35;
  const a = 1;
  const b = 2.5;
  // u = C r in the core and A r + B / r outside it, with u and the radial stress continuous.
  const bulk1 = E1 / (1 - nu1);
  const bulk2 = E2 / (1 - nu2);
  const shear2 = E2 / (1 + nu2);
  const ratio = (a * a * (bulk2 - bulk1)) / (bulk1 + shear2);
  const A = 1 / (bulk2 - (shear2 * ratio) / b ** 2);
  const model = polygon([], {
    curves: {
      rim: { type: 'circle', center: [3, -2], radius: b },
      bond: { type: 'circle', center: [3, -2], radius: a },
    },
    regions: { body: { outline: ['rim'], holes: [['bond']] }, core: { outline: ['bond'], material: 'hard' } },
    materials: { m: { E: E2, nu: nu2 }, hard: { E: E1, nu: nu1 } },
    loads: { pull: { type: 'pressure', on: ['rim'], value: -1 } },
    probes: { core: { type: 'mean', field: 'sxx', on: ['core'] } },
  });
  const { probes } = await solveAndCheckEnergy(merged(model, within(1e-4)), Math.PI * b * A * (b + ratio / b));
  expectNear(probes.core.value, bulk1 * A * (1 + ratio / a ** 2), 1e-7);
});

test('a spinning disc, whose body force grows with the radius', async () => {
  const model = polygon([], {
    curves: { rim: { type: 'circle', center: [0, 0], radius: 1 } },
    regions: { body: { outline: ['rim'] } },
    loads: { spin: { type: 'body', on: ['body'], value: ['x', 'y'] } },
    probes: { centre: { type: 'point', field: 'sxx', at: [0, 0] } },
  });
  // u = (1 − ν)((3 + ν) r − (1 + ν) r³) / 8E
  const energy = (Math.PI * 0.7 * (3.3 / 4 - 1.3 / 6)) / 8;
  for (const degree of [1, 3]) {
    const { probes } = await solveAndCheckEnergy(merged(model, within(1e-3, degree)), energy);
    expectNear(probes.centre.value, 3.3 / 8, 1e-4);
  }
});

test('Inglis: an elliptical hole in a wide plate has the factor 1 + 2a/b', async () => {
  const hole = merged(withHole([0, 0], 1), {
    curves: { hole: { type: 'ellipse', radius: undefined, radii: [1, 3], angle: 90 } },
  });
  const changes = {
    loads: { pull: { type: 'pressure', on: ['top', 'bottom'], value: -1 } },
    probes: { tip: { type: 'point', field: 'syy', at: [3, 0] } },
  };
  const { probes } = await solve(rectangle([-500, -500, 500, 500], merged(merged(hole, changes), within(1e-5))));
  expectNear(probes.tip.value, 7, 2e-3);
});

test.each([100, 1000])(
  'a strip %i times as long as it is deep, in pure bending, is bracketed to rounding',
  async (length) => {
    const changes = {
      supports: { root: { on: ['left'], ux: 0, uy: '-0.15*y^2' } },
      loads: { couple: { type: 'traction', on: ['right'], value: ['y', 0] } },
    };
    const { converged, passes, energy } = await solve(rectangle([0, -0.5, length, 0.5], changes));
    expect(converged).toBe(true);
    // Rounding grows with the slenderness of the strip.
    for (const bracket of [...passes, energy]) expectEncloses(bracket, length / 24, { width: 1e-12 * length ** 2 });
  },
);

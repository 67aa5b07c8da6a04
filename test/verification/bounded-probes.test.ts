import { describe, expect, test } from 'vitest';
import { expectEncloses, expectNear, ROUNDING_WIDTH, widthFor } from '../support/expect';
import { CLAMPED, merged, polygon, quarterRing, rectangle } from '../support/models';
import { randomPolygon, range, seeded } from '../support/random';
import { solve } from '../support/solve';

const SEEDS = Number(process.env.BRACKET_SEEDS ?? 1);
const mean = (field, ...on) => ({ type: 'mean', field, on });
const reaction = (support, component) => ({ type: 'reaction', support, component });
const within = (tolerance, mesh = {}) => ({ analysis: { type: 'static', tolerance }, mesh });

/** A polygon with random supports, loads and materials, chosen among those for which the bounds are guaranteed. */
function randomPart(seed) {
  const random = seeded(5000 + seed);
  const corners = randomPolygon(random, 8);
  const vector = () => [random(-1, 1), random(-1, 1)];
  const maybe = (entry) => (random() < 0.5 ? entry : undefined);
  const second = [
    { on: ['e2'], ux: random(-1, 1), uy: `${random(-1, 1)}*x` },
    { on: ['e2'], un: random(-1, 1) },
    { on: ['e2'], spring: [random(0, 9), random(0, 3)] },
    { on: ['e2'], uy: 'tied' },
    { on: ['P3'], ux: random(-1, 1), width: 0.1 },
  ][seed % 5];
  const orthotropic = { E: undefined, nu: undefined, E1: 5, E2: 1, nu12: 0.4, G12: 0.3, angle: random(0, 180) };
  const model = polygon(corners, {
    materials: { m: { expansion: 1, density: 2, ...maybe(orthotropic) } },
    regions: { body: { thickness: random(0.5, 2) } },
    stiffeners: { rib: maybe({ on: ['e1'], area: random(0.05, 1), material: 'm' }) },
    supports: { wall: { on: ['e0'], ux: 0, uy: 0 }, second },
    loads: {
      push: { type: 'pressure', on: ['e3'], value: `${random(-1, 1)} + x` },
      twist: maybe({ type: 'moment', on: ['e1'], value: random(-1, 1) }),
      poke: maybe({ type: 'force', on: ['P2'], value: vector(), width: 0.2 }),
      weight: maybe({ type: 'gravity', on: ['body'], value: vector() }),
      heat: maybe({ type: 'temperature', on: ['body'], value: `${random(-1, 1)}*y + ${random(-1, 1)}` }),
    },
    probes: {
      edge: mean('uy', 'e1', 'e3'),
      bulk: mean('ux', 'body'),
      stress: mean(['sxx', 'syy', 'sxy'][seed % 3], 'body'),
      wall: reaction('wall', ['x', 'y', 'moment'][seed % 3]),
      second: reaction('second', ['moment', 'x', 'y'][seed % 3]),
    },
    mesh: { size: 1 },
  });
  return JSON.parse(JSON.stringify(model));
}

test.each(range(20 * SEEDS))(
  'every guaranteed bracket of random part %i contains the value of a much finer run',
  async (seed) => {
    const fine = await solve(merged(randomPart(seed), within(2e-3, { degree: 5 })));
    // A probe can be zero. The part's size and stiffness are about 1, so the energy norm is a typical value of a probe.
    const energyNorm = Math.sqrt(2 * fine.energy.value);
    // The fixed meshes have errors of tens of per cent, so their brackets can be wider than the values themselves.
    for (const [mesh, energyWidth, probeWidth] of [
      [{ degree: 1, adapt: false }, 2, 5],
      [{ degree: 2, adapt: false, element: 'plain' }, 2, 5],
      // Loads and prescribed displacements are mixed, so the energy bracket can be several times tolerance² wide.
      [{}, 0.05, widthFor.boundedProbe(0.1)],
    ]) {
      const coarse = await solve(merged(randomPart(seed), within(0.1, mesh)));
      const checks = [
        [coarse.energy, fine.energy, energyWidth, fine.energy.value],
        ...Object.entries(fine.probes).map(([name, finer]) => [
          coarse.probes[name],
          finer,
          probeWidth,
          Math.max(Math.abs(finer.value), energyNorm),
        ]),
      ];
      for (const [bracket, finer, width, scale] of checks) {
        expect(bracket.guaranteed).toBe(true);
        // The value of the finer run is a reference only if its bracket is much narrower. Otherwise the two must overlap.
        const slack =
          bracket.upper - bracket.lower < 10 * (finer.upper - finer.lower) ? (finer.upper - finer.lower) / 2 : 0;
        expectEncloses(bracket, finer.value, { width, scale, referenceError: slack / scale });
      }
      const total = Object.values(coarse.reactions).reduce(
        (sum, { force, moment }) => [sum[0] + force[0], sum[1] + force[1], sum[2] + moment],
        [...coarse.applied.force, coarse.applied.moment],
      );
      expect(total).toEqual(range(3).map(() => expect.closeTo(0, 7)));
    }
  },
);

describe.each([0.1, 0.01, 1e-3, 1e-4])('at tolerance %d', (tolerance) => {
  test("Lamé's displacements, reaction and mean stress are bracketed", async () => {
    // Plane stress, a = 1, b = 3, p = 1: σθ = (1 + 9/r²)/8 and u = r (0.7 + 1.3 · 9/r²)/8.
    const probes = {
      bore: mean('ux', 'inner'),
      rim: mean('uy', 'outer'),
      hoop: reaction('xAxis', 'y'),
      lever: reaction('xAxis', 'moment'),
      stress: mean('sxx', 'body'),
    };
    const summary = await solve(
      quarterRing(1, 3, { loads: { p: { type: 'pressure', on: ['inner'], value: 1 } }, probes, ...within(tolerance) }),
    );
    const exact = {
      bore: (2 / Math.PI) * 1.55,
      rim: (2 / Math.PI) * 0.75,
      hoop: -1,
      lever: -(4 + 9 * Math.log(3)) / 8,
      stress: 1 / 8,
    };
    for (const [name, value] of Object.entries(exact)) {
      expectEncloses(summary.probes[name], value, { width: widthFor.boundedProbe(tolerance) });
      expect(summary.probes[name].guaranteed).toBe(true);
    }
  });

  test("the mean displacements of Kirsch's hole are bracketed", async () => {
    // A ring about a unit hole under the exact tractions; the hole's edge moves by (3 cos θ, −sin θ) σ a / E.
    const c = '(x/4)';
    const s = '(y/4)';
    const q = 1 / 16;
    const radial = `(${(1 - q) / 2} + ${(1 - 4 * q + 3 * q * q) / 2}*(${c}^2 - ${s}^2))`;
    const shear = `(${-(1 + 2 * q - 3 * q * q)}*${s}*${c})`;
    const loads = {
      far: {
        type: 'traction',
        on: ['outer'],
        value: [`${radial}*${c} - ${shear}*${s}`, `${radial}*${s} + ${shear}*${c}`],
      },
    };
    const { probes } = await solve(
      quarterRing(1, 4, {
        loads,
        probes: { along: mean('ux', 'inner'), across: mean('uy', 'inner') },
        ...within(tolerance),
      }),
    );
    expectEncloses(probes.along, 6 / Math.PI, { width: widthFor.boundedProbe(tolerance) });
    expectEncloses(probes.across, -2 / Math.PI, { width: widthFor.boundedProbe(tolerance) });
  });
});

test('a cantilever 500 times as long as it is deep is bracketed', async () => {
  const changes = {
    ...CLAMPED,
    materials: { m: { nu: 0 } },
    loads: { tip: { type: 'force', on: ['right'], value: [0, 1] } },
    probes: { tip: mean('uy', 'right'), root: reaction('wall', 'moment') },
  };
  const { probes, converged } = await solve(rectangle([0, 0, 500, 1], { ...changes, ...within(1e-3) }));
  // Beam theory with shear gives 4 L³ + 2.4 L, and the ends change that by less than 1.
  const beam = 4 * 500 ** 3 + 2.4 * 500;
  expect([converged, probes.tip.guaranteed]).toEqual([true, true]);
  expectEncloses(probes.tip, beam, { width: widthFor.productOfGaps(1e-3), referenceError: 1 / beam });
  expectNear(probes.tip.value, beam, 1e-7);
  expectEncloses(probes.root, -500, { width: widthFor.productOfGaps(1e-3) });
});

test('a tolerance of 1e-4 is reached on a part with a re-entrant corner', async () => {
  const model = polygon(
    [
      [0, 0],
      [100, 0],
      [100, 30],
      [30, 30],
      [30, 100],
      [0, 100],
    ],
    {
      regions: { body: { thickness: 8 } },
      materials: { m: { E: 210000, yield: 235 } },
      supports: { wall: { on: ['e4'], ux: 0, uy: 0 } },
      loads: { p: { type: 'pressure', on: ['e2'], value: 2 }, f: { type: 'force', on: ['e1'], value: [500, -1000] } },
      probes: {
        sag: mean('uy', 'e1'),
        sway: mean('ux', 'e5'),
        peak: { type: 'max', field: 'mises' },
        corner: { type: 'point', field: 's1', at: 'P3' },
      },
      ...within(1e-4),
    },
  );
  const { converged, probes, safety, warnings } = await solve(model);
  const limits = { width: widthFor.productOfGaps(1e-4), referenceError: 1e-7 };
  // FreeFEM 4.11, quartic triangles graded to every vertex.
  expectEncloses(probes.sag, -0.28818484, limits);
  expectEncloses(probes.sway, -0.048126774, limits);
  expect([converged, probes.peak.singular, probes.corner.singular, safety.singular, probes.peak.at]).toEqual([
    true,
    true,
    true,
    true,
    [30, 30],
  ]);
  expect(safety.regular.value).toBeCloseTo(235 / probes.peak.regular.value, 12);
  expect(warnings.find(({ at }) => String(at) === '30,30').message).toMatch(
    /re-entrant corner.*add a fillet.*mean or a cut/,
  );
});

test('a probe that is zero by symmetry does not keep refinement going', async () => {
  const changes = {
    supports: { ends: { on: ['left', 'right'], ux: 0, uy: 0 } },
    loads: { p: { type: 'pressure', on: ['top'], value: 1 } },
    probes: { drift: mean('ux', 'top'), thrust: reaction('ends', 'x') },
  };
  const { converged, probes, elements } = await solve(rectangle([0, 0, 4, 1], changes));
  expect([converged, elements < 1000]).toEqual([true, true]);
  // The scales are the total load of 4, and the deflection of a clamped beam without shear, p L⁴ / 384 E I = 8.
  expectEncloses(probes.drift, 0, { width: widthFor.productOfGaps(0.01), scale: 8 });
  expectEncloses(probes.thrust, 0, { width: ROUNDING_WIDTH, scale: 4 });
});

test('on a free part a mean displacement is bounded, and is measured from the mean rigid-body motion', async () => {
  const loads = {
    east: { type: 'traction', on: ['right'], value: ['y', 0] },
    west: { type: 'traction', on: ['left'], value: ['-y', 0] },
  };
  const { probes } = await solve(
    rectangle([-2, -1, 2, 1], { materials: { m: { nu: 0 } }, loads, probes: { end: mean('uy', 'right') } }),
  );
  // uy = −x²/2 + 2/3
  expectEncloses(probes.end, -4 / 3, { width: ROUNDING_WIDTH });
  expect(probes.end.guaranteed).toBe(true);
});

test('a reaction where two supports constrain the same direction is only estimated', async () => {
  const changes = {
    supports: { wall: { on: ['left'], ux: 0, uy: 0 }, bed: { on: ['bottom'], uy: 0 } },
    loads: { p: { type: 'pressure', on: ['top'], value: 1 } },
  };
  const { probes } = await solve(
    rectangle([0, 0, 2, 1], { ...changes, probes: { up: reaction('wall', 'y'), along: reaction('wall', 'x') } }),
  );
  expect([probes.up.guaranteed, probes.up.lower, probes.up.reason, probes.along.guaranteed]).toEqual([
    false,
    undefined,
    expect.stringContaining('meets another'),
    true,
  ]);
});

test('where the stress rises all the way to a singular point, the regular peak is at the radius of that point', async () => {
  const { probes } = await solve(
    rectangle([0, 0, 10, 1], {
      ...CLAMPED,
      loads: { p: { type: 'pressure', on: ['top'], value: 1 } },
      probes: { peak: { type: 'max', field: 'sxx', on: ['top'] } },
    }),
  );
  expect(probes.peak).toMatchObject({
    singular: true,
    at: [0, 1],
    regular: { at: [expect.closeTo(0.1, 9), 1], radius: 0.1 },
  });
  // Beam theory gives 3 p (L − x)² / h².
  expectNear(probes.peak.regular.value, 3 * (10 - 0.1) ** 2, 0.05);
});

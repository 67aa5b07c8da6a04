// The lower and upper bounds on frequencies, against exact spectra with double roots, down to meshes that are too coarse.
import { describe, expect, test } from 'vitest';
import { triangleMeshing } from '../../solver/adaptivity/triangle-meshing';
import { EigenvalueCount } from '../../solver/analyses/common/eigenvalue-count';
import { methodFor } from '../../solver/methods';
import { expectEncloses } from '../support/expect';
import { CLAMPED, merged, problemOf, rectangle, SIDES, withHole } from '../support/models';
import { all, disc, held, plateOf, squarePlate } from '../support/plates';
import { range } from '../support/random';
import { run } from '../support/solve';

const NU = 0.3;
const SHEAR_MODULUS = 1 / (2 * (1 + NU));
const PLANE_MODULUS = 1 / (1 - NU ** 2);
const DENSE = { materials: { m: { density: 1 } } };

/** J_n if `sign` is −1, and I_n if it is 1, by their series. Returns the value and x times the derivative. */
function bessel(n, x, sign = -1) {
  let term = range(n, 1).reduce((product, k) => (product * x) / 2 / k, 1);
  const sums = [0, 0];
  for (let k = 0; k < 60; term *= (sign * (x / 2) ** 2) / ((k + 1) * (n + k + 1)), k++) {
    sums[0] += term;
    sums[1] += (n + 2 * k) * term;
  }
  return sums;
}

/** The roots up to `end` of a function of the harmonic n and of x, in order. Those with n > 0 are double. */
function rootsOf(f, end) {
  return range(12)
    .flatMap((n) =>
      range(Math.round(end * 50) - 10, 10).flatMap((step) => {
        let [low, high] = [step / 50, (step + 1) / 50];
        if (f(n, low) * f(n, high) > 0) return [];
        for (let i = 0; i < 50; i++) {
          if (f(n, low) * f(n, (low + high) / 2) > 0) low = (low + high) / 2;
          else high = (low + high) / 2;
        }
        return n ? [low, low] : [low];
      }),
    )
    .sort((a, b) => a - b);
}

/** The eigenvalues of a disc in plane stress. `conditions` gives two rows from those of u_r, u_θ, σ_r and τ at the rim. */
function discEigenvalues(conditions) {
  const determinant = (n, k) => {
    const [a, da] = bessel(n, k * Math.sqrt(SHEAR_MODULUS / PLANE_MODULUS));
    const [b, db] = bessel(n, k);
    const [first, second] = conditions({
      radial: [da, n * b],
      hoop: [-n * a, -db],
      normal: [-2 * da + (2 * n * n - k * k) * a, 2 * n * (db - b)].map((each) => SHEAR_MODULUS * each),
      shear: [-2 * n * (da - a), 2 * db + (k * k - 2 * n * n) * b],
    });
    return first[0] * second[1] - first[1] * second[0];
  };
  return rootsOf(determinant, 9).map((k) => SHEAR_MODULUS * k * k);
}

/** The eigenvalues of a thin circular plate with D = 1 and a unit mass per area. */
function roundPlateEigenvalues(isClamped) {
  const determinant = (n, k) => {
    const [j, dj] = bessel(n, k);
    const [i, di] = bessel(n, k, 1);
    return isClamped ? dj * i - di * j : (1 - NU) * (dj * i - di * j) + 2 * k * k * i * j;
  };
  return rootsOf(determinant, 11).map((k) => k ** 4);
}

const overPairs = (first, f) =>
  range(8, first)
    .flatMap((m) => range(8, first).flatMap((n) => f(m, n, Math.PI ** 2 * (m * m + n * n))))
    .sort((a, b) => a - b);
const rim = (support) => ({ supports: { rim: { on: ['rim'], ...support } } });

const CASES = [
  [
    'a square on rollers',
    rectangle([0, 0, 1, 1], all(DENSE, { supports: { all: { on: SIDES, un: 0 } } })),
    () => overPairs(0, (m, n, k) => [...(m + n ? [PLANE_MODULUS * k] : []), ...(m * n ? [SHEAR_MODULUS * k] : [])]),
  ],
  ['a free disc', disc(DENSE), () => discEigenvalues(({ normal, shear }) => [normal, shear])],
  ['a fixed disc', disc(DENSE, rim({ ux: 0, uy: 0 })), () => discEigenvalues(({ radial, hoop }) => [radial, hoop])],
  ['a disc on rollers', disc(DENSE, rim({ un: 0 })), () => discEigenvalues(({ radial, shear }) => [radial, shear])],
  [
    'a disc on springs',
    disc(DENSE, rim({ spring: [2, 0] })),
    () => discEigenvalues(({ radial, normal, shear }) => [normal.map((each, i) => each + 2 * radial[i]), shear]),
  ],
  ['a simply supported square plate', squarePlate(held({ simple: SIDES })), () => overPairs(1, (m, n, k) => [k * k])],
  [
    'a thick square plate',
    squarePlate(plateOf('plate-thick', 0.2), held({ simple: SIDES })),
    () => overPairs(1, (m, n, k) => [(k * k) / (1 + (k * 0.2 ** 2) / 3.5)]),
  ],
  ['a clamped round plate', disc(plateOf(), held({ clamped: ['rim'] })), () => roundPlateEigenvalues(true)],
  ['a simply supported round plate', disc(plateOf(), held({ simple: ['rim'] })), () => roundPlateEigenvalues(false)],
];

const hertz = (eigenvalue) => Math.sqrt(eigenvalue) / (2 * Math.PI);
const modal = (modes, mesh = {}) => ({ analysis: { type: 'modal', modes }, mesh });

describe.each(CASES)('%s', (name, model, eigenvalues) => {
  // Five modes end between the two halves of a double root in most of these.
  test.each(name.includes('plate') ? [name.includes('thick') ? 4 : 3] : [2, 3, 5])(
    'has guaranteed brackets on its first mesh at degree %i',
    async (degree) => {
      const { frequencies } = await run(merged(model, modal(5, { degree, adapt: false })));
      const exact = eigenvalues();
      frequencies.forEach((frequency, mode) => {
        expect(frequency.guaranteed, frequency.reason).toBe(true);
        expectEncloses(frequency, hertz(exact[mode]), {
          width: 0.1,
          referenceError: 1e-11,
        });
      });
    },
  );

  test('has no eigenvalue that the count misses, even just below the level', async () => {
    const problem = problemOf(merged(model, modal(1)));
    const formulation = await methodFor(problem).modal(problem);
    const { mesh } = await triangleMeshing(problem).generate();
    const rigidCount = formulation.discretise(mesh).rigidMotions.length;
    const counting = new EigenvalueCount(
      mesh,
      formulation.meshing.refinement(formulation.degree, new Map()),
      formulation.counterOn,
    );
    const exact = eigenvalues();
    for (const level of [0, 2, 5].map((mode) => (1 + 1e-7) * exact[mode])) {
      const below = (limit) => rigidCount + exact.filter((value) => value < limit).length;
      const count = counting.limitBelow(level);
      expect(count).toBeGreaterThanOrEqual(below(level));
      expect(count).toBeLessThanOrEqual(below(1.4 * level));
    }
  });
});

// To first order, the square of a mode's error limits the relative error of its eigenvalue. The proof may double that.
test.each([
  ['a square on rollers', 6, {}],
  ['a free disc', 6, {}],
  ['a fixed disc', 5, {}],
  ['a square on rollers', 25, { degree: 3, size: 0.35 }],
])('%s has %i brackets that are at most twice as wide as their estimates', async (name, modes, mesh) => {
  const [, model, eigenvalues] = CASES.find(([each]) => each === name);
  const { frequencies, error } = await run(merged(model, modal(modes, { ...mesh, adapt: false })));
  const exact = eigenvalues();
  frequencies.forEach((frequency, mode) => {
    expect(frequency.guaranteed).toBe(true);
    expectEncloses(frequency, hertz(exact[mode]), { width: 0.1, referenceError: 1e-11 });
    expect(1 - (frequency.lower / frequency.upper) ** 2).toBeLessThan(2 * error ** 2);
  });
});

// The elements of a narrow ring reach far beyond their straight triangles, where polynomials of high degree are large.
test.each([6, 7, 8])('rounding leaves the bracket of a narrow annular plate right at degree %i', async (degree) => {
  const ring = merged(disc(plateOf(), held({ simple: ['rim'] })), {
    curves: { inner: { type: 'circle', center: [0, 0], radius: 0.8 } },
    regions: { body: { holes: [['inner']] } },
  });
  const [first] = (await run(merged(ring, modal(1, { degree, size: 1, adapt: false })))).frequencies;
  expect(first.guaranteed).toBe(true);
  // The first root of the determinant of J₀, Y₀, I₀ and K₀ for a free inner edge, computed with mpmath.
  expectEncloses(first, hertz(91.30726266163495), { width: 1e-7, referenceError: 1e-15 });
});

// Its frequencies crowd together, and its elements are slender and curved. In the first mode it shears in a circle.
test.each([5, 6])('a narrow ring that is fixed on both edges has %i useful brackets', async (modes) => {
  const ring = merged(disc(DENSE, rim({ on: ['rim', 'inner'], ux: 0, uy: 0 })), {
    curves: { inner: { type: 'circle', center: [0, 0], radius: 0.8 } },
    regions: { body: { holes: [['inner']] } },
  });
  const { frequencies } = await run(merged(ring, modal(modes, { degree: 3, size: 0.5, adapt: false })));
  expect(frequencies).toHaveLength(modes);
  for (const { guaranteed, uncertainty, value } of frequencies) {
    expect(guaranteed).toBe(true);
    expect(uncertainty / value).toBeLessThan(0.01);
  }
  // The first root of J₁(0.8 k) Y₁(k) − J₁(k) Y₁(0.8 k), computed with mpmath.
  expectEncloses(frequencies[0], hertz(SHEAR_MODULUS * 15.737551889441464 ** 2), {
    width: 1e-2,
    referenceError: 1e-14,
  });
});

test('a bar with stiffeners on both edges has the axial frequencies of its sum of masses', async () => {
  // With ν = 0 and the same material, the stiffeners move with the sheet. The rollers leave only axial modes this low.
  const changes = {
    materials: { m: { nu: 0, density: 1 } },
    stiffeners: { edges: { on: ['top', 'bottom'], area: 0.05, material: 'm' } },
    supports: { wall: { on: ['left'], ux: 0 }, guides: { on: ['top', 'bottom'], uy: 0 } },
  };
  const { frequencies } = await run(rectangle([0, 0, 1, 0.1], all(changes, modal(3))));
  frequencies.forEach((frequency, mode) => {
    expect(frequency.guaranteed).toBe(true);
    expectEncloses(frequency, (2 * mode + 1) / 4, { width: 1e-4 });
  });
});

test.each([
  [
    'a curved stiffener',
    rectangle(
      [0, 0, 2, 1],
      all(DENSE, CLAMPED, withHole([1, 0.5], 0.2), {
        stiffeners: { ring: { on: ['hole'], area: 0.1, material: 'm' } },
      }),
    ),
    'stiffener "ring" is curved',
  ],
  [
    'a plate of degree 2',
    squarePlate(held({ simple: SIDES }), { mesh: { degree: 2 } }),
    'a lower bound needs degree 3',
  ],
])('%s keeps its upper bounds, and says why the lower ones are estimates', async (_, model, reason) => {
  const { frequencies } = await run(merged(model, modal(1, { adapt: false })));
  expect(frequencies[0]).toMatchObject({ guaranteed: false, isUpperGuaranteed: true, reason });
});

import { describe, expect, test } from 'vitest';
import { curvedConductor, curvedPlanePart } from '../support/curved-parts';
import { expectEncloses } from '../support/expect';
import { byX, byY, randomPolynomial, scaled, sum, textOf, times, valueOf } from '../support/manufactured';
import { merged } from '../support/models';
import { all, disc, held, plateOf } from '../support/plates';
import { range, seeded } from '../support/random';
import { solve } from '../support/solve';
import { gauss } from '../../solver/polynomials/legendre';

const SEEDS = Number(process.env.BRACKET_SEEDS ?? 1);

/**
 * The coarsest mesh of these parts has an error of up to about 30 % at degree 1, and each degree divides that by 2 or
 * more. The energy is the sum of two problems that may be singular, so its bracket is limited only by the error itself.
 */
const widthAt = (degree) => 3 / 2 ** degree;

describe.each([
  ['plane part', curvedPlanePart],
  ['conductor', curvedConductor],
])(
  'on the coarsest mesh, every bracket of a random curved %s is guaranteed and contains the exact value',
  (_, make) => {
    test.each(range(12 * SEEDS))('seed %i', async (seed) => {
      const { model, energy, values } = make(seeded(7000 + seed));
      const summary = await solve(merged(model, { mesh: { degree: 1 + (seed % 4), size: 5, adapt: false } }));
      const width = widthAt(summary.degree);
      expect(summary.energy.guaranteed, summary.energy.reason).toBe(true);
      expectEncloses(summary.energy, energy, { width });
      for (const [name, value] of Object.entries(values)) {
        const probe = summary.probes[name];
        // The reaction of a support that meets a roller has no bounds.
        if (probe.reason?.includes('meets another')) continue;
        expect(probe.guaranteed, `${name}: ${probe.reason}`).toBe(true);
        expectEncloses(probe, value, { width, scale: Math.sqrt(energy) });
      }
    });
  },
);

const laplacian = (p) => sum(byX(byX(p)), byY(byY(p)));

/** ∫ p over an ellipse about the origin, exactly for the degrees that occur here. */
function overEllipse(p, [a, b]) {
  const { points, weights } = gauss(16);
  let total = 0;
  for (const step of range(48)) {
    const angle = (2 * Math.PI * step) / 48;
    points.forEach((s, i) => {
      const r = (1 + s) / 2;
      total += (weights[i] / 2) * r * valueOf(p, [a * r * Math.cos(angle), b * r * Math.sin(angle)]);
    });
  }
  return (total * a * b * 2 * Math.PI) / 48;
}

// With b = 1 − x²/a² − y²/b², the rotations ∇f and the deflection f − (D / S) ∇²f vanish on the ellipse if f has the
// factor b² in a thin plate, and b³ in a thick one. The pressure is ∇⁴f.
test.each(range(6 * SEEDS))('the brackets of clamped elliptic plate %i contain the exact values', async (seed) => {
  const random = seeded(8000 + seed);
  const isThick = seed % 2 === 1;
  const radii = [1, random(0.4, 1)];
  const thickness = 10 ** random(-2, -0.5);
  const bubble = [
    [1, 0, 0],
    [-1, 2, 0],
    [-1 / radii[1] ** 2, 0, 2],
  ];
  const f = [randomPolynomial(random, 2), bubble, bubble, ...(isThick ? [bubble] : [])].reduce(times);
  const q = laplacian(laplacian(f));
  const w = sum(f, scaled(laplacian(f), isThick ? -(thickness ** 2) / 3.5 : 0));
  const changes = all(plateOf(isThick ? 'plate-thick' : 'plate-thin', thickness), held({ clamped: ['rim'] }), {
    loads: { q: { type: 'pressure', on: ['body'], value: textOf(q) } },
    probes: { mean: { type: 'mean', field: 'w', on: ['body'] } },
    mesh: { degree: 3, size: 5, adapt: false },
  });
  const { energy, probes } = await solve({
    ...disc(changes),
    curves: { rim: { type: 'ellipse', center: [0, 0], radii } },
  });
  const exact = overEllipse(times(q, w), radii) / 2;
  expect([energy.guaranteed, probes.mean.guaranteed]).toEqual([true, true]);
  // The pressure of a thick plate has degree 4, of which these few elements balance only the linear part.
  const width = isThick ? 15 : 0.1;
  expectEncloses(energy, exact, { width });
  expectEncloses(probes.mean, overEllipse(w, radii) / (Math.PI * radii[1]), {
    width: width / 100,
    scale: Math.sqrt(exact),
  });
});

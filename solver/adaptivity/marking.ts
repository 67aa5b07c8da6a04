// Chooses the next mesh so that every element would have the same error (Babuška and Rheinboldt 1978). Where the
// solution is smooth, one bisection divides the squared error by 2^(p + 1); at a vertex where it goes as r^λ, by 2^λ.
import { clamp } from '../../app/geometry/vector';
import { sumOf } from '../linalg/dense';
import type { Mesh } from '../mesh/mesh';
import type { RefinementPlan } from '../mesh/refine';
import type { Singularity } from '../singularities/singularity';

/** One pass aims at no more than this fall in error, since a coarse mesh does not show where the last errors will be. */
const LARGEST_STRIDE = 15;
/** Aiming below the tolerance saves a last small pass. */
const AIM = 0.6;
const MOST_BISECTIONS = 4;
/** A strong singularity gains little from each grading, so it may have as many as divide its squared error by 2⁸. */
const mostGradings = (exponent: number): number => clamp(Math.ceil(8 / exponent), 20, 40);
/** What is assumed at a vertex that is not singular, where loads or curvature may still jump. */
const MILD_EXPONENT = 1.5;
/**
 * Some of the squared error may be out of reach. The rest is brought down to this share of that and no further, since
 * more elements would not show in the sum.
 */
const NEGLIGIBLE = 0.15;

/** Adds to a plan what should bring an error, whose square `shares` add up to, towards the tolerance. */
export function planTowards(
  plan: RefinementPlan,
  mesh: Mesh,
  shares: Float64Array,
  error: number,
  tolerance: number,
  degree: number,
  singular: ReadonlyMap<number, Singularity>,
): void {
  planRefinement(plan, mesh, shares, Math.max(AIM * tolerance, error / LARGEST_STRIDE) ** 2, degree, singular);
}

/** Adds to a plan what should narrow a bracket that is `excess` times too wide. Its `shares` add up to 1. */
export function planNarrowing(
  plan: RefinementPlan,
  mesh: Mesh,
  shares: Float64Array,
  excess: number,
  degree: number,
  singular: ReadonlyMap<number, Singularity>,
): void {
  // A width is a product of two errors, so it falls as the square of one.
  planRefinement(plan, mesh, shares, Math.max(AIM ** 2 / excess, LARGEST_STRIDE ** -2), degree, singular);
}

/** Adds to a plan what should bring the sum of `shares` down to `goal`, or as near to it as is worth while. */
function planRefinement(
  plan: RefinementPlan,
  mesh: Mesh,
  shares: Float64Array,
  goal: number,
  degree: number,
  singular: ReadonlyMap<number, Singularity>,
): void {
  const cornersOf = (element: number): number[] =>
    [...mesh.triangles.subarray(3 * element, 3 * element + 3)].filter((point) => point < mesh.part.vertices.length);
  const exponentAt = (vertex: number): number => singular.get(vertex)?.exponent ?? MILD_EXPONENT;
  const exponents = shares.map((_, element) => Math.min(...cornersOf(element).map(exponentAt)));
  const logShares = shares.map(Math.log2);

  // Two bisections halve an element's size.
  const room = shares.map((_, element) =>
    Math.max(0, Math.ceil(2 * Math.log2(mesh.diameter(element) / (plan.finest ?? 0)))),
  );

  const steps = (element: number, logLimit: number): number => {
    const excess = logShares[element] - logLimit;
    if (!(excess > 0)) return 0;
    const exponent = exponents[element];
    return exponent < Infinity
      ? Math.min(room[element], mostGradings(exponent), Math.ceil(excess / exponent))
      : Math.min(room[element], MOST_BISECTIONS, Math.ceil(excess / (degree + 2)));
  };
  const left = (element: number, logLimit: number): number =>
    shares[element] / 2 ** (steps(element, logLimit) * Math.min(exponents[element], degree));
  const predicted = (logLimit: number): number => shares.reduce((sum, _, element) => sum + left(element, logLimit), 0);

  const total = sumOf(shares);
  const irreducible = sumOf(shares.filter((_, element) => !room[element]));
  if (total <= (1 + 2 * NEGLIGIBLE) * irreducible && irreducible > goal) return;
  // What this pass must leave at the vertices and in the smallest elements, however much it refines.
  const remaining = sumOf(
    shares.map((_, element) => (exponents[element] < Infinity || !room[element] ? left(element, -Infinity) : 0)),
  );
  const target = Math.max(goal, remaining + Math.min(NEGLIGIBLE * remaining, (total - remaining) / 4));

  let high = logShares.reduce((most, value) => Math.max(most, value), -Infinity);
  let low = Math.min(high - 1, Math.log2(target / shares.length) - 2);
  for (let step = 0; step < 12; step++) {
    const middle = (low + high) / 2;
    if (predicted(middle) <= target) low = middle;
    else high = middle;
  }

  shares.forEach((_, element) => {
    const count = steps(element, low);
    plan.bisections[element] = Math.max(
      plan.bisections[element],
      exponents[element] < Infinity ? Math.min(1, count) : count,
    );
    for (const vertex of count ? cornersOf(element) : []) {
      if (exponentAt(vertex) === exponents[element])
        plan.gradings.set(vertex, Math.max(count, plan.gradings.get(vertex) ?? 0));
    }
  });
}

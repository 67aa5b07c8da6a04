// Chooses the next mesh so that every element would have the same error (Babuška and Rheinboldt 1978). Where the
// solution is smooth, one bisection divides the squared error by 2^(p + 1); at a vertex where it goes as r^λ, by 2^λ.
import type { Mesh } from '../mesh/mesh';
import type { RefinementPlan } from '../mesh/refine';
import type { Singularity } from '../physics';

const MOST_BISECTIONS = 4;
const MOST_GRADINGS = 20;
/** What is assumed at a vertex that is not singular, where loads or curvature may still jump. */
const MILD_EXPONENT = 1.5;

/** Adds to a plan what should bring the sum of `shares` down to `goal`. */
export function planRefinement(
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

  const steps = (element: number, logLimit: number): number => {
    const excess = logShares[element] - logLimit;
    if (!(excess > 0)) return 0;
    const exponent = exponents[element];
    return exponent < Infinity
      ? Math.min(MOST_GRADINGS, Math.ceil(excess / exponent))
      : Math.min(MOST_BISECTIONS, Math.ceil(excess / (degree + 2)));
  };
  const predicted = (logLimit: number): number =>
    shares.reduce(
      (sum, share, element) => sum + share / 2 ** (steps(element, logLimit) * Math.min(exponents[element], degree)),
      0,
    );

  let high = logShares.reduce((most, value) => Math.max(most, value), -Infinity);
  let low = Math.min(high - 1, Math.log2(goal / shares.length) - 2);
  for (let step = 0; step < 12; step++) {
    const middle = (low + high) / 2;
    if (predicted(middle) <= goal) low = middle;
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

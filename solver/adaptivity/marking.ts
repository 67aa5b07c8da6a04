// Chooses the next mesh so that every element would have the same error (Babuška and Rheinboldt 1978). Where the
// solution is smooth, one bisection divides the squared error by 2^(p + 1); at a vertex where it goes as r^λ, by 2^λ.
import { clamp } from '../../app/geometry/vector';
import { sumOf } from '../linalg/vectors';
import type { Mesh } from '../mesh/mesh';
import { requestBisections, type RefinementPlan } from '../mesh/refine';
import type { Singularity } from '../singularities/singularity';

/**
 * The largest factor by which one pass tries to reduce the error. A coarse mesh does not show where the error will be
 * on a much finer one.
 */
const MAX_ERROR_REDUCTION = 15;
/**
 * A pass aims at this fraction of the tolerance. Aiming at the tolerance itself would often miss it, and cost another
 * pass.
 */
const TARGET_FRACTION = 0.6;
/**
 * The maximum number of bisections of an element in one pass. Each doubles the number of elements, and the predicted
 * rate of convergence is not reliable over more.
 */
const MAX_BISECTIONS = 4;
/**
 * The maximum number of gradings in one pass. A grading bisects only the elements at a vertex, and divides their
 * squared error by 2^λ, so 8 / λ gradings divide it by 2⁸. Gradings add few elements, so the limit is never below 20.
 * It is never above 40.
 */
const maxGradings = (exponent: number): number => clamp(Math.ceil(8 / exponent), 20, 40);
/** The exponent λ that is assumed at a vertex that is not singular. Loads or the curvature may still jump there. */
const MILD_EXPONENT = 1.5;
/**
 * Some of the squared error may be impossible to remove in this pass. The removable error is reduced only to this
 * fraction of that part, since more elements would hardly change the sum.
 */
const NEGLIGIBLE_FRACTION = 0.15;
/**
 * The number of steps in the binary search for log₂ of the allowed error per element. The result is then much more
 * precise than the effect of one bisection of an element.
 */
const SEARCH_STEPS = 12;

/**
 * Adds to a plan the refinement that should bring an error towards the tolerance. `shares` add up to the square of the
 * error.
 */
export function planTowards(
  plan: RefinementPlan,
  mesh: Mesh,
  shares: Float64Array,
  error: number,
  tolerance: number,
  degree: number,
  singular: ReadonlyMap<number, Singularity>,
): void {
  planRefinement(
    plan,
    mesh,
    shares,
    Math.max(TARGET_FRACTION * tolerance, error / MAX_ERROR_REDUCTION) ** 2,
    degree,
    singular,
  );
}

/**
 * Adds to a plan the refinement that should narrow a bracket that is `excess` times too wide. Its `shares` add up to 1.
 */
export function planNarrowing(
  plan: RefinementPlan,
  mesh: Mesh,
  shares: Float64Array,
  excess: number,
  degree: number,
  singular: ReadonlyMap<number, Singularity>,
): void {
  // A bracket's width is the product of the primal and the adjoint error, so it falls as the square of an error.
  planRefinement(
    plan,
    mesh,
    shares,
    Math.max(TARGET_FRACTION ** 2 / excess, MAX_ERROR_REDUCTION ** -2),
    degree,
    singular,
  );
}

/**
 * Adds to a plan the refinement that should bring the sum of `shares` down to `goal`. If that cannot be reached in one
 * pass, it refines only as far as the sum still falls noticeably.
 */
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

  // How many more bisections each element can take before it has the smallest allowed size. Two bisections halve its
  // size.
  const bisectionsLeft = shares.map((_, element) =>
    Math.max(0, Math.ceil(2 * Math.log2(mesh.diameter(element) / (plan.finest ?? 0)))),
  );

  const steps = (element: number, logLimit: number): number => {
    const excess = logShares[element] - logLimit;
    if (!(excess > 0)) return 0;
    const exponent = exponents[element];
    return exponent < Infinity
      ? Math.min(bisectionsLeft[element], maxGradings(exponent), Math.ceil(excess / exponent))
      : Math.min(bisectionsLeft[element], MAX_BISECTIONS, Math.ceil(excess / (degree + 2)));
  };
  const errorAfter = (element: number, logLimit: number): number =>
    shares[element] / 2 ** (steps(element, logLimit) * Math.min(exponents[element], degree));
  const predicted = (logLimit: number): number =>
    shares.reduce((sum, _, element) => sum + errorAfter(element, logLimit), 0);

  const total = sumOf(shares);
  const irreducible = sumOf(shares.filter((_, element) => !bisectionsLeft[element]));
  if (total <= (1 + 2 * NEGLIGIBLE_FRACTION) * irreducible && irreducible > goal) return;
  // This much of the squared error stays at the vertices and in the smallest elements, however much this pass refines.
  const remaining = sumOf(
    shares.map((_, element) =>
      exponents[element] < Infinity || !bisectionsLeft[element] ? errorAfter(element, -Infinity) : 0,
    ),
  );
  const target = Math.max(goal, remaining + Math.min(NEGLIGIBLE_FRACTION * remaining, (total - remaining) / 4));

  // A binary search finds the largest squared error per element that still brings the predicted sum down to the target.
  let high = logShares.reduce((largest, value) => Math.max(largest, value), -Infinity);
  let low = Math.min(high - 1, Math.log2(target / shares.length) - 2);
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const middle = (low + high) / 2;
    if (predicted(middle) <= target) low = middle;
    else high = middle;
  }

  shares.forEach((_, element) => {
    const count = steps(element, low);
    requestBisections(plan, element, exponents[element] < Infinity ? Math.min(1, count) : count);
    for (const vertex of count ? cornersOf(element) : []) {
      if (exponentAt(vertex) === exponents[element])
        plan.gradings.set(vertex, Math.max(count, plan.gradings.get(vertex) ?? 0));
    }
  });
}

/** Adds to a plan the bisections that divide the size of each element by its factor. Two bisections halve a size. */
export function planShrinkage(plan: RefinementPlan, factors: Float64Array): void {
  factors.forEach((factor, element) => {
    if (factor > 1) requestBisections(plan, element, Math.min(MAX_BISECTIONS, Math.ceil(2 * Math.log2(factor))));
  });
}

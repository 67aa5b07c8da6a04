// A lower bound on the lowest eigenvalue of a scalar problem that is not zero, from Sturm counts on a coarse mesh.
import { triangleMeshing } from '../adaptivity/triangle-meshing';
import { eigenvaluesBelow } from '../algorithms/dynamics/dynamic-system';
import { EigenvalueCount } from '../analyses/common/eigenvalue-count';
import type { ScalarProblem } from '../elements/setup';
import { equilibratedOn, scalarCounter } from '../elements/softened-model';
import type { Mesh } from '../mesh/mesh';

/** The search multiplies or divides its guess by this factor, at most so many times, until it has passed the eigenvalue. */
const SEARCH_FACTOR = 8;
const MAX_SEARCH_STEPS = 40;
/** These bisections leave a factor of 1.14, which widens the error of the temperatures by 7 % at most. */
const BISECTIONS = 4;
/** The softened model has lower eigenvalues than the plain one, so these shares of the plain one are tried in turn. */
const SHARES = [0.9, 0.5, 0.1];

/** `massOf` gives the mass per area of each face. If the bound cannot be proved, `value` is an estimate. */
export function lowestEigenvalueLimit(
  mesh: Mesh,
  setup: ScalarProblem,
  massOf: (face: number) => number,
): { value: number; isProved: boolean } {
  const { problem, theory, freeMotions } = setup;
  const equilibrated = equilibratedOn(mesh, setup, massOf);
  const isBelow = (level: number): boolean => eigenvaluesBelow(equilibrated.system, level) <= freeMotions.length;
  let low = theory.laws[0].stiffness[0] / problem.part.size ** 2;
  let steps = 0;
  while (!isBelow(low) && steps++ < MAX_SEARCH_STEPS) low /= SEARCH_FACTOR;
  while (isBelow(low * SEARCH_FACTOR) && steps++ < MAX_SEARCH_STEPS) low *= SEARCH_FACTOR;
  for (let step = 0, factor = Math.sqrt(SEARCH_FACTOR); step < BISECTIONS; step++, factor = Math.sqrt(factor))
    if (isBelow(low * factor)) low *= factor;
  const counting = new EigenvalueCount(mesh, triangleMeshing(problem).refinement(theory.degree, new Map()), (each) =>
    scalarCounter(each, setup, massOf, each === mesh ? equilibrated : undefined),
  );
  const share = SHARES.find((each) => counting.limitBelow(each * low) === freeMotions.length);
  return { value: (share ?? 1) * low, isProved: share !== undefined };
}

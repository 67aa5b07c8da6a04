import { HIGHEST_DEGREE } from '../../../../app/model/keys';
import type { Problem } from '../../../../app/problem/problem';
import type { Elasticity, Law } from '../../../materials/elasticity';
import { boundaryConditionsOf, hasSlightKink, type BoundaryConditions } from './boundary-conditions';
import { degreesNeeded, loadingOf, type PlaneLoading } from './loading';
import { RigidMotions } from './rigid-motions';

/** Everything about a plane problem that does not depend on the mesh. */
export interface PlaneProblem {
  problem: Problem;
  /** The degree p of the equilibrium elements. The displacement elements have degree p + 1. */
  degree: number;
  hasInertia: boolean;
  /** The elastic law of each face. */
  elasticity: Elasticity[];
  boundaryConditions: BoundaryConditions;
  rigid: RigidMotions;
  /** The loading of each scenario. */
  loadings: PlaneLoading[];
  hasSlightKink: boolean;
}

export interface PlaneOptions {
  /** Whether inertia forces act, as in a modal or a transient analysis. */
  hasInertia?: boolean;
  /**
   * An earlier problem that differs only in its loads. Its boundary conditions are reused, because the assembled models
   * refer to those objects.
   */
  earlier?: PlaneProblem;
}

export function planeProblem(
  problem: Problem,
  law: Law,
  { hasInertia = false, earlier }: PlaneOptions = {},
): PlaneProblem {
  const boundaryConditions = earlier?.boundaryConditions ?? boundaryConditionsOf(problem);
  const loadings = problem.scenarios.map(({ factors }) =>
    loadingOf(problem, boundaryConditions, (entry) => factors.get(entry.case) ?? 0),
  );
  return {
    problem,
    degree: chooseDegree(problem, loadings[0], hasInertia),
    hasInertia,
    elasticity: problem.sections.map(law),
    boundaryConditions,
    rigid: earlier?.rigid ?? new RigidMotions(problem.part, boundaryConditions),
    loadings,
    hasSlightKink: hasSlightKink(problem, boundaryConditions),
  };
}

/**
 * A computed temperature comes from another mesh, so it is replaced by a polynomial on each element. Its degree is so much
 * higher than that of the stresses that the change is small beside the gap.
 */
export const fittedDegree = ({ degree }: PlaneProblem): number => degree + 3;

/** The polynomial degree of each temperature load, as the elements see it. */
export const temperatureDegrees = (setup: PlaneProblem): number[] =>
  setup.loadings[0].temperatureChanges.map(({ computed, degree }) => (computed ? fittedDegree(setup) : degree));

/** The polynomial degree of the stresses, thermal stresses included. */
export const stressDegree = (setup: PlaneProblem): number => Math.max(setup.degree, ...temperatureDegrees(setup));

/** The highest degree that is chosen automatically for unsplit triangles. */
const MAX_UNSPLIT_DEGREE = 4;

/**
 * The degree for a tolerance. Displacement elements of degree 4 and above, which go with p ≥ 3, do not lock (Scott and
 * Vogelius 1985). A low degree needs many more elements for a tight tolerance, and a high degree wastes time on a loose
 * tolerance.
 */
function efficientDegree(tolerance: number): number {
  if (tolerance >= 5e-3) return 3;
  if (tolerance >= 3e-4) return 4;
  return tolerance >= 1e-5 ? 5 : 6;
}

function chooseDegree({ model: { mesh }, tolerance }: Problem, loading: PlaneLoading, hasInertia: boolean): number {
  // Degree 1 balances the resultant of a body force or an inertia force on an element, but not its moment.
  const hasVaryingForce = hasInertia || loading.bodyLoads.some(({ degree }) => degree > 0);
  if (mesh.degree) return Math.max(mesh.degree, hasVaryingForce ? 2 : 1);
  const highest = mesh.element === 'plain' ? MAX_UNSPLIT_DEGREE : HIGHEST_DEGREE;
  // The degree is raised until the loads are represented exactly, because they then need no correction.
  const exactDegrees = degreesNeeded(loading).map((degree) => (degree <= highest ? degree : 0));
  return Math.min(
    highest,
    exactDegrees.reduce((largest, degree) => Math.max(largest, degree), efficientDegree(tolerance)),
  );
}

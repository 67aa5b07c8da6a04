import type { Problem } from '../../../../app/model/problem';
import { HIGHEST_DEGREE } from '../../../../app/model/schema';
import type { Elasticity, Law } from '../../../materials/elasticity';
import { degreesNeeded, loadingOf, type PlaneLoading } from './loading';
import { hasSlightKink, boundaryConditionsOf, type BoundaryConditions } from './boundary-conditions';
import { RigidMotions } from './rigid';

/** All that a plane problem fixes before there is a mesh. */
export interface PlaneProblem {
  problem: Problem;
  /** Of the equilibrium elements. The displacement elements are one higher. */
  degree: number;
  hasInertia: boolean;
  /** One for each face. */
  elasticity: Elasticity[];
  restraints: BoundaryConditions;
  rigid: RigidMotions;
  /** One for each scenario. */
  loadings: PlaneLoading[];
  hasSlightKink: boolean;
}

export interface PlaneOptions {
  /** Whether inertia forces act, as in a modal or a transient analysis. */
  hasInertia?: boolean;
  /** A problem that differs only in its loads. Its boundary conditions are shared, since the matrices refer to them. */
  earlier?: PlaneProblem;
}

export function planeProblem(
  problem: Problem,
  law: Law,
  { hasInertia = false, earlier }: PlaneOptions = {},
): PlaneProblem {
  const restraints = earlier?.restraints ?? boundaryConditionsOf(problem);
  const loadings = problem.scenarios.map(({ factors }) =>
    loadingOf(problem, restraints, (entry) => factors.get(entry.case) ?? 0),
  );
  return {
    problem,
    degree: chooseDegree(problem, loadings[0], hasInertia),
    hasInertia,
    elasticity: problem.sections.map(law),
    restraints,
    rigid: earlier?.rigid ?? new RigidMotions(problem.part, restraints),
    loadings,
    hasSlightKink: hasSlightKink(problem, restraints),
  };
}

/** The degree of the stresses, heat included. It is the same for all loadings, so that any two can be multiplied. */
export function stressDegree({ degree, loadings }: PlaneProblem): number {
  return Math.max(degree, ...loadings[0].heatings.map((heating) => heating.degree));
}

function chooseDegree({ model: { mesh }, tolerance }: Problem, loading: PlaneLoading, hasInertia: boolean): number {
  // Degree 1 carries the mean of a body force or of inertia but not its moment, which would leave the elements out of balance.
  const varies = hasInertia || loading.bodyLoads.some(({ degree }) => degree > 0);
  if (mesh.degree) return Math.max(mesh.degree, varies ? 2 : 1);
  const highest = mesh.element === 'plain' ? 4 : HIGHEST_DEGREE;
  // From 3 up the displacement elements do not lock (Scott and Vogelius 1985); finer tolerances repay higher degrees.
  const efficient = tolerance >= 5e-3 ? 3 : tolerance >= 3e-4 ? 4 : tolerance >= 1e-5 ? 5 : 6;
  const keepGuarantee = degreesNeeded(loading).map(({ degree }) => (degree <= highest ? degree : 0));
  return Math.min(
    highest,
    keepGuarantee.reduce((most, degree) => Math.max(most, degree), efficient),
  );
}

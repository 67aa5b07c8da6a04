// Everything about a scalar problem that does not depend on the mesh.
import type { Problem } from '../../app/problem/problem';
import type { Warning } from '../../app/result/summary';
import { hasSlightKink, scalarBoundaryConditions, type ScalarBoundaryConditions } from './boundary-conditions';
import { findFreeMotions, type FreeMotion } from './free-motions';
import { scenarioLoadings, type ScalarLoading } from './loading';
import type { Theory } from './theory';

export interface ScalarProblem extends ScalarBoundaryConditions {
  problem: Problem;
  theory: Theory;
  /** The rigid motions that the boundary conditions allow. The list is empty if the part is fully supported. */
  freeMotions: FreeMotion[];
  /** One loading for each scenario. */
  loadings: ScalarLoading[];
  /** Whether the constraints ignore a slight kink between supported edges, so that the bounds are not guaranteed. */
  hasSlightKink: boolean;
}

/** A problem, with the notes for the user that arose while it was set up. */
export interface ScalarProblemWithNotes {
  setup: ScalarProblem;
  notes: Warning[];
}

export function scalarProblem(problem: Problem, theory: Theory): ScalarProblem {
  const constrained = { problem, theory, ...scalarBoundaryConditions(problem, theory) };
  return {
    ...constrained,
    freeMotions: findFreeMotions(constrained),
    loadings: scenarioLoadings(problem),
    hasSlightKink: hasSlightKink(problem, constrained),
  };
}

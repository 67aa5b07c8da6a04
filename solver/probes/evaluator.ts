import type { Problem } from '../../app/problem/problem';
import type { Quantity } from '../../app/result/summary';
import type { RefinementPlan } from '../mesh/refine';
import type { Singularities } from '../singularities/singularity';
import type { TriangleSolution } from './solution';

/** Evaluates one probe on each mesh of an adaptive analysis. It may remember what it found on earlier meshes. */
export interface ProbeEvaluator {
  /**
   * Returns the probe's value. If the value is too uncertain, this also adds the refinement that it needs to `plan`.
   */
  read(solution: TriangleSolution, plan: RefinementPlan): Quantity;
}

/** The data that all evaluators of one scenario share, and that stay the same on every mesh. */
export interface ProbeContext {
  problem: Problem;
  /** The polynomial degree of the equilibrium elements. */
  degree: number;
  singular: Singularities;
  /** An index into the problem's scenarios. */
  scenario: number;
}

// Solves K u = f for one discretisation, with one factorisation for any number of right-hand sides.
import type { Discretisation, RightHandSide } from '../fem/discretisation';
import { multiplyBlocks } from '../linalg/blocks';
import { illConditioned } from '../linalg/memory';
import { System } from '../linalg/system';
import { addScaled } from '../linalg/vectors';

/**
 * Throws unless the matrix is positive definite. Once the rigid motions are fixed, only rounding error can make this
 * check fail.
 */
export function requirePositiveDefinite({ factor }: System): void {
  if (factor.mechanisms.length || factor.negativePivots) throw illConditioned();
}

export interface LinearSolution {
  values: Float64Array;
  /** The squared energy norm of the residual forces that remain because of rounding error. */
  rounding: number;
}

export class LinearSolver<Loading> {
  /** It is factorised by the first solve. */
  readonly system: System;

  constructor(readonly discretisation: Discretisation<Loading>) {
    const { stiffness, constraints, dissection } = discretisation;
    this.system = new System(stiffness, constraints, dissection);
  }

  solve({ forces, prescribed }: RightHandSide): LinearSolution {
    requirePositiveDefinite(this.system);
    const values = new Float64Array(forces.length);
    const { left } = this.system.solveRefined(prescribed, (correction) => {
      addScaled(values, 0, 1, correction, 0, values.length);
      return this.residual(forces, values);
    });
    return { values, rounding: left };
  }

  private residual(forces: Float64Array, values: Float64Array): Float64Array {
    const { discretisation } = this;
    if (discretisation.residual) return discretisation.residual(forces, values);
    const [internal] = multiplyBlocks(discretisation.stiffness, values);
    return forces.map((force, dof) => force - internal[dof]);
  }
}

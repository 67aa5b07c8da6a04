// What a solution of the equilibrium model consists of.
import type { Point } from '../../../../app/geometry/vector';
import type { EdgeCondition, PointCondition } from '../problem/boundary-conditions';

/** The state of the equilibrium model, from which tractions and reactions are computed. */
export interface EquilibriumState {
  /** The values of all degrees of freedom, most of which are the amplitudes of the side displacements. */
  sides: Float64Array;
  /** The coefficients of each element's stress resultants. */
  stresses: Float64Array;
  /** The amplitudes of the bars' axial forces. */
  barForces: Float64Array;
  /** The reaction per length of each mean condition. */
  meanReactions: number[];
  jointReactions: { condition: EdgeCondition | PointCondition; at: Point; force: Point }[];
  /** The largest force on any side. It is the scale against which a small reaction is recognised as rounding error. */
  largestForce: number;
}

export interface EquilibriumSolution extends EquilibriumState {
  /** For each element, a limit on the energy norm of stresses that carry the unbalanced rest of the body force. */
  remainders: Float64Array;
  /** The squared energy norm of the forces that rounding leaves out of balance. */
  rounding: number;
  /** The sides that are out of equilibrium because the load does work on a spurious mode. */
  unbalancedSides: number[];
}

// The unit that every algorithm works on: one finite element space on one mesh, which gives K u = f under linear
// constraints. Nothing here knows the shape of an element, or how many coordinates a node has.
import type { Constraints } from '../linalg/constraints';
import type { Dissection } from '../linalg/dissection';
import type { BlockGroup } from '../linalg/system';
import { linearCombination } from '../linalg/vectors';

/** What one loading contributes to K u = f. */
export interface RightHandSide {
  forces: Float64Array;
  /** A vector that meets the Dirichlet conditions, and is zero at every free degree of freedom. */
  prescribed: Float64Array;
}

/** `Loading` is the method's own description of one set of loads and prescribed values. */
export interface Discretisation<Loading> {
  readonly stiffness: readonly BlockGroup[];
  /** The Dirichlet conditions and the ties, as linear constraints on the degrees of freedom. */
  readonly constraints: Constraints;
  /** The order in which the factorisation eliminates the elements. */
  readonly dissection: Dissection;
  load(loading: Loading): RightHandSide;
  /**
   * f − K u. A method supplies this if it can compute the internal forces with less rounding than a product with the
   * matrix has, for instance by first removing the rigid motion of each element.
   */
  residual?(forces: Float64Array, values: Float64Array): Float64Array;
  /** The mass matrix or, for conduction, the heat capacity matrix. */
  mass?(): BlockGroup[];
}

/** Σ factors[k] · sides[k]. `size` is needed only if the list may be empty. */
export function combineRightHandSides(
  sides: RightHandSide[],
  factors: readonly number[],
  size?: number,
): RightHandSide {
  const sum = (key: keyof RightHandSide): Float64Array =>
    linearCombination(
      sides.map((side) => side[key]),
      factors,
      size,
    );
  return { forces: sum('forces'), prescribed: sum('prescribed') };
}

// The reciprocal work of two loadings a and b on one discretisation K x = f (Betti's theorem):
//   W(a, b) = f_a·x_b + f_b·x_a − x_a·K x_b = f_a·p_b + x_a·(f_b − K p_b),
// where p is a vector that meets a loading's Dirichlet conditions. W(a, a) is −2 times the potential energy. The second
// form needs one substitution for each loading, and visits only the elements in which p is not zero.
import type { RightHandSide } from '../fem/discretisation';
import { diagonalOf, multiplySparse } from '../linalg/blocks';
import type { BlockGroup, System } from '../linalg/system';
import { addScaled, inner } from '../linalg/vectors';

/** A solution from one substitution, without iterative refinement. */
export interface DirectSolution extends RightHandSide {
  values: Float64Array;
  /** f − K p. */
  unbalanced: Float64Array;
  /** √(Σ K_ii (x_i² + p_i²)). The rounding error of a work is proportional to this norm of each of its loadings. */
  diagonalNorm: number;
}

/**
 * The factors are those of a matrix whose entry (i, j) is wrong by some multiple of the machine precision times
 * √(K_ii K_jj), and the element matrices have errors of that form too. This allowance for both is about 50
 * units in the last place, where the errors that were found against the stresses stay below one.
 */
const MATRIX_ROUNDING = 1e-14;

export class DirectSolver {
  private readonly diagonal: Float64Array;

  constructor(
    private readonly stiffness: readonly BlockGroup[],
    private readonly system: System,
  ) {
    this.diagonal = diagonalOf(stiffness, system.constraints.dofCount);
  }

  solve({ forces, prescribed }: RightHandSide): DirectSolution {
    const { diagonal } = this;
    const unbalanced = forces.slice();
    addScaled(unbalanced, 0, -1, multiplySparse(this.stiffness, prescribed), 0, forces.length);
    const values = this.system.solve(unbalanced).solution;
    let squared = 0;
    for (let dof = 0; dof < values.length; dof++) {
      values[dof] += prescribed[dof];
      squared += diagonal[dof] * (values[dof] ** 2 + prescribed[dof] ** 2);
    }
    return { forces, prescribed, values, unbalanced, diagonalNorm: Math.sqrt(squared) };
  }
}

/** W(a, b), with an allowance for its rounding error. */
export function reciprocalWork(a: DirectSolution, b: DirectSolution): { work: number; rounding: number } {
  return {
    work: inner(a.forces, b.prescribed) + inner(a.values, b.unbalanced),
    rounding: MATRIX_ROUNDING * a.diagonalNorm * b.diagonalNorm,
  };
}

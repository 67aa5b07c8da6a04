// The bounds of `output.ts` from the two linear systems alone, for an adjoint problem that both discretisations
// represent exactly (Fraeijs de Veubeke 1964). With W_e and W_d the reciprocal works in the equilibrium and the
// displacement model, a the adjoint and b the primal loading, Galerkin orthogonality gives
//   ‖H‖² = W_e(a, a) − W_d(a, a),   |Q − (W_e(a, b) + W_d(a, b)) / 2| ≤ ‖H‖ ‖G‖ / 2.
// No stress of the adjoint is computed, which saves nearly all of its cost. The price is a larger allowance for
// rounding, because ‖H‖² is now a difference of two energies.
import type { Bracket } from '../../app/result/summary';
import { DirectSolver, reciprocalWork, type DirectSolution } from '../algorithms/reciprocal-work';
import { both, type Both } from '../fem/both';
import type { RightHandSide } from '../fem/discretisation';
import type { BlockGroup, System } from '../linalg/system';
import { inner } from '../linalg/vectors';
import { distanceBound, referenceNorm, residualNorm, type Gap } from './gap';

/** The equilibrium and the displacement model as linear systems. No rigid motion may be free in them. */
export interface LinearPair<Loading> {
  models: Both<{ stiffness: readonly BlockGroup[]; system: System }>;
  load(loading: Loading): Both<RightHandSide>;
}

type Range = Pick<Bracket, 'value' | 'lower' | 'upper'>;

/**
 * Residuals of the primal solution with the norm R change the output by at most R times the norm of the adjoint. That
 * is counted once for the centre of the bracket and once for its width.
 */
const RESIDUAL_COUNT = 2;

/**
 * No output exceeds the product of the primal and the adjoint norm. The allowances may be this share of the tolerance
 * times that product, which keeps them within the tolerance of any output that is not small.
 */
const ALLOWED_SHARE = 0.02;

export class ReciprocalBounds<Loading> {
  private readonly solvers: Both<DirectSolver>;
  private readonly primals: { solutions: Both<DirectSolution>; gap: Gap }[];

  /** `tolerance` is the relative error that the analysis aims at. */
  constructor(
    private readonly pair: LinearPair<Loading>,
    primals: readonly { loading: Loading; gap: Gap }[],
    private readonly tolerance: number,
  ) {
    this.solvers = both(pair.models, ({ stiffness, system }) => new DirectSolver(stiffness, system));
    this.primals = primals.map(({ loading, gap }) => ({ solutions: this.solve(loading), gap }));
  }

  private solve(loading: Loading): Both<DirectSolution> {
    return both(this.pair.load(loading), (rightHandSide, model) => this.solvers[model].solve(rightHandSide));
  }

  /**
   * The range of the adjoint's output under each primal loading. Returns undefined if the allowances for rounding and
   * for residuals are too large for the tolerance.
   */
  rangesOf(loading: Loading): Range[] | undefined {
    const adjoint = this.solve(loading);
    const [equilibrium, displacement] = both(adjoint, (each) => reciprocalWork(each, each));
    const squaredGap = Math.max(0, equilibrium.work - displacement.work);
    const gap = Math.sqrt(squaredGap + equilibrium.rounding + displacement.rounding);
    const norm = Math.sqrt(Math.max(0, 2 * inner(adjoint[1].forces, adjoint[1].values) - displacement.work));
    const ranges: Range[] = [];
    for (const primal of this.primals) {
      const [first, second] = both(adjoint, (each, model) => reciprocalWork(each, primal.solutions[model]));
      const value = (first.work + second.work) / 2;
      const distance = distanceBound(primal.gap);
      const size = norm * referenceNorm(primal.gap);
      const rounding = first.rounding + second.rounding + primal.gap.rounding * (size + Math.abs(value));
      const halfWidth =
        ((1 + 2 * primal.gap.quadrature) * (gap * distance)) / 2 +
        RESIDUAL_COUNT * residualNorm(primal.gap) * (norm + gap) +
        rounding;
      const allowances = halfWidth - ((1 + 2 * primal.gap.quadrature) * (Math.sqrt(squaredGap) * distance)) / 2;
      if (!(allowances <= ALLOWED_SHARE * this.tolerance * size)) return undefined;
      ranges.push({
        value: Math.abs(value) <= rounding ? 0 : value,
        lower: value - halfWidth,
        upper: value + halfWidth,
      });
    }
    return ranges;
  }
}

// The bounds of `output.ts` from the two linear systems alone, for an adjoint problem that both discretisations
// represent exactly (Fraeijs de Veubeke 1964). With W_e and W_d the reciprocal works in the equilibrium and the
// displacement model, a the adjoint and b the primal loading, Galerkin orthogonality gives
//   ‖H‖² = W_e(a, a) − W_d(a, a),   |Q − (W_e(a, b) + W_d(a, b)) / 2| ≤ ‖H‖ ‖G‖ / 2.
// No stress of the adjoint is computed, which saves nearly all of its cost. The price is a larger allowance for
// rounding, because ‖H‖² is now a difference of two energies.
// Most curved sides leave the adjoint with residuals. Its stresses are then computed only along those sides, and the
// bounds are |Q − W_d(a, b)| ≤ E E′ with the corrected gaps E and E′, which is about twice as wide.
import type { Bracket } from '../../app/result/summary';
import { DirectSolver, reciprocalWork, type DirectSolution } from '../algorithms/reciprocal-work';
import { both, type Both } from '../fem/both';
import type { RightHandSide } from '../fem/discretisation';
import type { BlockGroup, System } from '../linalg/system';
import { inner } from '../linalg/vectors';
import { distanceBound, referenceNorm, residualNorm, totalStrainError, type Gap } from './gap';

/** The equilibrium and the displacement model as linear systems. No rigid motion may be free in them. */
export interface LinearPair<Loading> {
  models: Both<{ stiffness: readonly BlockGroup[]; system: System }>;
  load(loading: Loading): Both<RightHandSide>;
}

/** What keeps the two solutions of an adjoint problem from being admissible on curved sides. */
export interface SideResiduals {
  /** The work of the unbalanced forces on the difference between the two models' displacements of those sides. */
  work: number;
  /** The norms of the corrections of the stresses and of the displacements. */
  unbalanced: number;
  missed: number;
  /** For each primal solution, the work of its reactions on the adjoint's mismatches, plus the reverse. */
  missedWorks: number[];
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

/** The adjoint's gap as it is computed and with its allowance for rounding, and the norm of its displacements. */
function normsOf(adjoint: Both<DirectSolution>, residualWork = 0): { computed: number; gap: number; norm: number } {
  const [equilibrium, displacement] = both(adjoint, (each) => reciprocalWork(each, each));
  const squaredGap = Math.max(0, equilibrium.work - displacement.work - 2 * residualWork);
  return {
    computed: Math.sqrt(squaredGap),
    gap: Math.sqrt(squaredGap + equilibrium.rounding + displacement.rounding),
    norm: Math.sqrt(Math.max(0, 2 * inner(adjoint[1].forces, adjoint[1].values) - displacement.work)),
  };
}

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
   * Like `rangesOf`, for an adjoint with residuals. `residualsOf` gets the adjoint's solution in each model, and returns
   * undefined if the residuals cannot be bounded.
   */
  correctedRangesOf(
    loading: Loading,
    residualsOf: (values: Both<Float64Array>) => SideResiduals | undefined,
  ): Range[] | undefined {
    const adjoint = this.solve(loading);
    const residuals = residualsOf(both(adjoint, ({ values }) => values));
    if (!residuals) return undefined;
    const { missed } = residuals;
    const { computed, gap, norm } = normsOf(adjoint, residuals.work);
    const adjointDistance = gap + residuals.unbalanced + missed;
    const ranges = this.primals.map((primal, i) => {
      const { work, rounding } = reciprocalWork(adjoint[1], primal.solutions[1]);
      const distance = distanceBound(primal.gap);
      const ofErrors = (distance + primal.gap.missed) * adjointDistance + distance * missed;
      return this.rangeAround(work - residuals.missedWorks[i], primal.gap, norm, rounding, {
        whole: (1 + 2 * primal.gap.quadrature) * ofErrors + totalStrainError(primal.gap) * (norm + adjointDistance),
        allowances: distance * (gap - computed),
      });
    });
    return ranges.every((range) => range !== undefined) ? ranges : undefined;
  }

  /**
   * The range of the adjoint's output under each primal loading. Returns undefined if the allowances for rounding and
   * for residuals are too large for the tolerance.
   */
  rangesOf(loading: Loading): Range[] | undefined {
    const adjoint = this.solve(loading);
    const { computed, gap, norm } = normsOf(adjoint);
    const ranges = this.primals.map((primal) => {
      const [first, second] = both(adjoint, (each, model) => reciprocalWork(each, primal.solutions[model]));
      const perGap = ((1 + 2 * primal.gap.quadrature) * distanceBound(primal.gap)) / 2;
      const ofResiduals = RESIDUAL_COUNT * residualNorm(primal.gap) * (norm + gap);
      return this.rangeAround((first.work + second.work) / 2, primal.gap, norm, first.rounding + second.rounding, {
        whole: perGap * gap + ofResiduals,
        allowances: perGap * (gap - computed) + ofResiduals,
      });
    });
    return ranges.every((range) => range !== undefined) ? ranges : undefined;
  }

  /** `allowances` is the part of the half width that the stresses of the adjoint would save. */
  private rangeAround(
    value: number,
    primal: Gap,
    adjointNorm: number,
    roundingOfWorks: number,
    halfWidth: { whole: number; allowances: number },
  ): Range | undefined {
    const size = adjointNorm * referenceNorm(primal);
    const rounding = roundingOfWorks + primal.rounding * (size + Math.abs(value));
    const reach = halfWidth.whole + rounding;
    if (!(halfWidth.allowances + rounding <= ALLOWED_SHARE * this.tolerance * size && Number.isFinite(value + reach)))
      return undefined;
    return { value: Math.abs(value) <= rounding ? 0 : value, lower: value - reach, upper: value + reach };
  }
}

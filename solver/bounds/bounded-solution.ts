// The bounds on the error, the energy and the probes that follow from an equilibrium and a displacement solution. They
// apply to any physics and any shape of element.
import type { Point } from '../../app/geometry/vector';
import type { Probe } from '../../app/problem/problem';
import type { Bracket } from '../../app/result/summary';
import { illConditioned } from '../linalg/memory';
import { sumOf } from '../linalg/vectors';
import { adjointOf, type Adjoint, type Unbounded } from './adjoint';
import { solveAndMeasure, type DualSolver, type MeasuredPair } from './dual-pair';
import { energyUnderBoth, energyUnderLoads, energyUnderMovements, withStrainError, type Interval } from './energy';
import { errorShares, referenceNorm, relativeError, totalStrainError } from './gap';
import { boundOutput, type CrossTerms, type OutputBound } from './output';

/** How far the computed mean of a displacement or a temperature over some elements can be from the exact mean. */
export interface PatchError {
  error: number;
  /** Each element's part of the error. They add up to 1. */
  shares: Float64Array;
}

/** The solved adjoint of each probe, by name. It does not depend on the loads, so all loadings on a pair share it. */
export type AdjointCache<Loading, Pair> = Map<string, MeasuredPair<Loading, Pair> | Unbounded>;

export class BoundedSolution<Loading, Pair> {
  readonly primal: MeasuredPair<Loading, Pair>;
  /** G / √(U + V), where G is the gap with its corrections. */
  readonly error: number;
  /** A further relative error that comes with the loads, and that no mesh would lower. */
  readonly loadError?: number;
  /** Each element's part of error². */
  readonly shares: Float64Array;
  /** True if the exact stresses may all be zero, so that the computed ones are only rounding error. */
  readonly isStressFree: boolean;
  /** Why the bounds are only estimates. The method may set it if the solution itself shows a reason. */
  caveat?: string;
  /** The bounds on the energy, without the gap's `knownEnergy`. */
  private readonly range: Interval;

  constructor(
    private readonly solver: DualSolver<Loading, Pair>,
    loading: Loading,
    private readonly adjoints: AdjointCache<Loading, Pair>,
  ) {
    this.primal = solveAndMeasure(solver, loading);
    const { gap } = this.primal;
    this.error = relativeError(gap);
    if (!Number.isFinite(this.error)) throw illConditioned();
    this.shares = errorShares(gap).map((share) => share * this.error ** 2);
    this.loadError = gap.strainError && gap.strainError.given / (referenceNorm(gap) || Number.MIN_VALUE);
    this.range = this.energyRange();
    if (!Number.isFinite(this.range[0] + this.range[1] + totalStrainError(gap))) throw illConditioned();
    this.caveat = solver.caveat ?? gap.caveat;
    const isNearlyFree = referenceNorm(gap) ** 2 > 2 * (gap.strainEnergy + gap.stressEnergy);
    this.isStressFree = this.range[0] === 0 && (this.error === 0 || isNearlyFree);
  }

  private energyRange(): Interval {
    const { solver } = this;
    const { loading, gap } = this.primal;
    const { forces, imposed } = solver.partsOf(loading);
    if (!imposed) return energyUnderLoads(gap);
    if (!forces) return energyUnderMovements(gap);
    return energyUnderBoth(gap, solveAndMeasure(solver, forces).gap, solveAndMeasure(solver, imposed).gap);
  }

  /** The strain energy. */
  get energy(): Bracket {
    const [lower, upper] = this.range;
    const { knownEnergy, rounding } = this.primal.gap;
    const [least, most] = withStrainError(
      [lower + knownEnergy * (1 - rounding), upper + knownEnergy * (1 + rounding)],
      totalStrainError(this.primal.gap),
    );
    return {
      value: (this.isStressFree ? 0 : (lower + upper) / 2) + knownEnergy,
      lower: least,
      upper: most,
      guaranteed: !this.caveat,
      ...(this.caveat && { reason: this.caveat }),
    };
  }

  bound(probe: Probe): OutputBound | Unbounded {
    const { solver, adjoints } = this;
    const adjoint = adjoints.get(probe.name) ?? this.solved(adjointOf(solver.adjointLoads, solver.part, probe));
    adjoints.set(probe.name, adjoint);
    return 'pair' in adjoint ? this.boundBy(adjoint) : adjoint;
  }

  /**
   * The error of the displacement solution in its mean along a direction over some elements. Returns undefined if that
   * has no bound, for example on a part whose solution is determined only up to a constant.
   */
  patchError(elements: readonly number[], direction: Point): PatchError | undefined {
    const adjoint = this.solved(this.solver.adjointLoads.ofPatch(elements, direction));
    if (!('pair' in adjoint)) return undefined;
    const { quantity, shares } = this.boundBy(adjoint);
    const computed = this.solver.measures.work(adjoint.pair, this.primal.pair);
    return { error: Math.max(quantity.upper - computed, computed - quantity.lower), shares };
  }

  private solved(adjoint: Adjoint<Loading>): MeasuredPair<Loading, Pair> | Unbounded {
    return 'loading' in adjoint ? solveAndMeasure(this.solver, adjoint.loading) : adjoint;
  }

  /** Bounds the output whose adjoint this is. It must have been solved on the same pair of discretisations. */
  boundBy(adjoint: MeasuredPair<Loading, Pair>, measures = this.solver.measures): OutputBound {
    const first = this.primal.pair;
    const second = adjoint.pair;
    const { compatible, gaps } = measures.energyProducts(first, second);
    const cross: CrossTerms = {
      works: [measures.work(second, first), measures.work(first, second)],
      compatible,
      gap: sumOf(gaps),
      missedWork: measures.missedWork(first, second) + measures.missedWork(second, first),
    };
    return boundOutput(this.primal.gap, adjoint.gap, cross, this.caveat ?? adjoint.gap.caveat);
  }
}

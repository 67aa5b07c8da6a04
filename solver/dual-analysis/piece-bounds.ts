// The bounds on one component of the reaction of one piece of a support, for all scenarios at once. They come from the
// adjoint problem in which only that piece moves. A rotation is about the centroid of the piece.
import type { SupportPiece } from '../../app/model/support-pieces';
import type { Bracket } from '../../app/result/summary';
import type { Unbounded } from '../bounds/adjoint';
import type { BoundedSolution } from '../bounds/bounded-solution';
import { solveAndMeasure, type DualSolver, type MeasuredPair } from '../bounds/dual-pair';
import type { PairMeasures } from '../bounds/gap';
import { ReciprocalBounds, type LinearPair, type SideResiduals } from '../bounds/reciprocal-bounds';
import type { Both } from '../fem/both';
import { IllConditionedError } from '../linalg/memory';
import { sumOf } from '../linalg/vectors';

/** What a method knows about the pieces of its supports, on one mesh. */
export interface PieceMechanics<Loading, Pair> {
  /** False if the boundary conditions make this component of the reaction zero, whatever the loads. */
  carries(piece: SupportPiece, component: string): boolean;
  /**
   * The reaction of each piece in the equilibrium model, in the order of the physics' `resultants`. Moments are about
   * the centroid of the piece.
   */
  reactions(pair: Pair, pieces: readonly SupportPiece[]): number[][];
  /** Whether `ReciprocalBounds` apply to the piece: the models of `linear` follow its movements, except on curved sides. */
  hasWorks(piece: SupportPiece): boolean;
  /** The residuals of an adjoint on those sides. It is absent if no side leaves any. */
  sideResiduals?(adjoint: Loading, values: Both<Float64Array>, primals: readonly Pair[]): SideResiduals | undefined;
  linear: LinearPair<Loading>;
  /** The products of the solver's measures, in a form that is faster if each pair is multiplied with several others. */
  energyProducts?: PairMeasures<Pair>['energyProducts'];
}

/**
 * The solved adjoints of pieces on one mesh, which a later solve with other loads can use. They take about 100 bytes
 * for each unknown, so only as many are kept as have this many unknowns together.
 */
export type KeptAdjoints<Loading, Pair> = Map<string, MeasuredPair<Loading, Pair>>;
const MAX_KEPT_UNKNOWNS = 1e6;
/**
 * Where curved sides leave residuals, bounds from works are quicker than those from stresses, but twice as wide. A model
 * with at most this many pieces can afford the stresses.
 */
const FEW_PIECES = 4;

export class PieceBounds<Loading, Pair> {
  private reciprocal?: ReciprocalBounds<Loading>;

  /** There is one solution for each scenario, on the mesh of `solver`. */
  constructor(
    private readonly mechanics: PieceMechanics<Loading, Pair>,
    private readonly solver: DualSolver<Loading, Pair>,
    private readonly solutions: readonly BoundedSolution<Loading, Pair>[],
    private readonly kept: KeptAdjoints<Loading, Pair>,
    private readonly tolerance: number,
    private readonly pieceCount: number,
  ) {}

  /** One bracket for each scenario. */
  of(piece: SupportPiece, component: string): Bracket[] | Unbounded {
    const { support } = piece;
    const adjoint = this.solver.adjointLoads.ofReaction({ name: support, support, component, piece });
    if (!('loading' in adjoint)) return adjoint;
    const isWorthIt = !this.mechanics.sideResiduals || this.pieceCount > FEW_PIECES;
    const fromWorks = isWorthIt && this.mechanics.hasWorks(piece) ? this.fromWorks(adjoint.loading) : undefined;
    return fromWorks ?? this.fromStresses(JSON.stringify([support, piece.on, component]), adjoint.loading);
  }

  private fromWorks(adjoint: Loading): Bracket[] | undefined {
    const { solutions } = this;
    this.reciprocal ??= new ReciprocalBounds(
      this.mechanics.linear,
      solutions.map(({ primal }) => primal),
      this.tolerance,
    );
    const { sideResiduals } = this.mechanics;
    const pairs = solutions.map(({ primal }) => primal.pair);
    const ranges = sideResiduals
      ? this.reciprocal.correctedRangesOf(adjoint, (values) => sideResiduals(adjoint, values, pairs))
      : this.reciprocal.rangesOf(adjoint);
    return ranges?.map((range, scenario) => {
      const reason = solutions[scenario].caveat;
      return { ...range, guaranteed: !reason, ...(reason && { reason }) };
    });
  }

  private fromStresses(key: string, adjoint: Loading): Bracket[] | Unbounded {
    const { kept, solver } = this;
    const { energyProducts = solver.measures.energyProducts } = this.mechanics;
    const measures = { ...solver.measures, energyProducts };
    const unknowns = sumOf(this.mechanics.linear.models.map(({ system }) => system.size));
    try {
      const measured = kept.get(key) ?? solveAndMeasure({ ...solver, measures }, adjoint);
      if ((kept.size + 1) * unknowns <= MAX_KEPT_UNKNOWNS) kept.set(key, measured);
      return this.solutions.map((solution) => solution.boundBy(measured, measures).quantity);
    } catch (error) {
      // The user did not ask for this bound, so its failure must not cost the other results.
      if (error instanceof IllConditionedError) return { reason: 'rounding swamps its bounds' };
      throw error;
    }
  }
}

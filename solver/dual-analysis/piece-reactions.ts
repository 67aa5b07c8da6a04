// The reaction of each piece of a support. Each component is bounded as a reaction probe is, by the adjoint problem in
// which only that piece moves. A rotation is about the centroid of the piece.
import type { PieceReaction, Summary } from '../../app/analyses/static/summary';
import { separatePieces, type SupportPiece } from '../../app/model/support-pieces';
import type { Problem } from '../../app/problem/problem';
import type { Quantity } from '../../app/result/summary';
import type { Unbounded } from '../bounds/adjoint';
import type { BoundedSolution } from '../bounds/bounded-solution';
import { solveAndMeasure, type DualSolver, type MeasuredPair } from '../bounds/dual-pair';
import { magnitudeOf } from '../bounds/magnitude';
import { IllConditionedError } from '../linalg/memory';
import { memoised } from '../mesh/mesh';
import { estimateReaction } from '../probes/reaction';

/** What a method knows about the pieces of its supports. */
export interface PieceMechanics<Pair> {
  /** False if the boundary conditions make this component of the reaction zero, whatever the loads. */
  carries(piece: SupportPiece, component: string): boolean;
  /**
   * The reaction of each piece in the equilibrium model, in the order of the physics' `resultants`. Moments are about
   * the centroid of the piece.
   */
  reactions(pair: Pair, pieces: readonly SupportPiece[]): number[][];
}

function solvedAdjoint<Loading, Pair>(
  solver: DualSolver<Loading, Pair>,
  piece: SupportPiece,
  component: string,
): MeasuredPair<Loading, Pair> | Unbounded {
  const { support } = piece;
  const adjoint = solver.adjointLoads.ofReaction({ name: support, support, component, piece });
  try {
    return 'loading' in adjoint ? solveAndMeasure(solver, adjoint.loading) : adjoint;
  } catch (error) {
    // Nobody asked for this bound by name, so its failure must not cost the user the other results.
    if (error instanceof IllConditionedError) return { reason: 'rounding swamps its bounds' };
    throw error;
  }
}

/** The `pieces` of the summary of each scenario. All the solutions must be on the mesh of `solver`. */
export function pieceReactions<Loading, Pair>(
  problem: Problem,
  mechanics: PieceMechanics<Pair>,
  solver: DualSolver<Loading, Pair>,
  solutions: readonly BoundedSolution<Loading, Pair>[],
): Pick<Summary, 'pieces'>[] {
  const { resultants } = problem.physics;
  const carriedBy = (piece: SupportPiece): typeof resultants =>
    resultants.filter(({ key }) => mechanics.carries(piece, key));
  const pieces = separatePieces(problem);
  const equilibriumReactions = memoised(({ primal }: BoundedSolution<Loading, Pair>) =>
    mechanics.reactions(primal.pair, pieces),
  );
  const found = solutions.map(() => new Map<string, PieceReaction[]>());
  pieces.forEach((piece, index) => {
    const carried = carriedBy(piece);
    // Each adjoint serves all scenarios and is then dropped, because hundreds of them would not fit in memory.
    const byComponent = carried.map(({ key }) => {
      const adjoint = solvedAdjoint(solver, piece, key);
      return solutions.map((solution): Quantity => {
        if ('pair' in adjoint) return solution.boundBy(adjoint).quantity;
        return { ...estimateReaction(problem, equilibriumReactions(solution)[index], key, solution.error), ...adjoint };
      });
    });
    found.forEach((bySupport, scenario) => {
      const quantities = byComponent.map((each) => each[scenario]);
      const forces = quantities.filter((_, i) => carried[i].measure === 'force');
      const reaction: PieceReaction = {
        on: piece.on,
        at: piece.centroid,
        components: Object.fromEntries(carried.map(({ key }, i) => [key, quantities[i]])),
        ...(forces.length > 1 && { magnitude: magnitudeOf(forces) }),
      };
      bySupport.set(piece.support, [...(bySupport.get(piece.support) ?? []), reaction]);
    });
  });
  return found.map((bySupport) => {
    const loaded = [...bySupport].filter(([, all]) => all.some(({ components }) => Object.keys(components).length));
    return loaded.length ? { pieces: Object.fromEntries(loaded) } : {};
  });
}

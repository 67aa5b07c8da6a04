// The reaction of each piece of a support, as the summary gives it.
import type { PieceReaction, Summary } from '../../app/analyses/static/summary';
import { separatePieces, type SupportPiece } from '../../app/model/support-pieces';
import type { Problem } from '../../app/problem/problem';
import type { Quantity } from '../../app/result/summary';
import type { BoundedSolution } from '../bounds/bounded-solution';
import type { DualSolver } from '../bounds/dual-pair';
import { magnitudeOf } from '../bounds/magnitude';
import { memoised } from '../mesh/mesh';
import { estimateReaction } from '../probes/reaction';
import { PieceBounds, type KeptAdjoints, type PieceMechanics } from './piece-bounds';

/** The `pieces` of the summary of each scenario. All the solutions must be on the mesh of `solver`. */
export function pieceReactions<Loading, Pair>(
  problem: Problem,
  mechanics: PieceMechanics<Loading, Pair>,
  solver: DualSolver<Loading, Pair>,
  solutions: readonly BoundedSolution<Loading, Pair>[],
  kept: KeptAdjoints<Loading, Pair>,
): Pick<Summary, 'pieces'>[] {
  const pieces = separatePieces(problem);
  const bounds = new PieceBounds(mechanics, solver, solutions, kept, problem.tolerance, pieces.length);
  const equilibriumReactions = memoised(({ primal }: BoundedSolution<Loading, Pair>) =>
    mechanics.reactions(primal.pair, pieces),
  );

  function componentByScenario(piece: SupportPiece, component: string): Quantity[] {
    const brackets = bounds.of(piece, component);
    if (Array.isArray(brackets)) return brackets;
    return solutions.map((solution) => {
      const reaction = equilibriumReactions(solution)[pieces.indexOf(piece)];
      return { ...estimateReaction(problem, reaction, component, solution.error), ...brackets };
    });
  }

  function reactionByScenario(piece: SupportPiece): PieceReaction[] {
    const carried = problem.physics.resultants
      .filter(({ key }) => mechanics.carries(piece, key))
      .map((resultant) => ({ ...resultant, quantities: componentByScenario(piece, resultant.key) }));
    const forces = carried.filter(({ measure }) => measure === 'force');
    return solutions.map((_, scenario) => ({
      on: piece.on,
      at: piece.centroid,
      components: Object.fromEntries(carried.map(({ key, quantities }) => [key, quantities[scenario]])),
      ...(forces.length > 1 && { magnitude: magnitudeOf(forces.map(({ quantities }) => quantities[scenario])) }),
    }));
  }

  const supports = [...new Set(pieces.map(({ support }) => support))]
    .map((name) => ({ name, reactions: pieces.filter(({ support }) => support === name).map(reactionByScenario) }))
    // A support on points that only stops a rigid motion carries nothing.
    .filter(({ reactions }) => reactions.some(([{ components }]) => Object.keys(components).length));
  return solutions.map((_, scenario) => {
    const entries = supports.map(({ name, reactions }) => [name, reactions.map((each) => each[scenario])] as const);
    return entries.length ? { pieces: Object.fromEntries(entries) } : {};
  });
}

// The pieces of the supports and the convection loads of a scalar problem. See `solver/dual-analysis/piece-reactions.ts`.
import { isOnPiece, ownerAmong, type SupportPiece } from '../../app/model/support-pieces';
import { componentsOfResultant } from '../../app/result/summary';
import type { PieceMechanics } from '../dual-analysis/piece-reactions';
import { edgeSamples, MOTION_ROUNDING } from '../mesh/edge-samples';
import { unitMotion } from './adjoint';
import { applyOperator, VALUE } from './differential-operator';
import { reactionsByOwner } from './reactions';
import type { ScalarProblem } from './setup';
import type { StaticScalarPair } from './static-solver';

function carries(setup: ScalarProblem, piece: SupportPiece, component: string): boolean {
  const { problem, theory, dirichletEdges, dirichletPoints, robinConditions } = setup;
  const { part } = problem;
  if (robinConditions.some(({ name, isContact }) => !isContact && name === piece.support)) return true;
  const motion = unitMotion(setup, component, piece.centroid);
  // The first trace is the primary field, which a rotation changes by a lever arm. The other traces are slopes.
  const isRotation = component !== problem.physics.resultants[0].key;
  const leverArm = part.size + Math.max(...part.box.map(Math.abs));
  const isMoved = (trace: number, amount: number): boolean =>
    Math.abs(amount) > MOTION_ROUNDING * (isRotation && trace === 0 ? leverArm : 1);
  const movesEdge = (edge: number): boolean =>
    theory.traces.some(
      ({ operator }, trace) =>
        dirichletEdges[edge][trace] === piece.support &&
        edgeSamples(part, edge).some(({ at, along }) => isMoved(trace, applyOperator(operator(along), motion(at)))),
    );
  return (
    [...piece.edges].some(movesEdge) ||
    dirichletPoints
      .filter((point) => point.support === piece.support && isOnPiece(piece, point))
      .some(({ vertex }) => isMoved(0, motion(part.vertices[vertex].at)[VALUE]))
  );
}

export function scalarPieces(setup: ScalarProblem): PieceMechanics<StaticScalarPair> {
  return {
    carries: (piece, component) => carries(setup, piece, component),
    reactions({ solutions, sources }, pieces) {
      const { forces } = solutions.models[0].load(solutions.loading, sources[0]);
      const reactions = reactionsByOwner(solutions, forces, pieces, ownerAmong(pieces));
      return pieces.map((piece) => {
        const [force, ...moments] = componentsOfResultant(reactions.get(piece) ?? {});
        const [, ...leverArms] = setup.theory.rigid.map((motion) => motion(piece.centroid)[VALUE]);
        return [force, ...moments.map((moment, i) => moment - leverArms[i] * force)];
      });
    },
  };
}

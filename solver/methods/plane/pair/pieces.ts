// The pieces of the supports of a plane part. See `solver/dual-analysis/piece-reactions.ts`.
import { measureEdges } from '../../../../app/geometry/part';
import { cross, dot, leftNormal, type Point } from '../../../../app/geometry/vector';
import { isOnPiece, ownerAmong, type Site, type SupportPiece } from '../../../../app/model/support-pieces';
import { componentsOfResultant } from '../../../../app/result/summary';
import type { PieceMechanics } from '../../../dual-analysis/piece-reactions';
import { edgeSamples, MOTION_ROUNDING } from '../../../mesh/edge-samples';
import type { PlaneProblem } from '../problem/setup';
import { unitMotion } from './adjoint';
import type { PlanePair } from './discretisations';
import { reactionsByOwner } from './reactions';

/** The points and directions in which a piece can exert a force. A point without a width or a stiffener has none. */
function linesOfAction(
  { problem: { part }, boundaryConditions: { byEdge, springs, means, joints } }: PlaneProblem,
  piece: SupportPiece,
): { at: Point; direction: Point }[] {
  const belongs = (condition: Site & { support: string }): boolean =>
    condition.support === piece.support && isOnPiece(piece, condition);
  const directionsOn = (edge: number, along: Point): Point[] => [
    ...byEdge[edge].filter(belongs).map(({ direction }) => direction(along)),
    ...springs[edge]
      .filter(({ support }) => support === piece.support)
      .flatMap(({ stiffness }) => [leftNormal(along), along].filter((_, i) => stiffness[i])),
  ];
  return [
    ...[...piece.edges].flatMap((edge) =>
      edgeSamples(part, edge).flatMap(({ at, along }) =>
        directionsOn(edge, along).map((direction) => ({ at, direction })),
      ),
    ),
    ...means.filter(belongs).map(({ edges, direction }) => ({ at: measureEdges(part, edges).centroid, direction })),
    ...joints.filter(belongs).map(({ vertex, direction }) => ({ at: part.vertices[vertex].at, direction })),
  ];
}

export function planePieces(setup: PlaneProblem): PieceMechanics<PlanePair> {
  const { size, box } = setup.problem.part;
  // A lever arm is a difference of coordinates, so its rounding error grows with the distance from the origin.
  const leverArm = size + Math.max(...box.map(Math.abs));
  return {
    carries(piece, component) {
      const motion = unitMotion(component, piece.centroid);
      const rounding = MOTION_ROUNDING * (component === 'moment' ? leverArm : 1);
      return linesOfAction(setup, piece).some(({ at, direction }) => Math.abs(dot(motion(at), direction)) > rounding);
    },
    reactions(pair, pieces) {
      const reactions = reactionsByOwner(pair, pieces, ownerAmong(pieces));
      return pieces.map((piece) => {
        const [x, y, moment] = componentsOfResultant(reactions.get(piece) ?? {});
        return [x, y, moment - cross(piece.centroid, [x, y])];
      });
    },
  };
}

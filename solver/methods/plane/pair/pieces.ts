// The pieces of the supports of a plane part. See `solver/dual-analysis/piece-bounds.ts`.
import { measureEdges } from '../../../../app/geometry/part';
import { cross, dot, leftNormal, type Point } from '../../../../app/geometry/vector';
import { isOnPiece, ownerAmong, type Site, type SupportPiece } from '../../../../app/model/support-pieces';
import { componentsOfResultant } from '../../../../app/result/summary';
import type { PieceMechanics } from '../../../dual-analysis/piece-bounds';
import { edgeSamples, leverArmOf, MOTION_ROUNDING } from '../../../mesh/edge-samples';
import type { PlaneLoading } from '../problem/loading';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { unitMotion } from './adjoint';
import { adjointResiduals, edgesWithResiduals, hasLocalResiduals } from './adjoint-residuals';
import type { PlaneDiscretisations, PlanePair } from './discretisations';
import { energyProductsWithStoredStresses } from './energy-products';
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

/** The stresses of one pair take a few kilobytes for each element, so no more than this many are stored. */
const MAX_STORED_ELEMENTS = 50_000;

export function planePieces(
  setup: PlaneProblem,
  models: PlaneDiscretisations,
): PieceMechanics<PlaneLoading, PlanePair> {
  const { mesh, equilibrium, displacement } = models;
  // The spurious modes of unsplit triangles make the matrix singular, as a free motion would.
  const hasWorks =
    !setup.hasSlightKink && hasLocalResiduals(setup) && !setup.rigid.free.length && !equilibrium.hasUnsplit;
  const canStoreStresses = mesh.elementCount * (setup.loadings.length + 1) <= MAX_STORED_ELEMENTS;
  const leverArm = leverArmOf(setup.problem.part);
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
    hasWorks: () => hasWorks,
    sideResiduals: edgesWithResiduals(setup).length
      ? (loading, values, primals) =>
          adjointResiduals(setup, models, new MeshLoading(mesh, setup, loading), values, primals)
      : undefined,
    ...(canStoreStresses && { energyProducts: energyProductsWithStoredStresses() }),
    linear: {
      models: [equilibrium, displacement],
      load(planeLoading) {
        const loading = new MeshLoading(mesh, setup, planeLoading);
        return [equilibrium.load(loading), displacement.load(loading)];
      },
    },
  };
}

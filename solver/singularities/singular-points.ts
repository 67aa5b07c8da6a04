// Collects the singular points of a part, and gives each the radius of its singular zone.
// See "The regular peak" in docs/peaks.md.
import { BoxIndex } from '../../app/geometry/box-index';
import type { Part } from '../../app/geometry/part';
import { nearlyStraightPieces, nearestOnPiece, pieceBox } from '../../app/geometry/pieces';
import { boxOf, distance } from '../../app/geometry/vector';
import type { Resultant } from '../../app/result/summary';
import { coincidenceDistance } from './coincidence';
import type { Singularities, Singularity } from './singularity';

/** A singular point before its radius is known. */
export type SingularPoint = Omit<Singularity, 'radius'>;

/**
 * A zone's radius is at most this share of the part's diagonal. The share is a convention, like the distance at which a
 * hot-spot stress is read: a smaller radius gives a higher regular peak and needs a finer mesh.
 */
const MAX_RADIUS_TO_PART_SIZE = 0.012;
/**
 * The radius is also at most this share of the distance to the next feature, so that the zone does not cover a thin
 * wall or a narrow load.
 */
const MAX_RADIUS_TO_FEATURE_DISTANCE = 0.1;
/** This is added before rounding down, so that a computed 11.999999… gives 12 and not 11. */
const ROUNDING_GUARD = 1e-6;
/**
 * This is added to the exponent of a point at which only the shear force is singular. Other exponents are at most about
 * 1, so such a point then ranks as the weakest.
 */
const SHEAR_ONLY_PENALTY = 2;

/** Rounds down to two significant digits, so that the printed radius is exactly the radius that is used. */
function roundedDown(length: number): number {
  const power = Math.floor(Math.log10(length)) - 1;
  return Number(`${Math.floor(length / 10 ** power + ROUNDING_GUARD)}e${power}`);
}

/** Gives each singular point the radius of its zone. */
export function withRadii(part: Part, points: ReadonlyMap<number, SingularPoint>): Map<number, Singularity> {
  if (!points.size) return new Map();
  const farthest = (MAX_RADIUS_TO_PART_SIZE / MAX_RADIUS_TO_FEATURE_DISTANCE) * part.size;
  const pieces = part.edges.flatMap(({ curve }) => nearlyStraightPieces(curve));
  const index = new BoxIndex(pieces, (piece) => pieceBox(piece, part.tolerance));
  const positions = [...points.keys()].map((vertex) => part.vertices[vertex].at);
  const radiusAt = (vertex: number): number => {
    const { at } = part.vertices[vertex];
    // The two faces of a slit have separate vertices at the same position, and these must not limit each other.
    const isApart = (length: number): boolean => length > coincidenceDistance(part);
    const distances = index.search(boxOf([at], farthest)).map((piece) => {
      const { curve } = piece;
      if ([0, 1].every((t) => isApart(distance(curve.at(t), at)))) return nearestOnPiece(piece, at).distance;
      // An edge that starts at the vertex is at distance zero from it, so the edge's extent limits the radius instead.
      return Math.max(...[0, 0.5, 1].map((t) => distance(curve.at(t), at)));
    });
    const nearest = [...distances, ...positions.map((position) => distance(position, at))].filter(isApart);
    return roundedDown(
      MAX_RADIUS_TO_FEATURE_DISTANCE * nearest.reduce((least, length) => Math.min(least, length), farthest),
    );
  };
  return new Map([...points].map(([vertex, point]) => [vertex, { ...point, radius: radiusAt(vertex) }]));
}

/**
 * Records a singular point. Several separate wedges can meet at one vertex. The vertex then keeps the strongest of
 * their singularities, and counts as excited if any of them is.
 */
export function addSingularPoint(found: Map<number, SingularPoint>, vertex: number, point?: SingularPoint): void {
  if (!point) return;
  const known = found.get(vertex);
  if (!known) {
    found.set(vertex, point);
    return;
  }
  const rank = ({ exponent, isShearOnly }: SingularPoint): number => exponent + (isShearOnly ? SHEAR_ONLY_PENALTY : 0);
  const first = known.isExcited;
  const second = point.isExcited;
  found.set(vertex, {
    ...(rank(point) < rank(known) ? point : known),
    isExcited: first && second && ((...state) => first(...state) || second(...state)),
  });
}

/** The singular points that at least one scenario excites. */
export const excitedPoints = (
  singular: Singularities,
  solutions: readonly { reactions: Map<string, Resultant> }[],
): Singularities =>
  new Map(
    [...singular].filter(([, { isExcited }]) =>
      solutions.some(({ reactions }, scenario) => isExcited?.(scenario, reactions) ?? true),
    ),
  );

// Collects the singular points of a part, gives each the radius of its singular zone, and words the warnings about
// them. See "The regular peak" in docs/peaks.md.
import { BoxIndex } from '../../app/geometry/box-index';
import { faceAt, facesOf, type Part } from '../../app/geometry/part';
import { gentlePieces, nearestOnPiece, pieceBox } from '../../app/geometry/pieces';
import { boxOf, distance } from '../../app/geometry/vector';
import type { Probe, Problem } from '../../app/model/problem';
import { isAffectedBy } from '../../app/result/field';
import { formatPoint } from '../../app/result/format';
import type { Resultant, Warning } from '../../app/result/summary';
import { endsAt } from '../mesh/corners';
import { coincidenceDistance } from './coincidence';
import type { Singularities, Singularity } from './singularity';

/** A singular point before its radius is known. */
export type SingularPoint = Omit<Singularity, 'radius'>;

/**
 * A zone's radius is at most this share of the part's diagonal. The share is a convention, like the distance at which a
 * hot-spot stress is read: a smaller radius gives a higher regular peak and needs a finer mesh.
 */
const SHARE_OF_PART = 0.012;
/**
 * The radius is also at most this share of the distance to the next feature, so that it hides no thin wall or narrow
 * load.
 */
const SHARE_OF_FEATURE = 0.1;
/** This is added before rounding down, so that a computed 11.999999… gives 12 and not 11. */
const ROUNDING_GUARD = 1e-6;
/** Exponents are at most about 1, so adding this ranks a singularity of the shear alone behind all others. */
const SHEAR_ONLY_PENALTY = 2;

/** Rounds down to two significant digits, so that the printed radius is exactly the radius that is used. */
function roundedDown(length: number): number {
  const power = Math.floor(Math.log10(length)) - 1;
  return Number(`${Math.floor(length / 10 ** power + ROUNDING_GUARD)}e${power}`);
}

/** Gives each singular point the radius of its zone. */
export function withRadii(part: Part, points: ReadonlyMap<number, SingularPoint>): Map<number, Singularity> {
  if (!points.size) return new Map();
  const farthest = (SHARE_OF_PART / SHARE_OF_FEATURE) * part.size;
  const pieces = part.edges.flatMap(({ curve }) => gentlePieces(curve));
  const index = new BoxIndex(pieces, (piece) => pieceBox(piece, part.tolerance));
  const positions = [...points.keys()].map((vertex) => part.vertices[vertex].at);
  const radiusAt = (vertex: number): number => {
    const { at } = part.vertices[vertex];
    // The two faces of a slit have separate vertices at the same position, and these must not limit each other.
    const isApart = (length: number): boolean => length > coincidenceDistance(part);
    const distances = index.search(boxOf([at], farthest)).map((piece) => {
      const { curve } = piece;
      if ([0, 1].every((t) => isApart(distance(curve.at(t), at)))) return nearestOnPiece(piece, at).distance;
      // An edge that starts at the vertex has no distance from it, so the edge's extent limits the radius instead.
      return Math.max(...[0, 0.5, 1].map((t) => distance(curve.at(t), at)));
    });
    const nearest = [...distances, ...positions.map((position) => distance(position, at))].filter(isApart);
    return roundedDown(SHARE_OF_FEATURE * nearest.reduce((least, length) => Math.min(least, length), farthest));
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

/**
 * A warning for each singular point. Nearly every plate has corners at which only the shear force is singular, so such
 * a corner gets a warning only if a probe reads the shear force.
 */
export function singularWarnings({ part, physics, probes }: Problem, singular: Singularities): Warning[] {
  const readsShear = probes.some((probe) => 'field' in probe && probe.field.isRough);
  return [...singular].flatMap(([vertex, { cause, advice, radius, isShearOnly, isOscillating }]) => {
    if (isShearOnly && !readsShear) return [];
    const { at } = part.vertices[vertex];
    const message = isOscillating
      ? `Moments oscillate and shears can be unbounded at ${formatPoint(at)}, ${cause}, closer in than thin-plate theory holds; ${advice}.`
      : `${isShearOnly ? 'The shear force' : physics.words.gradient} can be unbounded at ${formatPoint(at)}, ${cause}, so a peak there only reflects the mesh; ${advice}, or read a mean ${physics.isSheet ? 'or a cut ' : ''}nearby.`;
    return { code: 'singular-point', message, at, radius };
  });
}

/**
 * Warnings for only those singular points that affect a probe. They are for analyses that do not refine for their
 * probes and so give no regular peak.
 */
export function probedSingularWarnings(problem: Problem, singular: Singularities): Warning[] {
  const { part, probes } = problem;
  const reads = (probe: Probe, vertex: number, { radius, isShearOnly }: Singularity): boolean => {
    if (!('field' in probe) || probe.type === 'mean' || !isAffectedBy(probe.field, isShearOnly)) return false;
    if (probe.type === 'point') return distance(probe.at, part.vertices[vertex].at) < radius;
    const edges = endsAt(part, vertex).map(({ edge }) => edge);
    const faces = [faceAt(part, vertex), ...edges.flatMap((edge) => facesOf(part.edges[edge]))];
    return (
      edges.some((edge) => probe.target.edges.includes(edge)) || faces.some((face) => probe.target.faces.includes(face))
    );
  };
  const probed = [...singular].filter(([vertex, point]) => probes.some((probe) => reads(probe, vertex, point)));
  return singularWarnings(problem, new Map(probed));
}

// The singular points of a part, and how far the surroundings of each reach.
import { BoxIndex } from '../../app/geometry/box-index';
import { faceAt, facesOf, type Part } from '../../app/geometry/part';
import { gentlePieces, nearestOnPiece, pieceBox } from '../../app/geometry/pieces';
import { boxOf, distance } from '../../app/geometry/vector';
import type { Probe, Problem } from '../../app/model/problem';
import { isAffectedBy } from '../../app/result/field';
import { formatPoint } from '../../app/result/format';
import type { Resultant, Warning } from '../../app/result/summary';
import { endsAt } from '../mesh/corners';
import type { Singularities, Singularity } from './singularity';

/** A singular point before its radius is known. */
export type SingularPoint = Omit<Singularity, 'radius'>;

const SHARE_OF_PART = 0.012;
/** Of the distance to the nearest other feature, so that the surroundings never hide a thin wall or a narrow load. */
const SHARE_OF_FEATURE = 0.1;

/** Rounded down to two digits, so that the radius that is printed is the one that is used. */
function rounded(length: number): number {
  const place = Math.floor(Math.log10(length)) - 1;
  return Number(`${Math.floor(length / 10 ** place + 1e-6)}e${place}`);
}

export function withRadii(part: Part, points: ReadonlyMap<number, SingularPoint>): Map<number, Singularity> {
  if (!points.size) return new Map();
  const farthest = (SHARE_OF_PART / SHARE_OF_FEATURE) * part.size;
  const pieces = part.edges.flatMap(({ curve }) => gentlePieces(curve));
  const index = new BoxIndex(pieces, (piece) => pieceBox(piece, part.tolerance));
  const places = [...points.keys()].map((vertex) => part.vertices[vertex].at);
  const radiusAt = (vertex: number): number => {
    const { at } = part.vertices[vertex];
    // The two faces of a slit have vertices of their own in the same place.
    const isApart = (length: number): boolean => length > 4 * part.tolerance;
    const distances = index.search(boxOf([at], farthest)).map((piece) => {
      const { curve } = piece;
      if ([0, 1].every((t) => isApart(distance(curve.at(t), at)))) return nearestOnPiece(piece, at).distance;
      // An edge that starts here counts by how far it gets.
      return Math.max(...[0, 0.5, 1].map((t) => distance(curve.at(t), at)));
    });
    const nearest = [...distances, ...places.map((place) => distance(place, at))].filter(isApart);
    return rounded(SHARE_OF_FEATURE * nearest.reduce((least, length) => Math.min(least, length), farthest));
  };
  return new Map([...points].map(([vertex, point]) => [vertex, { ...point, radius: radiusAt(vertex) }]));
}

/** Notes a singular point. Where a vertex has several fans, it keeps the strongest, and any of them may excite it. */
export function addSingularPoint(found: Map<number, SingularPoint>, vertex: number, point?: SingularPoint): void {
  const known = found.get(vertex);
  if (!point) return;
  if (!known) return void found.set(vertex, point);
  const rank = ({ exponent, isShearOnly }: SingularPoint): number => exponent + (isShearOnly ? 2 : 0);
  const first = known.isExcited;
  const second = point.isExcited;
  found.set(vertex, {
    ...(rank(point) < rank(known) ? point : known),
    isExcited: first && second && ((...state) => first(...state) || second(...state)),
  });
}

/** Those that any scenario makes singular. */
export const excitedPoints = (
  singular: Singularities,
  solutions: readonly { reactions: Map<string, Resultant> }[],
): Singularities =>
  new Map(
    [...singular].filter(([, { isExcited }]) =>
      solutions.some(({ reactions }, scenario) => isExcited?.(scenario, reactions) ?? true),
    ),
  );

/** Nearly every plate has corners at which only the shear is singular, so those are noted only if a probe reads it. */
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

/** An analysis that does not refine for its probes gives no regular peak, so it names the points that its probes read. */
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

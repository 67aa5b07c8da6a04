// Finds the point of the part that a position in the model stands for.
import { errorAt } from '../errors';
import { formatPoint } from '../format';
import { faceContains, type Edge, type Part } from '../geometry/part';
import { nearestOnCurve, type Nearest } from '../geometry/pieces';
import type { Point } from '../geometry/vector';

/**
 * How far outside the part, or how far from a crack, a probe may lie, relative to the part's size. This allows for
 * rounded coordinates.
 */
export const PROBE_TOLERANCE = 1e-4;

export const nearestOn = (edges: Edge[], at: Point): Nearest =>
  edges
    .map(({ curve }) => nearestOnCurve(curve, at))
    .reduce((best, found) => (found.distance < best.distance ? found : best));

export function pointOnPart(part: Part, at: Point, path: string[]): Point {
  const nearest = nearestOn(part.edges, at);
  if (nearest.distance <= part.tolerance || part.faces.some((face) => faceContains(part.edges, face, at))) return at;
  if (nearest.distance <= PROBE_TOLERANCE * part.size) return nearest.at;
  throw errorAt(
    path,
    `${formatPoint(at)} is outside the part; the nearest point on it is ${formatPoint(nearest.at)}.`,
    at,
  );
}

import type { Part } from '../../app/geometry/part';
import { tangent } from '../../app/geometry/pieces';
import type { Point } from '../../app/geometry/vector';

/**
 * A rigid motion along the normal or the tangent of an edge is, at worst, a polynomial of degree 5 in the parameter of
 * a cubic spline. If it is zero at this many points, it is zero everywhere on the edge.
 */
const SAMPLE_COUNT = 7;

/** Points of an edge that are enough to tell whether a rigid motion moves a boundary condition on it. */
export function edgeSamples(part: Part, edge: number): { at: Point; along: Point }[] {
  const { curve } = part.edges[edge];
  return Array.from({ length: SAMPLE_COUNT }, (_, i) => (i + 0.5) / SAMPLE_COUNT).map((t) => ({
    at: curve.at(t),
    along: tangent(curve, t),
  }));
}

/** A unit motion moves a boundary condition only by rounding error if it does so by less than this share of its size. */
export const MOTION_ROUNDING = 1e-11;

/** The size of a unit rotation. Its lever arms are differences of coordinates, so the distance from the origin counts. */
export const leverArmOf = ({ size, box }: Part): number => size + Math.max(...box.map(Math.abs));

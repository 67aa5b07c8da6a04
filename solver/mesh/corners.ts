// The directions in which the edges of a part meet at its vertices.
import type { Part } from '../../app/geometry/part';
import { tangent } from '../../app/geometry/pieces';
import { cross, leftNormal, type Point } from '../../app/geometry/vector';

/**
 * Directions that differ by less than this angle, in radians, count as parallel. So small a kink is assumed to be
 * rounding error in the drawing.
 */
export const SLIGHT_KINK = 2e-3;

export const isParallel = (a: Point, b: Point, tolerance = SLIGHT_KINK): boolean => Math.abs(cross(a, b)) < tolerance;

/** Returns the edges that start or end at a vertex, each with its tangent at that vertex. */
export function endsAt({ edges }: Part, vertex: number): { edge: number; along: Point }[] {
  return edges.flatMap(({ from, to, curve }, edge) =>
    [from, to].flatMap((end, t) => (end === vertex ? [{ edge, along: tangent(curve, t) }] : [])),
  );
}

/** Whether the directions span the plane, which means that they are not all parallel. */
export const spansPlane = (directions: Point[]): boolean =>
  directions.some((direction) => !isParallel(direction, directions[0]));

/** A basis of the directions in which a point can still move or rotate when the given directions are constrained. */
export function freeDirections(constrained: Point[]): Point[] {
  if (constrained.length) return spansPlane(constrained) ? [] : [leftNormal(constrained[0])];
  return [
    [1, 0],
    [0, 1],
  ];
}

// The directions in which the edges of a part meet at its vertices.
import type { Part } from '../../app/geometry/part';
import { tangent } from '../../app/geometry/pieces';
import { cross, type Point } from '../../app/geometry/vector';

/** Directions this close count as one: the kink between them is taken for rounding in the drawing. */
export const SLIGHT_KINK = 2e-3;

export const isParallel = (a: Point, b: Point, slack = SLIGHT_KINK): boolean => Math.abs(cross(a, b)) < slack;

/** The edges that end at a vertex, each with its tangent there. */
export function endsAt({ edges }: Part, vertex: number): { edge: number; along: Point }[] {
  return edges.flatMap(({ from, to, curve }, edge) =>
    [from, to].flatMap((end, t) => (end === vertex ? [{ edge, along: tangent(curve, t) }] : [])),
  );
}

export const spansPlane = (directions: Point[]): boolean =>
  directions.some((direction) => !isParallel(direction, directions[0]));

// Changes the mesh at a crack tip so that a side leaves the tip in the direction of growth.
import { add, angleBetween, cross, distance, scale, subtract, type Point } from '../../../../app/geometry/vector';
import type { MeshEditor } from '../../../mesh/editor';
import type { Segment } from '../../../mesh/mesh';

const DEGREE = Math.PI / 180;
/**
 * A side that cannot be turned is used unchanged if it is within this angle of the growth direction, since a split
 * would make a very thin triangle.
 */
const SNAP_ANGLE = 6 * DEGREE;
/**
 * The minimum angle between a new side and a boundary or another crack. A smaller one would leave a very thin triangle
 * between them.
 */
const MIN_BRANCH_ANGLE = 12 * DEGREE;
/** Turning a side must not make any angle of a triangle smaller than this, to keep the triangles well conditioned. */
const MIN_TRIANGLE_ANGLE = 14 * DEGREE;
/** A side of this fraction of the wanted length is still accepted. */
const MIN_LENGTH_FRACTION = 0.8;
/** A side within this angle of the direction differs from it only by rounding error. */
const ALIGNMENT_TOLERANCE = 1e-9;

/**
 * Makes a side that leaves a point in a direction and is about `length` long. It turns the nearest side if it can, and
 * otherwise splits the triangle that lies in that direction. Returns the far end of the side, or undefined if the
 * direction is blocked.
 */
export function sideTowards(
  editor: MeshEditor,
  point: number,
  direction: Point,
  length: number,
  mayOpen: (segment: Segment) => boolean,
): number | undefined {
  const { points } = editor;
  const origin = points[point];
  const angleTo = (other: number): number => angleBetween(direction, subtract(points[other], origin));
  const [a, b] =
    editor
      .around(point)
      .find(
        ([first, second]) => angleTo(first) <= 0 && angleTo(second) >= 0 && angleTo(second) - angleTo(first) < Math.PI,
      ) ?? [];
  if (a === undefined || b === undefined) return undefined;
  const [near, far] = -angleTo(a) < angleTo(b) ? [a, b] : [b, a];
  const isBlocked = (end: number): boolean => {
    const segment = editor.segmentOn(point, end);
    return editor.isLocked(point, end) || (segment !== undefined && !mayOpen(segment));
  };
  const lockSide = (end: number): number => {
    editor.lock(point, end);
    editor.restoreDelaunay(end);
    return end;
  };
  const moveOnto = (end: number): boolean =>
    [length, MIN_LENGTH_FRACTION * length, distance(points[end], origin)].some((reach) =>
      editor.move(end, add(origin, scale(direction, reach)), MIN_TRIANGLE_ANGLE),
    );

  if (isBlocked(near) && Math.abs(angleTo(near)) < MIN_BRANCH_ANGLE) return undefined;
  if (moveOnto(near) || moveOnto(far)) return lockSide(Math.abs(angleTo(near)) < ALIGNMENT_TOLERANCE ? near : far);
  if (editor.isLocked(a, b) || Math.abs(angleTo(near)) < SNAP_ANGLE) {
    const existing = [near, far].find((end) => !isBlocked(end));
    return existing === undefined ? undefined : lockSide(existing);
  }
  const before = cross(direction, subtract(points[a], origin));
  const after = cross(direction, subtract(points[b], origin));
  const end = editor.split(a, b, before / (before - after));
  const isShort = distance(points[end], origin) < MIN_LENGTH_FRACTION * length;
  editor.keep(point, end);
  editor.restoreDelaunay(end);
  if (isShort) moveOnto(end);
  return lockSide(end);
}

import { add, angleBetween, cross, distance, scale, subtract, type Point } from '../../../../app/geometry/vector';
import type { MeshEditor } from '../../../mesh/editor';
import type { Segment } from '../../../mesh/mesh';

const DEGREE = Math.PI / 180;
/** A side that cannot be turned is taken as it is when it is this close to the wanted direction. */
const SNAP = 6 * DEGREE;
/** A crack leaves a boundary or another crack at no less than this. */
const CLEARANCE = 12 * DEGREE;
const SHARPEST = 14 * DEGREE;

/**
 * Makes a side that leaves a point in a direction and is about `length` long, by turning the nearest one or by
 * splitting the triangle there. Gives its far end, or nothing if the way is barred.
 */
export function sideTowards(
  editor: MeshEditor,
  point: number,
  heading: Point,
  length: number,
  mayOpen: (segment: Segment) => boolean,
): number | undefined {
  const { points } = editor;
  const origin = points[point];
  const turnTo = (other: number): number => angleBetween(heading, subtract(points[other], origin));
  const [a, b] =
    editor
      .around(point)
      .find(
        ([first, second]) => turnTo(first) <= 0 && turnTo(second) >= 0 && turnTo(second) - turnTo(first) < Math.PI,
      ) ?? [];
  if (a === undefined || b === undefined) return undefined;
  const [near, far] = -turnTo(a) < turnTo(b) ? [a, b] : [b, a];
  const isBarred = (end: number): boolean => {
    const segment = editor.segmentOn(point, end);
    return editor.isLocked(point, end) || (segment !== undefined && !mayOpen(segment));
  };
  const take = (end: number): number => {
    editor.lock(point, end);
    editor.relax(end);
    return end;
  };
  const moveOnto = (end: number): boolean =>
    [length, 0.8 * length, distance(points[end], origin)].some((reach) =>
      editor.move(end, add(origin, scale(heading, reach)), SHARPEST),
    );

  if (isBarred(near) && Math.abs(turnTo(near)) < CLEARANCE) return undefined;
  if (moveOnto(near) || moveOnto(far)) return take(Math.abs(turnTo(near)) < 1e-9 ? near : far);
  if (editor.isLocked(a, b) || Math.abs(turnTo(near)) < SNAP)
    return [near, far]
      .filter((end) => !isBarred(end))
      .slice(0, 1)
      .map(take)
      .at(0);
  const [before, after] = [a, b].map((end) => cross(heading, subtract(points[end], origin)));
  const end = editor.split(a, b, before / (before - after));
  const isShort = distance(points[end], origin) < 0.8 * length;
  editor.keep(point, end);
  editor.relax(end);
  if (isShort) moveOnto(end);
  return take(end);
}

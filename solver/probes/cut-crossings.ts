// Where a straight cut crosses the cells of a mesh. The stresses are smooth between two crossings.
import { between, cross, dot, subtract, type Point } from '../../app/geometry/vector';
import { CENTROID, mappingsOf } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';

/**
 * The number of intervals into which a curved side is divided to search for crossings. Several are needed because a
 * line can cross it more than once.
 */
const CURVED_SIDE_INTERVALS = 16;
/** This many bisections of an interval find a root to nearly the full precision of a double. */
const BISECTION_STEPS = 50;

/** The points between −1 and 1 at which a function changes sign. It must be linear unless `isCurved` is set. */
export function signChanges(f: (s: number) => number, isCurved: boolean): number[] {
  if (!isCurved) {
    const first = f(-1);
    const last = f(1);
    return first > 0 === last > 0 ? [] : [(first + last) / (first - last)];
  }
  const roots: number[] = [];
  for (let interval = 0; interval < CURVED_SIDE_INTERVALS; interval++) {
    let low = (2 * interval) / CURVED_SIDE_INTERVALS - 1;
    let high = (2 * (interval + 1)) / CURVED_SIDE_INTERVALS - 1;
    const startsPositive = f(low) > 0;
    if (startsPositive === f(high) > 0) continue;
    for (let step = 0; step < BISECTION_STEPS; step++) {
      const middle = (low + high) / 2;
      if (f(middle) > 0 === startsPositive) low = middle;
      else high = middle;
    }
    roots.push(low);
  }
  return roots;
}

/** The sorted distances along a line at which it enters or leaves a cell, including 0 and `length`. */
export function cellCrossings(mesh: Mesh, from: Point, along: Point, length: number): number[] {
  const crossings = [0, length];
  const offsetOf = (point: Point): number => cross(along, subtract(point, from));
  const addCrossings = (path: (s: number) => Point, isCurved: boolean): void => {
    for (const s of signChanges((at) => offsetOf(path(at)), isCurved))
      crossings.push(dot(along, subtract(path(s), from)));
  };
  mappingsOf(mesh).forEach((mapping, element) => {
    const centre = mapping.position(CENTROID, CENTROID);
    if (Math.abs(offsetOf(centre)) > mesh.diameter(element)) return;
    for (let side = 0; side < 3; side++) {
      const corner = mesh.point(mesh.triangles[3 * element + side]);
      if (Math.abs(offsetOf(corner)) <= mesh.part.tolerance) crossings.push(dot(along, subtract(corner, from)));
      addCrossings((s) => between(centre, corner, (1 + s) / 2), false);
      addCrossings((s) => mapping.position(...mapping.onSide(side, s).at), Boolean(mapping.chordOffsets[side]));
    }
  });
  return crossings.filter((at) => at >= 0 && at <= length).sort((a, b) => a - b);
}

// How long the sides along a crack should be. They depend on the material and the part, and on the mesh only where the
// user has asked for a finer one.
import { isBoundary } from '../../../../app/geometry/part';
import { clamp, cross, distanceToSegment, subtract, type Point } from '../../../../app/geometry/vector';
import { DEFAULT_TOLERANCE } from '../../../../app/model/schema';
import type { Cohesion } from '../../../../app/physics/cohesion';
import { memoised, type Mesh } from '../../../mesh/mesh';
import type { PlaneProblem } from '../problem/setup';

const SIDES_PER_ZONE = 5;
const SIDES_PER_SECTION = 16;
/** Near the far boundary, sides shrink with the ligament down to this share of the section. */
const SIDES_AT_LAST = 100;
/** However short the process zone, no section takes more sides than this. */
export const MOST_SIDES = 400;

/** E G / f² (Hillerborg, Modéer and Petersson 1976): about the length of the process zone in a large part. */
export function zoneLength({ elasticity }: PlaneProblem, face: number, { strength, energy }: Cohesion): number {
  return ((elasticity[face].softest / elasticity[face].thickness) * energy) / strength ** 2;
}

const boundaryOf = memoised((mesh: Mesh): [Point, Point][] =>
  [...mesh.segments.values()]
    .filter(({ edge }) => isBoundary(mesh.part.edges[edge]))
    .map(({ from, to }) => [mesh.point(from), mesh.point(to)]),
);

/** How far it is from a point of the material to the boundary in one direction. */
export function distanceAhead(mesh: Mesh, at: Point, heading: Point): number {
  return boundaryOf(mesh).reduce((least, [from, to]) => {
    const [before, after] = [from, to].map((end) => cross(heading, subtract(end, at)));
    const reach = cross(subtract(from, at), subtract(to, at)) / (after - before);
    return before * after <= 0 && reach > 100 * mesh.part.tolerance ? Math.min(least, reach) : least;
  }, mesh.part.size);
}

export const clearanceAt = (mesh: Mesh, at: Point): number =>
  boundaryOf(mesh).reduce((least, [from, to]) => Math.min(least, distanceToSegment(at, from, to)), Infinity);

/** For a crack that has come `behind` and has `ahead` to go. */
export function sideLength({ problem }: PlaneProblem, zone: number, behind: number, ahead: number): number {
  const section = behind + ahead;
  const fineness = clamp(Math.cbrt(problem.tolerance / DEFAULT_TOLERANCE), 0.1, 2);
  const wanted = Math.min(
    zone / SIDES_PER_ZONE,
    section / SIDES_PER_SECTION,
    Math.max(ahead / 4, section / SIDES_AT_LAST),
  );
  return Math.max(fineness * wanted, section / MOST_SIDES);
}

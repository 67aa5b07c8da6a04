// The lengths of the cohesive elements along a crack. They depend on the material and on the part. They depend on the
// mesh only where the user has asked for a finer one.
import { isBoundary } from '../../../../app/geometry/part';
import { curveLength } from '../../../../app/geometry/pieces';
import { clamp, cross, distanceToSegment, subtract, type Point } from '../../../../app/geometry/vector';
import { DEFAULT_TOLERANCE } from '../../../../app/model/keys';
import type { Cohesion } from '../../../../app/model/resolved';
import { memoised, type Mesh } from '../../../mesh/mesh';
import type { PlaneProblem } from '../problem/setup';

/**
 * At the default tolerance, a process zone and a section have at least this many sides. Fewer would not resolve the
 * softening, and more would only take longer.
 */
const SIDES_PER_ZONE = 5;
const SIDES_PER_SECTION = 16;
/** The ligament keeps this many sides, so that its bending is resolved as the crack nears the far boundary. */
const SIDES_PER_LIGAMENT = 4;
/** Near the far boundary the sides shrink with the ligament, but a section is not divided more finely than this. */
const SIDES_NEAR_BREAKTHROUGH = 100;
/** The limit on the sides across one section, however short the process zone is. Each new side rebuilds the system. */
export const MAX_SIDES = 400;
/** The limits on the factor by which the tolerance scales the sides, so that no tolerance gives a useless mesh. */
const FINEST_SCALE = 0.1;
const COARSEST_SCALE = 2;
/** A boundary within this many geometric tolerances of a point is the boundary on which that point lies. */
const ON_BOUNDARY = 100;

/**
 * The characteristic length E G / f² (Hillerborg, Modéer and Petersson 1976), which is about the length of the process
 * zone in a large part.
 */
export function processZoneLength({ elasticity }: PlaneProblem, face: number, { strength, energy }: Cohesion): number {
  return ((elasticity[face].softest / elasticity[face].thickness) * energy) / strength ** 2;
}

const boundaryOf = memoised((mesh: Mesh): [Point, Point][] =>
  [...mesh.segments.values()]
    .filter(({ edge }) => isBoundary(mesh.part.edges[edge]))
    .map(({ from, to }) => [mesh.point(from), mesh.point(to)]),
);

/** The distance from a point of the material to the boundary, in one direction. */
export function distanceAhead(mesh: Mesh, at: Point, direction: Point): number {
  return boundaryOf(mesh).reduce((least, [from, to]) => {
    const before = cross(direction, subtract(from, at));
    const after = cross(direction, subtract(to, at));
    const reach = cross(subtract(from, at), subtract(to, at)) / (after - before);
    return before * after <= 0 && reach > ON_BOUNDARY * mesh.part.tolerance ? Math.min(least, reach) : least;
  }, mesh.part.size);
}

/** The distance from a point to the nearest boundary. */
export const clearanceAt = (mesh: Mesh, at: Point): number =>
  boundaryOf(mesh).reduce((least, [from, to]) => Math.min(least, distanceToSegment(at, from, to)), Infinity);

/** The length of the next side of a crack that is `behind` long and has a ligament of `ahead` before it. */
export function sideLength({ problem }: PlaneProblem, zone: number, behind: number, ahead: number): number {
  const section = behind + ahead;
  const fineness = clamp(Math.cbrt(problem.tolerance / DEFAULT_TOLERANCE), FINEST_SCALE, COARSEST_SCALE);
  const wanted = Math.min(
    zone / SIDES_PER_ZONE,
    section / SIDES_PER_SECTION,
    Math.max(ahead / SIDES_PER_LIGAMENT, section / SIDES_NEAR_BREAKTHROUGH),
  );
  return Math.max(fineness * wanted, section / MAX_SIDES);
}

export const lengthOfEdges = ({ problem }: PlaneProblem, edges: number[]): number =>
  edges.reduce((sum, edge) => sum + curveLength(problem.part.edges[edge].curve), 0);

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
 * At the default tolerance, a process zone and a section (the crack together with the ligament ahead of it) have at
 * least these numbers of sides. Fewer would not resolve the softening, and more would only take longer.
 */
const SIDES_PER_ZONE = 5;
const SIDES_PER_SECTION = 16;
/**
 * The ligament is divided into at least this many sides, so that its bending is resolved as the crack nears the far
 * boundary.
 */
const SIDES_PER_LIGAMENT = 4;
/**
 * Near the far boundary the sides shrink with the ligament, but a section is not divided into more sides than this for
 * that reason.
 */
const MAX_SIDES_NEAR_BOUNDARY = 100;
/**
 * The maximum number of sides across one section, however short the process zone is. Each new side rebuilds the system.
 */
export const MAX_SIDES_PER_SECTION = 400;
/** The limits on the factor by which the tolerance scales the sides, so that no tolerance gives a useless mesh. */
const FINEST_SCALE = 0.1;
const COARSEST_SCALE = 2;
/** A boundary within this many geometric tolerances of a point is the boundary on which that point lies. */
const ON_BOUNDARY_TOLERANCES = 100;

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
  return boundaryOf(mesh).reduce((shortest, [from, to]) => {
    const before = cross(direction, subtract(from, at));
    const after = cross(direction, subtract(to, at));
    const reach = cross(subtract(from, at), subtract(to, at)) / (after - before);
    return before * after <= 0 && reach > ON_BOUNDARY_TOLERANCES * mesh.part.tolerance
      ? Math.min(shortest, reach)
      : shortest;
  }, mesh.part.size);
}

/** The distance from a point to the nearest boundary. */
export const clearanceAt = (mesh: Mesh, at: Point): number =>
  boundaryOf(mesh).reduce((shortest, [from, to]) => Math.min(shortest, distanceToSegment(at, from, to)), Infinity);

/**
 * The length of the next side of a crack. `zone` is the length of the process zone, and `ligament` is the distance from
 * the tip to the boundary ahead.
 */
export function sideLength({ problem }: PlaneProblem, zone: number, crackLength: number, ligament: number): number {
  const section = crackLength + ligament;
  const toleranceScale = clamp(Math.cbrt(problem.tolerance / DEFAULT_TOLERANCE), FINEST_SCALE, COARSEST_SCALE);
  const wanted = Math.min(
    zone / SIDES_PER_ZONE,
    section / SIDES_PER_SECTION,
    Math.max(ligament / SIDES_PER_LIGAMENT, section / MAX_SIDES_NEAR_BOUNDARY),
  );
  return Math.max(toleranceScale * wanted, section / MAX_SIDES_PER_SECTION);
}

export const lengthOfEdges = ({ problem }: PlaneProblem, edges: number[]): number =>
  edges.reduce((sum, edge) => sum + curveLength(problem.part.edges[edge].curve), 0);

// The sections through a vertex that an engineer would check: those along a support or a joint that ends at the vertex,
// and the shortest lines through the material. Each section stays within one material and thickness.
import { facesOf } from '../../app/geometry/part';
import { flatten, nearlyStraightPieces, nearestOnPiece } from '../../app/geometry/pieces';
import {
  add,
  between,
  cross,
  distance,
  dot,
  leftNormal,
  scale,
  subtract,
  unit,
  type Point,
} from '../../app/geometry/vector';
import type { Problem } from '../../app/problem/problem';
import { endsAt, isParallel } from '../mesh/corners';
import { locate } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { coincidenceDistance } from '../singularities/coincidence';

export type SectionLine = readonly [Point, Point];

/**
 * The maximum number of lines through the material. The shortest are used, because a longer one is usually less
 * stressed.
 */
const MAX_SHORTEST_LINES = 3;
/**
 * The maximum number of points on the outline that are tried as ends of such lines. It limits the cost in a part with
 * many holes.
 */
const MAX_TRIAL_ENDS = 12;
/**
 * Two edges continue each other if their directions differ by less than this angle, which allows only for rounding
 * error.
 */
const COLLINEAR_ANGLE = 1e-9;
/**
 * The largest distance between a curve and the polyline that replaces it, as a share of the part's size. It is far
 * below the length of any section.
 */
const FLATTENING_ERROR = 1e-5;
/**
 * Each segment is extended by this share of its length, so that rounding cannot let a ray pass between two segments.
 */
const SEGMENT_OVERLAP = 1e-9;
/** Distances that differ by less than this share count as equal, which allows for rounding error. */
const DISTANCE_TOLERANCE = 1e-12;
/**
 * A line is unobstructed if it does not cross the outline within this share of its length. The share is below 1 to
 * allow for the error of the polylines.
 */
const UNOBSTRUCTED_SHARE = 0.99;

/** The edges that separate the given faces from other faces or from the outside. */
const outlineOf = ({ part }: Problem, faces: number[]): number[] =>
  [...part.edges.keys()].filter(
    (edge) => faces.includes(part.edges[edge].left) !== faces.includes(part.edges[edge].right),
  );

/**
 * A line from the vertex to the far end of each straight run of supported or joined edges that starts at the vertex.
 */
function alongJoints(problem: Problem, vertex: number, faces: number[]): SectionLine[] {
  const { part, supports, interfaces } = problem;
  const loadBearing = new Set([
    ...supports.flatMap(({ target, patches }) => [...target.edges, ...patches.flatMap(({ edges }) => edges)]),
    ...interfaces.flatMap(({ type, edges }) =>
      type === 'crack' ? [] : edges.flatMap((edge) => [edge, part.edges[edge].twin ?? edge]),
    ),
    ...outlineOf(problem, faces).filter((edge) => facesOf(part.edges[edge]).length > 1),
  ]);
  const edgesFrom = (from: number): { far: number; direction: Point }[] =>
    endsAt(part, from).flatMap(({ edge }) => {
      const own = part.edges[edge];
      if (!loadBearing.has(edge) || !own.curve.straight || !facesOf(own).some((face) => faces.includes(face)))
        return [];
      const far = own.from + own.to - from;
      return { far, direction: unit(subtract(part.vertices[far].at, part.vertices[from].at)) };
    });
  return edgesFrom(vertex).map(({ far, direction }) => {
    const continuesStraight = (step: { direction: Point }): boolean =>
      dot(step.direction, direction) > 0 && isParallel(step.direction, direction, COLLINEAR_ANGLE);
    for (let next = edgesFrom(far).find(continuesStraight); next; next = edgesFrom(far).find(continuesStraight))
      far = next.far;
    return [part.vertices[vertex].at, part.vertices[far].at];
  });
}

const polylinesOf = ({ part }: Problem, edges: number[]): Point[][] =>
  edges.map((edge) => flatten(part.edges[edge].curve, FLATTENING_ERROR * part.size));

/**
 * The distance along a ray to its first crossing with a polyline, or Infinity. Crossings that are nearer than
 * `minDistance` are ignored.
 */
function distanceToOutline(polylines: Point[][], from: Point, direction: Point, minDistance: number): number {
  let nearest = Infinity;
  for (const points of polylines) {
    for (let i = 1; i < points.length; i++) {
      const start = subtract(points[i - 1], from);
      const step = subtract(points[i], points[i - 1]);
      const length = cross(start, step) / cross(direction, step);
      const share = cross(start, direction) / cross(direction, step);
      if (share > -SEGMENT_OVERLAP && share < 1 + SEGMENT_OVERLAP && length > minDistance)
        nearest = Math.min(nearest, length);
    }
  }
  return nearest;
}

/**
 * Lines from the vertex to the points of the outline at which the distance has a local minimum. If the vertex lies
 * inside the material, each line is extended backwards to the opposite side of the outline.
 */
function shortestLinesAcross(problem: Problem, mesh: Mesh, vertex: number, faces: number[]): SectionLine[] {
  const { part } = problem;
  const { at } = part.vertices[vertex];
  const coincidenceTolerance = coincidenceDistance(part);
  const outline = outlineOf(problem, faces);
  const curves = outline.map((edge) => part.edges[edge].curve);
  const nearestPoints = curves.flatMap(nearlyStraightPieces).map((piece) => ({ piece, ...nearestOnPiece(piece, at) }));
  const isLocalMinimum = (nearest: (typeof nearestPoints)[number]): boolean =>
    nearestPoints.every(
      ({ piece, distance: other }) =>
        other >= nearest.distance * (1 - DISTANCE_TOLERANCE) ||
        Math.min(distance(piece.from, nearest.at), distance(piece.to, nearest.at)) > coincidenceTolerance,
    );
  const polylines = polylinesOf(problem, outline);
  const isInner = nearestPoints.every((nearest) => nearest.distance > coincidenceTolerance);
  const lines: SectionLine[] = [];
  let tried = 0;
  for (const nearest of nearestPoints.toSorted((a, b) => a.distance - b.distance)) {
    if (
      nearest.distance <= coincidenceTolerance ||
      lines.some(([, to]) => distance(to, nearest.at) <= coincidenceTolerance) ||
      !isLocalMinimum(nearest)
    )
      continue;
    if (lines.length === MAX_SHORTEST_LINES || tried === MAX_TRIAL_ENDS) break;
    tried++;
    const direction = unit(subtract(nearest.at, at));
    const isInside = locate(mesh, between(at, nearest.at, 0.5)).some(({ element }) =>
      faces.includes(mesh.faces[element]),
    );
    if (
      !isInside ||
      distanceToOutline(polylines, at, direction, coincidenceTolerance) < UNOBSTRUCTED_SHARE * nearest.distance
    )
      continue;
    const behind = isInner ? distanceToOutline(polylines, at, scale(direction, -1), coincidenceTolerance) : 0;
    lines.push([add(at, scale(direction, Number.isFinite(behind) ? -behind : 0)), nearest.at]);
  }
  return lines;
}

/** The line into the material that bisects the angle between the outline's edges at the vertex. */
function alongBisector(problem: Problem, vertex: number, faces: number[]): SectionLine[] {
  const { part } = problem;
  const outline = outlineOf(problem, faces);
  const inwards = endsAt(part, vertex)
    .filter(({ edge }) => outline.includes(edge))
    .map(({ edge, along }) => scale(leftNormal(along), faces.includes(part.edges[edge].left) ? 1 : -1));
  const { at } = part.vertices[vertex];
  const direction = unit(inwards.reduce(add, [0, 0]));
  const length = distanceToOutline(polylinesOf(problem, outline), at, direction, coincidenceDistance(part));
  return Number.isFinite(length) ? [[at, add(at, scale(direction, length))]] : [];
}

/**
 * The sections to check at a vertex. All `faces` must have the same material and thickness. On a round part the
 * distance to the outline has no local minimum, so the bisector is used instead.
 */
export function sectionLines(problem: Problem, mesh: Mesh, vertex: number, faces: number[]): SectionLine[] {
  const lines = [...alongJoints(problem, vertex, faces), ...shortestLinesAcross(problem, mesh, vertex, faces)];
  return lines.length ? lines : alongBisector(problem, vertex, faces);
}

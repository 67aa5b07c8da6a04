// The sections through a vertex that an engineer would check: along a support or a joint that ends there, and the
// shortest ways across the material. Each stays within one material and thickness.
import { facesOf } from '../../app/geometry/part';
import { flatten, gentlePieces, nearestOnPiece } from '../../app/geometry/pieces';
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
import type { Problem } from '../../app/model/problem';
import { endsAt, isParallel } from '../mesh/corners';
import { locate } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';

export type SectionLine = readonly [Point, Point];

/** Of the ways across, the shortest so many are taken, from among the nearest so many places on the outline. */
const MOST_ACROSS = 3;
const MOST_TRIED = 12;

/** The edges between these faces and anything else. */
const outlineOf = ({ part }: Problem, faces: number[]): number[] =>
  [...part.edges.keys()].filter(
    (edge) => faces.includes(part.edges[edge].left) !== faces.includes(part.edges[edge].right),
  );

/** From the vertex to the far end of each straight run of supported or joined edges that starts there. */
function alongJoints(problem: Problem, vertex: number, faces: number[]): SectionLine[] {
  const { part, supports, interfaces } = problem;
  const carrying = new Set([
    ...supports.flatMap(({ target, patches }) => [...target.edges, ...patches.flatMap(({ edges }) => edges)]),
    ...interfaces.flatMap(({ type, edges }) =>
      type === 'crack' ? [] : edges.flatMap((edge) => [edge, part.edges[edge].twin ?? edge]),
    ),
    ...outlineOf(problem, faces).filter((edge) => facesOf(part.edges[edge]).length > 1),
  ]);
  const steps = (from: number): { far: number; heading: Point }[] =>
    endsAt(part, from).flatMap(({ edge }) => {
      const own = part.edges[edge];
      if (!carrying.has(edge) || !own.curve.straight || !facesOf(own).some((face) => faces.includes(face))) return [];
      const far = own.from + own.to - from;
      return { far, heading: unit(subtract(part.vertices[far].at, part.vertices[from].at)) };
    });
  return steps(vertex).map(({ far, heading }) => {
    const goesOn = (step: { heading: Point }): boolean =>
      dot(step.heading, heading) > 0 && isParallel(step.heading, heading, 1e-9);
    for (let next = steps(far).find(goesOn); next; next = steps(far).find(goesOn)) far = next.far;
    return [part.vertices[vertex].at, part.vertices[far].at];
  });
}

const polylinesOf = ({ part }: Problem, edges: number[]): Point[][] =>
  edges.map((edge) => flatten(part.edges[edge].curve, 1e-5 * part.size));

/** How far a ray goes before it meets one of these polylines. */
function freePath(polylines: Point[][], from: Point, heading: Point, least: number): number {
  let nearest = Infinity;
  for (const points of polylines) {
    for (let i = 1; i < points.length; i++) {
      const start = subtract(points[i - 1], from);
      const step = subtract(points[i], points[i - 1]);
      const way = cross(start, step) / cross(heading, step);
      const share = cross(start, heading) / cross(heading, step);
      if (share > -1e-9 && share < 1 + 1e-9 && way > least) nearest = Math.min(nearest, way);
    }
  }
  return nearest;
}

/** To the places on the outline that are nearer than their neighbours, and on to its other side from an inner vertex. */
function across(problem: Problem, mesh: Mesh, vertex: number, faces: number[]): SectionLine[] {
  const { part } = problem;
  const { at } = part.vertices[vertex];
  const same = 4 * part.tolerance;
  const outline = outlineOf(problem, faces);
  const curves = outline.map((edge) => part.edges[edge].curve);
  const feet = curves.flatMap(gentlePieces).map((piece) => ({ piece, ...nearestOnPiece(piece, at) }));
  const isLeast = (foot: (typeof feet)[number]): boolean =>
    feet.every(
      ({ piece, distance: other }) =>
        other >= foot.distance * (1 - 1e-12) ||
        Math.min(distance(piece.from, foot.at), distance(piece.to, foot.at)) > same,
    );
  const polylines = polylinesOf(problem, outline);
  const isInner = feet.every((foot) => foot.distance > same);
  const lines: SectionLine[] = [];
  let tried = 0;
  for (const foot of feet.toSorted((a, b) => a.distance - b.distance)) {
    if (foot.distance <= same || lines.some(([, to]) => distance(to, foot.at) <= same) || !isLeast(foot)) continue;
    if (lines.length === MOST_ACROSS || ++tried > MOST_TRIED) break;
    const heading = unit(subtract(foot.at, at));
    const isInside = locate(mesh, between(at, foot.at, 0.5)).some(({ element }) => faces.includes(mesh.faces[element]));
    if (!isInside || freePath(polylines, at, heading, same) < 0.99 * foot.distance) continue;
    const behind = isInner ? freePath(polylines, at, scale(heading, -1), same) : 0;
    lines.push([add(at, scale(heading, Number.isFinite(behind) ? -behind : 0)), foot.at]);
  }
  return lines;
}

/** Straight into the material, halfway between the outline's edges at the vertex. */
function alongBisector(problem: Problem, vertex: number, faces: number[]): SectionLine[] {
  const { part } = problem;
  const outline = outlineOf(problem, faces);
  const inwards = endsAt(part, vertex)
    .filter(({ edge }) => outline.includes(edge))
    .map(({ edge, along }) => scale(leftNormal(along), faces.includes(part.edges[edge].left) ? 1 : -1));
  const { at } = part.vertices[vertex];
  const heading = unit(inwards.reduce(add, [0, 0]));
  const length = freePath(polylinesOf(problem, outline), at, heading, 4 * part.tolerance);
  return Number.isFinite(length) ? [[at, add(at, scale(heading, length))]] : [];
}

/** `faces` are those of one material and thickness. A round part has no shortest way across, and takes the bisector. */
export function sectionLines(problem: Problem, mesh: Mesh, vertex: number, faces: number[]): SectionLine[] {
  const lines = [...alongJoints(problem, vertex, faces), ...across(problem, mesh, vertex, faces)];
  return lines.length ? lines : alongBisector(problem, vertex, faces);
}

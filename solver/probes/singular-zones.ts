// The singular points as one field of one solution sees them.
import type { Part, Target } from '../../app/geometry/part';
import { add, direction, distance, scale, TURN, type Point } from '../../app/geometry/vector';
import { isAffectedBy } from '../../app/result/field';
import { locate, type MeshLocation } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import type { GaugeContext } from './evaluator';
import { elementsAtPoint, fieldScale, spreadOver } from './patch';
import type { FieldReader, Reading } from './field-reader';

/** The surroundings of a singular point. */
export interface Disc {
  vertex: number;
  at: Point;
  radius: number;
  /** The field goes as r^(exponent − 1), or as ln r if that is 1. */
  exponent: number;
  /** The field only oscillates there, within distances at which the theory no longer holds. */
  isBounded: boolean;
}

/** The singular points at which this field of this solution may be unbounded, among these vertices or all. */
export function activeDiscs(
  { singular, scenario }: GaugeContext,
  reader: FieldReader,
  vertices: Iterable<number> = singular.keys(),
): Disc[] {
  const { solution, field } = reader;
  if (solution.isStressFree) return [];
  return [...vertices].flatMap((vertex) => {
    const point = singular.get(vertex);
    if (!point || !isAffectedBy(field, point.isShearOnly)) return [];
    if (!field.isRough && point.isExcited?.(scenario, solution.reactions) === false) return [];
    // Polynomials cannot follow a singularity, so where the two models agree, the load does not excite it.
    const isExcited = spreadOver(reader, elementsAtPoint(solution.mesh, vertex)) > 1e-7 * fieldScale(reader);
    const isBounded = Boolean(point.isOscillating) && !field.isRough;
    return isExcited
      ? { isBounded, vertex, at: solution.mesh.point(vertex), radius: point.radius, exponent: point.exponent }
      : [];
  });
}

/** A point of a circle round a vertex: where an edge crosses it, or else at an angle. */
export type CirclePoint = { at: Point } & ({ edge: number; angle?: never } | { edge?: never; angle: number });

export const pointAtAngle = (centre: Point, radius: number, angle: number): CirclePoint => ({
  at: add(centre, scale(direction(angle), radius)),
  angle,
});

/** The circle must be small enough to cross only the edges that end at its centre. Each radius gives the same list. */
export function circleAround({ edges, tolerance }: Part, centre: Point, radius: number, angles: number): CirclePoint[] {
  const crossings = edges.flatMap(({ curve }, edge) =>
    [0, 1].flatMap((end) => {
      if (distance(curve.at(end), centre) > 4 * tolerance) return [];
      let inside = end;
      let outside = 0.5;
      for (let halving = 0; halving < 50; halving++) {
        const t = (inside + outside) / 2;
        if (distance(curve.at(t), centre) < radius) inside = t;
        else outside = t;
      }
      return { at: curve.at(outside), edge };
    }),
  );
  return [...crossings, ...Array.from({ length: angles }, (_, i) => pointAtAngle(centre, radius, (TURN * i) / angles))];
}

/** The cells of a target that hold a point of a circle. */
export const locationsOf = (mesh: Mesh, { edges, faces }: Target, { at, edge = -1 }: CirclePoint): MeshLocation[] =>
  locate(mesh, at).filter(({ element }) => faces.includes(mesh.faces[element]) || edges.includes(edge));

/** `sign` times a field round a circle, by each model. There is nothing where the circle is outside the target. */
export function heightsAround(
  reader: FieldReader,
  target: Target,
  sign: number,
  centre: Point,
  radius: number,
): (Reading | undefined)[] {
  const { mesh } = reader.solution;
  return circleAround(mesh.part, centre, radius, 24).map((point) => {
    const readings = locationsOf(mesh, target, point).map((location) => reader.at(location));
    const highest = (model: number): number => Math.max(...readings.map((reading) => sign * reading[model]));
    return readings.length ? [highest(0), highest(1)] : undefined;
  });
}

/** The circles that `growsTowards` reads, as shares of a disc's radius. */
export const INNER_CIRCLES = [1 / 4, 1 / 16, 1 / 64];

/**
 * Whether the heights on the inner circles rise towards their centre without bound, in any direction. From one circle
 * to the next, a smooth field changes by a quarter of its last change, and an unbounded one by no less than its last.
 * So the second change less a quarter of the first is the singular part alone (Richardson's extrapolation).
 */
export function growsTowards([outer, middle, inner]: (Reading | undefined)[][], noise: number): boolean {
  const rises = outer.flatMap((first, i) => {
    const second = middle[i];
    const third = inner[i];
    if (!first || !second || !third) return [];
    // The first change is left out where it is a fall, so that a smooth hollow is never taken for a rise.
    return [[0, 1].map((model) => third[model] - second[model] - Math.max(0, second[model] - first[model]) / 4)];
  });
  const doubt = Math.max(noise, ...rises.map(([first, second]) => Math.abs(first - second)));
  return rises.some((rise) => Math.min(...rise) > doubt);
}

// Samples a field on small circles around a vertex, to find how it behaves as the vertex is approached.
import type { Part, Target } from '../../app/geometry/part';
import { add, direction, distance, scale, TURN, type Point } from '../../app/geometry/vector';
import type { Both } from '../fem/both';
import { locate, type MeshLocation } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { coincidenceDistance } from '../singularities/coincidence';
import type { FieldReader } from './field-reader';

/**
 * The number of samples on a circle, one every 15°. A singular field varies slowly with the angle, so this is enough to
 * find a direction in which it grows.
 */
const SAMPLED_ANGLES = 24;
/** This many bisections of an interval find a crossing to nearly the full precision of a double. */
const BISECTION_STEPS = 50;

/** A point on a circle. It is either the crossing with one of the part's edges, or the point at a given angle. */
export type CirclePoint = { at: Point } & ({ edge: number; angle?: never } | { edge?: never; angle: number });

/** Both models' values at each point of a circle. An entry is undefined where the point lies outside the target. */
export type CircleValues = (Both<number> | undefined)[];

export const pointAtAngle = (centre: Point, radius: number, angle: number): CirclePoint => ({
  at: add(centre, scale(direction(angle), radius)),
  angle,
});

/**
 * The crossings of a circle with the part's edges, followed by `angles` equally spaced points. The circle must be so
 * small that it crosses only edges that end at its centre. Circles of different radii then have corresponding points.
 */
export function circlePoints(part: Part, centre: Point, radius: number, angles: number): CirclePoint[] {
  const coincidenceTolerance = coincidenceDistance(part);
  const crossings = part.edges.flatMap(({ curve }, edge) =>
    [0, 1].flatMap((end) => {
      if (distance(curve.at(end), centre) > coincidenceTolerance) return [];
      let inside = end;
      let outside = 0.5;
      for (let step = 0; step < BISECTION_STEPS; step++) {
        const t = (inside + outside) / 2;
        if (distance(curve.at(t), centre) < radius) inside = t;
        else outside = t;
      }
      return { at: curve.at(outside), edge };
    }),
  );
  return [...crossings, ...Array.from({ length: angles }, (_, i) => pointAtAngle(centre, radius, (TURN * i) / angles))];
}

/** The locations of a circle's point in the cells that belong to a target. */
export const locationsIn = (mesh: Mesh, { edges, faces }: Target, { at, edge = -1 }: CirclePoint): MeshLocation[] =>
  locate(mesh, at).filter(({ element }) => faces.includes(mesh.faces[element]) || edges.includes(edge));

/** The values of `sign` times a field on a circle. A point that lies in several cells gets the greatest value. */
export function valuesOnCircle(
  reader: FieldReader,
  target: Target,
  sign: number,
  centre: Point,
  radius: number,
): CircleValues {
  const { mesh } = reader.solution;
  return circlePoints(mesh.part, centre, radius, SAMPLED_ANGLES).map((point) => {
    const values = locationsIn(mesh, target, point).map((location) => reader.at(location));
    const greatest = (model: number): number => Math.max(...values.map((pair) => sign * pair[model]));
    return values.length ? [greatest(0), greatest(1)] : undefined;
  });
}

/** The radii of the circles that `growsWithoutBound` needs, as shares of a singular zone's radius. */
export const INNER_CIRCLE_RADII = [1 / 4, 1 / 16, 1 / 64];

/**
 * Whether the values on the inner circles grow without bound towards the centre, in at least one direction.
 *
 * Each circle has a quarter of the radius of the one before. Let d₁ be the change of the field from the outer circle to
 * the middle one, and d₂ the change from the middle circle to the inner one. A smooth field has d₂ = d₁ / 4, and an
 * unbounded field has d₂ ≥ d₁. So d₂ − d₁ / 4 contains only the singular part (Richardson extrapolation).
 */
export function growsWithoutBound([outer, middle, inner]: CircleValues[], noise: number): boolean {
  const rises = outer.flatMap((first, i) => {
    const second = middle[i];
    const third = inner[i];
    if (!first || !second || !third) return [];
    // A negative d₁ is replaced by zero, so that a smooth minimum is never mistaken for a rise.
    return [[0, 1].map((model) => third[model] - second[model] - Math.max(0, second[model] - first[model]) / 4)];
  });
  const threshold = Math.max(
    noise,
    ...rises.map(([equilibrium, displacement]) => Math.abs(equilibrium - displacement)),
  );
  return rises.some((rise) => Math.min(...rise) > threshold);
}

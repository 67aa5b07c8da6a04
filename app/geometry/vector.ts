export type Point = readonly [number, number];
/** A position or a direction in space. A flat part lies in the plane z = 0. */
export type Vector3 = readonly [number, number, number];
/** An axis-aligned box, as [minimum x, minimum y, maximum x, maximum y]. */
export type Box = readonly [number, number, number, number];

/** The angle of a full turn, in radians. */
export const TURN = 2 * Math.PI;

export const add = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const subtract = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const scale = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const norm = (a: Point): number => Math.sqrt(dot(a, a));
export const distance = (a: Point, b: Point): number => norm(subtract(a, b));
export const unit = (a: Point): Point => scale(a, 1 / (norm(a) || 1));
export const leftNormal = (a: Point): Point => [-a[1], a[0]];
export const direction = (angle: number): Point => [Math.cos(angle), Math.sin(angle)];
export const angleOf = (a: Point): number => Math.atan2(a[1], a[0]);
export const between = (a: Point, b: Point, t: number): Point => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** The anticlockwise angle from a to b, in (−π, π]. */
export const angleBetween = (a: Point, b: Point): number => Math.atan2(cross(a, b), dot(a, b));

/** The same angle in [0, 2π). */
export const positiveAngle = (angle: number): number => angle - TURN * Math.floor(angle / TURN);

export function rotate(a: Point, angle: number): Point {
  const [cos, sin] = direction(angle);
  return [cos * a[0] - sin * a[1], sin * a[0] + cos * a[1]];
}

export function boxOf(points: Iterable<Point>, margin = 0): Box {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (const [x, y] of points) {
    left = Math.min(left, x);
    bottom = Math.min(bottom, y);
    right = Math.max(right, x);
    top = Math.max(top, y);
  }
  return [left - margin, bottom - margin, right + margin, top + margin];
}

export const boxDiagonal = (box: Box): number => Math.hypot(box[2] - box[0], box[3] - box[1]);
export const boxCentre = (box: Box): Point => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];

/** The parameter, from 0 at a to 1 at b, of the point of the segment that is nearest to p. */
export function projectOnSegment(p: Point, a: Point, b: Point): number {
  const along = subtract(b, a);
  return clamp(dot(subtract(p, a), along) / (dot(along, along) || 1), 0, 1);
}

export function distanceToSegment(p: Point, a: Point, b: Point): number {
  return distance(p, between(a, b, projectOnSegment(p, a, b)));
}

/** Where segments ab and cd come closest: the parameter s on ab, the parameter t on cd, and the distance there. */
export function closestOnSegments(a: Point, b: Point, c: Point, d: Point): { s: number; t: number; gap: number } {
  const first = subtract(b, a);
  const second = subtract(d, c);
  const offset = subtract(c, a);
  const area = cross(first, second);
  const candidates = [
    [clamp(cross(offset, second) / area || 0, 0, 1), clamp(cross(offset, first) / area || 0, 0, 1)],
    [0, projectOnSegment(a, c, d)],
    [1, projectOnSegment(b, c, d)],
    [projectOnSegment(c, a, b), 0],
    [projectOnSegment(d, a, b), 1],
  ];
  return candidates
    .map(([s, t]) => ({ s, t, gap: distance(between(a, b, s), between(c, d, t)) }))
    .reduce((best, candidate) => (candidate.gap < best.gap ? candidate : best));
}

export const cornersOf = ([left, bottom, right, top]: Box): Point[] => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

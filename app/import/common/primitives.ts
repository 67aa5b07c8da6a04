// Exact curves in a form that any affine map keeps exact.
import { line, type Curve } from '../../geometry/curve';
import { splineCurve, type Spline } from '../../geometry/spline';
import { add, between, cross, dot, leftNormal, scale, subtract, type Point } from '../../geometry/vector';

/** center + u cos t + v sin t, for t from `start` through `sweep`. */
export interface Conic {
  kind: 'conic';
  center: Point;
  u: Point;
  v: Point;
  start: number;
  sweep: number;
}

export type Shape = { kind: 'line'; from: Point; to: Point } | Conic | ({ kind: 'spline' } & Spline);

/** The images of the two axes and of the origin. */
export type Affine = readonly [Point, Point, Point];

export const scaling = (x: number, y = x): Affine => [
  [x, 0],
  [0, y],
  [0, 0],
];

const turned = ([x, y]: Affine, vector: Point): Point => add(scale(x, vector[0]), scale(y, vector[1]));
export const placed = (map: Affine, point: Point): Point => add(turned(map, point), map[2]);

export const composed = (outer: Affine, [x, y, origin]: Affine): Affine => [
  turned(outer, x),
  turned(outer, y),
  placed(outer, origin),
];

export function mapped(map: Affine, shape: Shape): Shape {
  switch (shape.kind) {
    case 'line':
      return { ...shape, from: placed(map, shape.from), to: placed(map, shape.to) };
    case 'conic':
      return { ...shape, center: placed(map, shape.center), u: turned(map, shape.u), v: turned(map, shape.v) };
    case 'spline':
      return { ...shape, controls: shape.controls.map((control) => placed(map, control)) };
  }
}

const radiusAt = ({ u, v }: Conic, t: number): Point => add(scale(u, Math.cos(t)), scale(v, Math.sin(t)));

export function curveOf(shape: Shape): Curve {
  if (shape.kind === 'line') return line(shape.from, shape.to);
  if (shape.kind === 'spline') return splineCurve(shape);
  const { center, start, sweep } = shape;
  return {
    at: (t) => add(center, radiusAt(shape, start + t * sweep)),
    derivative: (t) => scale(radiusAt(shape, start + t * sweep + Math.PI / 2), sweep),
    straight: false,
    knots: [],
  };
}

/** The same conic, anticlockwise, with u and v along its major and minor axes. */
export function principal(conic: Conic): Conic {
  const { u, v, start, sweep } = conic;
  if (cross(u, v) < 0) return principal({ ...conic, v: scale(v, -1), start: -start - sweep });
  const turn = Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  return { ...conic, u: radiusAt(conic, turn), v: radiusAt(conic, turn + Math.PI / 2), start: start - turn };
}

/** The centre of the arc that turns anticlockwise through `sweep` between two points. */
export const centreOf = (from: Point, to: Point, sweep: number): Point =>
  add(between(from, to, 0.5), scale(leftNormal(subtract(to, from)), 0.5 / Math.tan(sweep / 2)));

/** Below this, the centre is so far off that an arc is less exact than its chord. */
const LEAST_BULGE = 1e-6;

/** A bulge is the tangent of a quarter of the angle turned. */
export function bulged(from: Point, to: Point, bulge: number): Shape {
  if (Math.abs(bulge) < LEAST_BULGE) return { kind: 'line', from, to };
  if (bulge < 0) return bulged(to, from, -bulge);
  const sweep = 4 * Math.atan(bulge);
  const center = centreOf(from, to, sweep);
  const u = subtract(from, center);
  return { kind: 'conic', center, u, v: leftNormal(u), start: 0, sweep };
}

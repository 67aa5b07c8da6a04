// The geometric primitives of an import: lines, conics and splines. Each stays exact under any affine map.
import { line, type Curve } from '../../geometry/curve';
import { splineCurve, type Spline } from '../../geometry/spline';
import { add, between, cross, dot, leftNormal, scale, subtract, type Point } from '../../geometry/vector';

/** The curve center + u cos t + v sin t, for t from `start` to `start + sweep`. */
export interface Conic {
  kind: 'conic';
  center: Point;
  u: Point;
  v: Point;
  start: number;
  sweep: number;
}

export type Primitive = { kind: 'line'; from: Point; to: Point } | Conic | ({ kind: 'spline' } & Spline);

/** An affine map, given by the images of the two unit vectors and of the origin. */
export type Affine = readonly [Point, Point, Point];

export const scaling = (x: number, y = x): Affine => [
  [x, 0],
  [0, y],
  [0, 0],
];

const mapVector = ([x, y]: Affine, vector: Point): Point => add(scale(x, vector[0]), scale(y, vector[1]));
export const mapPoint = (map: Affine, point: Point): Point => add(mapVector(map, point), map[2]);

export const composed = (outer: Affine, [x, y, origin]: Affine): Affine => [
  mapVector(outer, x),
  mapVector(outer, y),
  mapPoint(outer, origin),
];

export function mapPrimitive(map: Affine, primitive: Primitive): Primitive {
  switch (primitive.kind) {
    case 'line':
      return { ...primitive, from: mapPoint(map, primitive.from), to: mapPoint(map, primitive.to) };
    case 'conic':
      return {
        ...primitive,
        center: mapPoint(map, primitive.center),
        u: mapVector(map, primitive.u),
        v: mapVector(map, primitive.v),
      };
    case 'spline':
      return { ...primitive, controls: primitive.controls.map((control) => mapPoint(map, control)) };
  }
}

const radiusAt = ({ u, v }: Conic, t: number): Point => add(scale(u, Math.cos(t)), scale(v, Math.sin(t)));

export function curveOf(primitive: Primitive): Curve {
  if (primitive.kind === 'line') return line(primitive.from, primitive.to);
  if (primitive.kind === 'spline') return splineCurve(primitive);
  const { center, start, sweep } = primitive;
  return {
    at: (t) => add(center, radiusAt(primitive, start + t * sweep)),
    derivative: (t) => scale(radiusAt(primitive, start + t * sweep + Math.PI / 2), sweep),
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

/**
 * An arc with a smaller bulge than this becomes a line. Its centre would be so far away that rounding error would make
 * the arc less accurate than its chord.
 */
const MIN_BULGE = 1e-6;

/**
 * The arc between two points of a polyline. Its bulge is the tangent of a quarter of the angle that it turns through.
 */
export function arcFromBulge(from: Point, to: Point, bulge: number): Primitive {
  if (Math.abs(bulge) < MIN_BULGE) return { kind: 'line', from, to };
  if (bulge < 0) return arcFromBulge(to, from, -bulge);
  const sweep = 4 * Math.atan(bulge);
  const center = centreOf(from, to, sweep);
  const u = subtract(from, center);
  return { kind: 'conic', center, u, v: leftNormal(u), start: 0, sweep };
}

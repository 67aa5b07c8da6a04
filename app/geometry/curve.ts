import { add, angleOf, between, positiveAngle, rotate, scale, subtract, TURN, type Point } from './vector';

/** A curve over 0 ≤ t ≤ 1. */
export interface Curve {
  at(t: number): Point;
  derivative(t: number): Point;
  straight: boolean;
  /** Parameters inside (0, 1) where the curve is not analytic. */
  knots: readonly number[];
}

export function line(from: Point, to: Point): Curve {
  const along = subtract(to, from);
  return { at: (t) => (t === 1 ? to : between(from, to, t)), derivative: () => along, straight: true, knots: [] };
}

export interface Ellipse {
  center: Point;
  radii: Point;
  /** The angle from the x axis to the first axis of the ellipse, in radians. */
  angle: number;
}

/**
 * The anticlockwise arc of an ellipse between the points nearest to `ends`. Without `ends`, it is the whole ellipse.
 */
export function ellipticArc({ center, radii, angle }: Ellipse, ends?: readonly [Point, Point]): Curve {
  const parametricAngle = (point: Point): number => {
    const [x, y] = rotate(subtract(point, center), -angle);
    return angleOf([x / radii[0], y / radii[1]]);
  };
  const start = ends ? parametricAngle(ends[0]) : 0;
  const sweep = (ends && positiveAngle(parametricAngle(ends[1]) - start)) || TURN;
  const major = rotate([radii[0], 0], angle);
  const minor = rotate([0, radii[1]], angle);
  const combine = (a: number, b: number): Point => [a * major[0] + b * minor[0], a * major[1] + b * minor[1]];
  return {
    at: (t) => add(center, combine(Math.cos(start + t * sweep), Math.sin(start + t * sweep))),
    derivative: (t) => combine(-sweep * Math.sin(start + t * sweep), sweep * Math.cos(start + t * sweep)),
    straight: false,
    knots: [],
  };
}

/**
 * Makes a curve end exactly on two points, by adding a shift that is linear in t. The points may be slightly off the
 * given curve, because their coordinates were rounded.
 */
export function withExactEnds(curve: Curve, from: Point, to: Point): Curve {
  const startShift = subtract(from, curve.at(0));
  const endShift = subtract(to, curve.at(1));
  const shiftDerivative = subtract(endShift, startShift);
  return {
    ...curve,
    at(t) {
      if (t === 0) return from;
      if (t === 1) return to;
      return add(curve.at(t), between(startShift, endShift, t));
    },
    derivative: (t) => add(curve.derivative(t), shiftDerivative),
  };
}

/**
 * A subcurve may end at a corner of its curve. Its derivative is taken slightly inside the end, so that it comes from
 * the correct side of the corner. These are the minimum distances from the end, in the parameter of the subcurve and in
 * that of the whole curve. Each is large enough not to be lost in rounding.
 */
const SUBCURVE_MARGIN = 1e-13;
const WHOLE_CURVE_MARGIN = 1e-15;

/** The part of a curve from t0 to t1, with a parameter of its own that runs from 0 to 1. */
export function subcurve(curve: Curve, t0: number, t1: number): Curve {
  const parentParameter = (t: number): number => t0 + t * (t1 - t0);
  const margin = curve.knots.length ? Math.max(SUBCURVE_MARGIN, WHOLE_CURVE_MARGIN / (t1 - t0)) : 0;
  return {
    at: (t) => curve.at(t === 1 ? t1 : parentParameter(t)),
    derivative: (t) => scale(curve.derivative(parentParameter(Math.min(1 - margin, Math.max(margin, t)))), t1 - t0),
    straight: curve.straight,
    knots: curve.knots.filter((knot) => knot > t0 && knot < t1).map((knot) => (knot - t0) / (t1 - t0)),
  };
}

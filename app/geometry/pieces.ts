// Divides curves into pieces that are nearly straight. Searches and integrals along a curve work piece by piece.
import { InputError } from '../errors';
import { formatPoint } from '../format';
import type { Curve } from './curve';
import {
  angleBetween,
  boxOf,
  clamp,
  cross,
  distance,
  distanceToSegment,
  dot,
  norm,
  projectOnSegment,
  subtract,
  unit,
  type Box,
  type Point,
} from './vector';

/** The part of a curve from t0 to t1, with the ends of its chord. */
export interface Piece {
  curve: Curve;
  t0: number;
  t1: number;
  from: Point;
  to: Point;
  /** The greatest distance between the curve and the chord, with a margin of safety. */
  bulge: number;
}

/** The largest angle between the tangent and the chord of a piece, in radians. It divides a circle into 16 pieces. */
const MAX_DEVIATION = 0.2;
/** A piece is not halved again if t1 − t0 is below this. This ends the subdivision at a cusp. */
const MIN_PARAMETER_RANGE = 1e-9;
/**
 * The maximum number of splits for each span between knots. A cusp needs about thirty. The limit is reached only if the
 * direction of the curve is dominated by rounding error.
 */
const MAX_SPLITS = 1000;
/** The bulge is sampled at only three points, so it is multiplied by this factor. */
const BULGE_SAFETY_FACTOR = 1.25;
/**
 * The derivative of a spline can vanish at a point. If |C'(t)| ≤ VANISHING_SHARE · |C'(t ± TANGENT_STEP)|, the tangent
 * is taken at t ± TANGENT_STEP instead.
 */
const VANISHING_SHARE = 1e-2;
const TANGENT_STEP = 1e-5;
/** Where the tangent of a piece is sampled. The ends are avoided, because the curve may have a corner there. */
const DEVIATION_SAMPLES = [1e-6, 0.25, 0.5, 0.75, 1 - 1e-6];
/** The number of bisection steps: one for each bit in the mantissa of a double. */
const BISECTION_STEPS = 52;
/** The number of equal intervals in a curved piece, each of which is integrated by the Gauss rule. */
const CURVED_SUBINTERVALS = 8;

export function piece(curve: Curve, t0: number, t1: number, from = curve.at(t0), to = curve.at(t1)): Piece {
  const offset = (share: number): number => distanceToSegment(curve.at(t0 + share * (t1 - t0)), from, to);
  const bulge = curve.straight ? 0 : BULGE_SAFETY_FACTOR * Math.max(offset(0.25), offset(0.5), offset(0.75));
  return { curve, t0, t1, from, to, bulge };
}

export function splitPiece({ curve, t0, t1, from, to }: Piece, t = (t0 + t1) / 2): [Piece, Piece] {
  const middle = curve.at(t);
  return [piece(curve, t0, t, from, middle), piece(curve, t, t1, middle, to)];
}

export const pieceBox = ({ from, to, bulge }: Piece, margin = 0): Box => boxOf([from, to], bulge + margin);

/** The unit tangent. It is defined even where the derivative of a spline is zero. */
export function tangent(curve: Curve, t: number): Point {
  const derivative = curve.derivative(t);
  const nearby = curve.derivative(t < 0.5 ? t + TANGENT_STEP : t - TANGENT_STEP);
  return unit(norm(derivative) > VANISHING_SHARE * norm(nearby) ? derivative : nearby);
}

/** The largest angle between a piece's chord and its tangent. */
export function deviation({ curve, t0, t1, from, to }: Piece): number {
  if (curve.straight) return 0;
  const chord = subtract(to, from);
  if (norm(chord) === 0) return Math.PI;
  const angles = DEVIATION_SAMPLES.map((share) =>
    Math.abs(angleBetween(chord, curve.derivative(t0 + share * (t1 - t0)))),
  );
  return Math.max(...angles);
}

/** Halves a piece repeatedly, until `isFineEnough` accepts each part. */
export function subdivide(whole: Piece, isFineEnough: (part: Piece) => boolean): Piece[] {
  if (whole.t1 - whole.t0 < MIN_PARAMETER_RANGE || isFineEnough(whole)) return [whole];
  return splitPiece(whole).flatMap((half) => subdivide(half, isFineEnough));
}

const piecesCache = new WeakMap<Curve, Piece[]>();

/** The curve as pieces that are analytic and nearly straight. */
export function nearlyStraightPieces(curve: Curve): Piece[] {
  let pieces = piecesCache.get(curve);
  if (!pieces) {
    const ends = [0, ...curve.knots, 1];
    let splits = 0;
    const isNearlyStraight = (part: Piece): boolean => {
      if (deviation(part) <= MAX_DEVIATION) return true;
      if (++splits <= MAX_SPLITS * ends.length) return false;
      const [at] = [part.from, curve.at(0), [0, 0] as const].filter((each) => each.every(Number.isFinite));
      throw new InputError(
        `A curve at ${formatPoint(at)} is lost in the rounding of its own numbers; check its sizes.`,
        { at },
      );
    };
    pieces = ends.slice(1).flatMap((t1, index) => subdivide(piece(curve, ends[index], t1), isNearlyStraight));
    piecesCache.set(curve, pieces);
  }
  return pieces;
}

/** Points along the curve, whose chords stay within `tolerance` of it. */
export function flatten(curve: Curve, tolerance: number): Point[] {
  const pieces = nearlyStraightPieces(curve).flatMap((whole) => subdivide(whole, (part) => part.bulge <= tolerance));
  return [pieces[0].from, ...pieces.map((part) => part.to)];
}

export interface Nearest {
  t: number;
  at: Point;
  distance: number;
}

export function nearestOnPiece({ curve, t0, t1, from, to }: Piece, point: Point): Nearest {
  let t = t0 + (t1 - t0) * projectOnSegment(point, from, to);
  if (!curve.straight) {
    // The nearest point is where the distance stops decreasing. Bisection finds it for any curvature.
    let low = t0;
    let high = t1;
    for (let step = 0; step < BISECTION_STEPS; step++) {
      t = (low + high) / 2;
      if (dot(subtract(curve.at(t), point), curve.derivative(t)) < 0) low = t;
      else high = t;
    }
  }
  const at = curve.at(clamp(t, t0, t1));
  return { t, at, distance: distance(at, point) };
}

export function nearestOnCurve(curve: Curve, point: Point): Nearest {
  let best: Nearest = { t: 0, at: curve.at(0), distance: distance(curve.at(0), point) };
  for (const part of nearlyStraightPieces(curve)) {
    if (distanceToSegment(point, part.from, part.to) - part.bulge >= best.distance) continue;
    const found = nearestOnPiece(part, point);
    if (found.distance < best.distance) best = found;
  }
  return best;
}

/** Gauss's five-point rule on (−1, 1), as [abscissa, weight]. */
const GAUSS = [
  [-0.906179845938664, 0.23692688505618908],
  [-0.5384693101056831, 0.47862867049936647],
  [0, 0.5688888888888889],
  [0.5384693101056831, 0.47862867049936647],
  [0.906179845938664, 0.23692688505618908],
];

/** ∫ f dt along the curve, where f is as smooth as the curve. */
export function integrate(curve: Curve, f: (t: number) => number): number {
  const subintervals = curve.straight ? 1 : CURVED_SUBINTERVALS;
  let sum = 0;
  for (const { t0, t1 } of nearlyStraightPieces(curve)) {
    const half = (t1 - t0) / subintervals / 2;
    for (let subinterval = 0; subinterval < subintervals; subinterval++) {
      for (const [s, weight] of GAUSS) sum += half * weight * f(t0 + half * (2 * subinterval + 1 + s));
    }
  }
  return sum;
}

export function curveLength(curve: Curve): number {
  return integrate(curve, (t) => norm(curve.derivative(t)));
}

/** The area that a ray from `origin` sweeps along the curve, positive anticlockwise. */
export function sweptArea(curve: Curve, origin: Point): number {
  return integrate(curve, (t) => cross(subtract(curve.at(t), origin), curve.derivative(t))) / 2;
}

/** The angle that a ray from `point` turns through along the curve. */
export function sweptAngle(curve: Curve, point: Point): number {
  // A piece subtends the same angle as its chord, provided that the point does not lie between the two.
  const isFarFromPoint = (part: Piece): boolean => distanceToSegment(point, part.from, part.to) >= 2 * part.bulge;
  return nearlyStraightPieces(curve)
    .flatMap((whole) => subdivide(whole, isFarFromPoint))
    .reduce((sum, { from, to }) => sum + angleBetween(subtract(from, point), subtract(to, point)), 0);
}

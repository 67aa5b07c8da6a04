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

/** A stretch of a curve, with its chord. */
export interface Piece {
  curve: Curve;
  t0: number;
  t1: number;
  from: Point;
  to: Point;
  /** How far the curve strays from the chord, with a margin. */
  bulge: number;
}

/** The most that a piece's tangent turns away from its chord; a circle gets 16 pieces. */
const MOST_DEVIATION = 0.2;
const SHORTEST_STRETCH = 1e-9;
/** For each span of a curve. A cusp takes about thirty, and only a direction that is noise takes this many. */
const MOST_SPLITS = 1000;

export function piece(curve: Curve, t0: number, t1: number, from = curve.at(t0), to = curve.at(t1)): Piece {
  const stray = (share: number): number => distanceToSegment(curve.at(t0 + share * (t1 - t0)), from, to);
  const bulge = curve.straight ? 0 : 1.25 * Math.max(stray(0.25), stray(0.5), stray(0.75));
  return { curve, t0, t1, from, to, bulge };
}

export function splitPiece({ curve, t0, t1, from, to }: Piece, t = (t0 + t1) / 2): [Piece, Piece] {
  const middle = curve.at(t);
  return [piece(curve, t0, t, from, middle), piece(curve, t, t1, middle, to)];
}

export const pieceBox = ({ from, to, bulge }: Piece, margin = 0): Box => boxOf([from, to], bulge + margin);

/** The direction of travel, also where a spline's speed is zero. */
export function tangent(curve: Curve, t: number): Point {
  const derivative = curve.derivative(t);
  const nearby = curve.derivative(t < 0.5 ? t + 1e-5 : t - 1e-5);
  return unit(norm(derivative) > 1e-2 * norm(nearby) ? derivative : nearby);
}

/** The largest angle between a piece's chord and its tangent. */
export function deviation({ curve, t0, t1, from, to }: Piece): number {
  if (curve.straight) return 0;
  const chord = subtract(to, from);
  if (norm(chord) === 0) return Math.PI;
  const angles = [1e-6, 0.25, 0.5, 0.75, 1 - 1e-6].map((share) =>
    Math.abs(angleBetween(chord, curve.derivative(t0 + share * (t1 - t0)))),
  );
  return Math.max(...angles);
}

/** Halves a piece until each part is `fine`. */
export function subdivide(whole: Piece, fine: (part: Piece) => boolean): Piece[] {
  if (whole.t1 - whole.t0 < SHORTEST_STRETCH || fine(whole)) return [whole];
  return splitPiece(whole).flatMap((half) => subdivide(half, fine));
}

const gentleCache = new WeakMap<Curve, Piece[]>();

/** The curve as pieces that are analytic and nearly straight. */
export function gentlePieces(curve: Curve): Piece[] {
  let pieces = gentleCache.get(curve);
  if (!pieces) {
    const ends = [0, ...curve.knots, 1];
    let splits = 0;
    const gentle = (part: Piece): boolean => {
      if (deviation(part) <= MOST_DEVIATION) return true;
      if (++splits <= MOST_SPLITS * ends.length) return false;
      const [at] = [part.from, curve.at(0), [0, 0] as const].filter((each) => each.every(Number.isFinite));
      throw new InputError(
        `A curve at ${formatPoint(at)} is lost in the rounding of its own numbers; check its sizes.`,
        { at },
      );
    };
    pieces = ends.slice(1).flatMap((t1, index) => subdivide(piece(curve, ends[index], t1), gentle));
    gentleCache.set(curve, pieces);
  }
  return pieces;
}

/** Points along the curve, whose chords stay within `tolerance` of it. */
export function flatten(curve: Curve, tolerance: number): Point[] {
  const pieces = gentlePieces(curve).flatMap((whole) => subdivide(whole, (part) => part.bulge <= tolerance));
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
    // The nearest point is where the distance stops falling; bisection finds it whatever the curvature.
    let low = t0;
    let high = t1;
    for (let step = 0; step < 52; step++) {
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
  for (const part of gentlePieces(curve)) {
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
  const panels = curve.straight ? 1 : 8;
  let sum = 0;
  for (const { t0, t1 } of gentlePieces(curve)) {
    const half = (t1 - t0) / panels / 2;
    for (let panel = 0; panel < panels; panel++) {
      for (const [s, weight] of GAUSS) sum += half * weight * f(t0 + half * (2 * panel + 1 + s));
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
  const clear = (part: Piece): boolean => distanceToSegment(point, part.from, part.to) >= 2 * part.bulge;
  return gentlePieces(curve)
    .flatMap((whole) => subdivide(whole, clear))
    .reduce((sum, { from, to }) => sum + angleBetween(subtract(from, point), subtract(to, point)), 0);
}

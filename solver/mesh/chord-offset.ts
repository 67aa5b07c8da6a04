// The shape of a curved side, described by its offset η from its chord, along the chord's left normal. In complex
// numbers, with a the vector from the middle of the chord to its end:
//   z(s) = middle + a (s + i η(s)),  −1 ≤ s ≤ 1,  η' = Σ c_k P_k.
// The Legendre series is accurate to rounding error, so the side is the exact curve, of any kind and parametrisation.
import type { Piece } from '../../app/geometry/pieces';
import { between, cross, dot, scale, subtract } from '../../app/geometry/vector';
import { differentiate, gauss, legendre } from '../polynomials/legendre';
import { dotProduct } from '../linalg/vectors';

/**
 * The coefficients c_1, c_2, … of η'. The coefficient c_0 is always zero, because the side and its chord have the same
 * ends.
 */
export type ChordOffset = Float64Array;

/**
 * The maximum number of terms of the series. The outline is cut into sides that are so short that the truncation error
 * is as small as rounding error.
 */
export const MAX_CHORD_OFFSET_TERMS = 17;
/** Trailing coefficients below this are rounding error of the quadrature, and are dropped. */
const NEGLIGIBLE_COEFFICIENT = 3e-14;
/**
 * The maximum number of iterations in `parameterOver`. It is enough to reach the precision of a double even if every
 * Newton step is replaced by bisection.
 */
const MAX_ITERATIONS = 60;
/**
 * The iteration ends when a step is below this share of the interval. Newton's method converges quadratically, so only
 * rounding error is then left.
 */
const RELATIVE_STEP_TOLERANCE = 1e-9;
/**
 * A few times the rounding error of a parameter between 0 and 1. It is added to the tolerance, so that the iteration
 * also ends on a very short interval.
 */
const PARAMETER_RESOLUTION = 1e-15;
const polynomials = new Float64Array(MAX_CHORD_OFFSET_TERMS + 2);

type CurveInterval = Omit<Piece, 'bulge'>;

/** Returns the parameter of the point of the curve whose projection onto the chord is the point s of the chord. */
export function parameterOver({ curve, t0, t1, from, to }: CurveInterval, s: number): number {
  const chord = subtract(to, from);
  const foot = between(from, to, (1 + s) / 2);
  let low = t0;
  let high = t1;
  let t = t0 + ((t1 - t0) * (1 + s)) / 2;
  for (let step = 0; step < MAX_ITERATIONS && !curve.straight; step++) {
    const overshoot = dot(subtract(curve.at(t), foot), chord);
    if (overshoot > 0) high = t;
    else low = t;
    const newton = t - overshoot / dot(curve.derivative(t), chord);
    const next = newton >= low && newton <= high ? newton : (low + high) / 2;
    const converged = Math.abs(next - t) <= RELATIVE_STEP_TOLERANCE * (t1 - t0) + PARAMETER_RESOLUTION;
    t = next;
    if (converged) break;
  }
  return t;
}

/**
 * Fits the series to an interval of a curve. Returns undefined if the interval is straight to within rounding error.
 */
export function fitChordOffset(interval: CurveInterval): ChordOffset | undefined {
  if (interval.curve.straight) return undefined;
  const half = scale(subtract(interval.to, interval.from), 0.5);
  const { points, weights } = gauss(MAX_CHORD_OFFSET_TERMS + 1);
  const chordOffset = new Float64Array(MAX_CHORD_OFFSET_TERMS);
  points.forEach((s, i) => {
    const velocity = interval.curve.derivative(parameterOver(interval, s));
    const slope = cross(half, velocity) / dot(half, velocity);
    legendre(MAX_CHORD_OFFSET_TERMS, s, polynomials);
    for (let k = 1; k <= MAX_CHORD_OFFSET_TERMS; k++)
      chordOffset[k - 1] += (k + 0.5) * weights[i] * slope * polynomials[k];
  });
  const terms = chordOffset.findLastIndex((coefficient) => Math.abs(coefficient) > NEGLIGIBLE_COEFFICIENT) + 1;
  return terms ? chordOffset.slice(0, terms) : undefined;
}

/** The coefficients for the same side, traversed in the opposite direction. */
export function reverseChordOffset(chordOffset: ChordOffset): ChordOffset {
  return chordOffset.map((coefficient, index) => (index % 2 ? coefficient : -coefficient));
}

/** Returns η and η' at s. Both are zero for a straight side, which has no coefficients. */
export function chordOffsetAt(chordOffset: ChordOffset | undefined, s: number): [number, number] {
  let offset = 0;
  let slope = 0;
  if (chordOffset) {
    legendre(chordOffset.length + 1, s, polynomials);
    for (let k = 1; k <= chordOffset.length; k++) {
      offset += (chordOffset[k - 1] * (polynomials[k + 1] - polynomials[k - 1])) / (2 * k + 1);
      slope += chordOffset[k - 1] * polynomials[k];
    }
  }
  return [offset, slope];
}

/** Returns η'' at s. */
export function chordOffsetSecondDerivative(chordOffset: ChordOffset | undefined, s: number): number {
  if (!chordOffset) return 0;
  const { length } = chordOffset;
  return dotProduct(chordOffset, 0, differentiate(length, legendre(length, s, polynomials)), 1, length);
}

/** The largest value of the derivative of P_k of the given order, which it has at s = 1. */
export function legendreDerivativeLimit(k: number, order: number): number {
  let limit = 1;
  for (let j = 0; j < order; j++) limit *= ((k - j) * (k + j + 1)) / (2 * (j + 1));
  return Math.abs(limit);
}

/** A limit on the magnitude of a derivative of η along the whole side. The order must be at least 1. */
export const chordOffsetLimit = (chordOffset: ChordOffset | undefined, order: number): number =>
  chordOffset?.reduce((sum, c, i) => sum + Math.abs(c) * legendreDerivativeLimit(i + 1, order - 1), 0) ?? 0;

/** The last terms of a side's Legendre series may move the side by at most this share of the part's size. */
const SERIES_TOLERANCE = 1e-12;

/** Whether the series of a side of this length has converged. */
export function isAccurateSeries(chordOffset: ChordOffset | undefined, length: number, partSize: number): boolean {
  const tail = chordOffset ? Math.max(0, ...chordOffset.slice(MAX_CHORD_OFFSET_TERMS - 2).map(Math.abs)) : 0;
  return tail * length <= SERIES_TOLERANCE * partSize;
}

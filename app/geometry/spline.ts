// Rational B-splines (NURBS): C(u) = Σ Nᵢ(u) wᵢ Pᵢ / Σ Nᵢ(u) wᵢ, with basis functions Nᵢ, weights wᵢ and control points
// Pᵢ.
import type { Curve } from './curve';
import { add, between, clamp, type Point } from './vector';

export interface Spline {
  degree: number;
  controls: readonly Point[];
  /** There are `controls.length + degree + 1` knots, and they never decrease. */
  knots: readonly number[];
  weights: readonly number[];
}

/** A rational B-spline, evaluated by de Boor's algorithm in homogeneous coordinates. */
export function splineCurve({ degree, controls, knots, weights }: Spline): Curve {
  const first = knots[degree];
  const last = knots[controls.length];
  const origin = controls[0];

  function spanOf(u: number): number {
    let low = degree;
    let high = controls.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (knots[middle] <= u && knots[middle] < last) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Returns the homogeneous coordinates (wx, wy, w), and their derivatives with respect to t. */
  function evaluate(t: number): { value: number[]; slope: number[] } {
    const u = clamp(first + t * (last - first), first, last);
    const span = spanOf(u);
    const rows = Array.from({ length: degree + 1 }, (_, j) => {
      const [x, y] = controls[span - degree + j];
      const weight = weights[span - degree + j];
      return [(x - origin[0]) * weight, (y - origin[1]) * weight, weight];
    });
    let slope: number[] = [];
    for (let level = 1; level <= degree; level++) {
      if (level === degree) {
        const factor = (degree * (last - first)) / (knots[span + 1] - knots[span]);
        slope = rows[degree].map((entry, c) => factor * (entry - rows[degree - 1][c]));
      }
      for (let j = degree; j >= level; j--) {
        const i = span - degree + j;
        const share = (u - knots[i]) / (knots[i + degree + 1 - level] - knots[i]);
        for (let c = 0; c < 3; c++) rows[j][c] = rows[j - 1][c] + share * (rows[j][c] - rows[j - 1][c]);
      }
    }
    return { value: rows[degree], slope };
  }

  return {
    at(t) {
      const [x, y, weight] = evaluate(t).value;
      return add(origin, [x / weight, y / weight]);
    },
    derivative(t) {
      const { value, slope } = evaluate(t);
      const part = (c: number): number => (slope[c] - (value[c] * slope[2]) / value[2]) / value[2];
      return [part(0), part(1)];
    },
    straight: false,
    knots: [...new Set(knots)].filter((u) => u > first && u < last).map((u) => (u - first) / (last - first)),
  };
}

/** The same curve with one more knot at u (Boehm 1980). */
function withKnot({ degree, controls, knots, weights }: Spline, u: number): Spline {
  const span = Math.min(
    knots.findLastIndex((knot) => knot <= u),
    controls.length - 1,
  );
  /** The share α in: new control point i = α · (old point i) + (1 − α) · (old point i − 1). */
  const shareOf = (i: number): number => {
    if (i <= span - degree) return 1;
    if (i > span) return 0;
    return (u - knots[i]) / (knots[i + degree] - knots[i]) || 0;
  };
  const mixed = Array.from({ length: controls.length + 1 }, (_, i) => {
    const share = shareOf(i);
    const own = Math.min(i, controls.length - 1);
    const previous = Math.max(i - 1, 0);
    const weight = share * weights[own] + (1 - share) * weights[previous];
    return { weight, control: between(controls[previous], controls[own], (share * weights[own]) / weight) };
  });
  return {
    degree,
    controls: mixed.map(({ control }) => control),
    weights: mixed.map(({ weight }) => weight),
    knots: knots.toSpliced(span + 1, 0, u),
  };
}

/** A cut that is within this share of the knot range from a knot is moved to that knot, to avoid a tiny span. */
const KNOT_TOLERANCE = 1e-10;

/** The part from t0 to t1 as a new spline, which starts and ends on its first and last control points. */
export function sliceSpline(whole: Spline, t0: number, t1: number): Spline {
  const { degree } = whole;
  const first = whole.knots[degree];
  const last = whole.knots[whole.controls.length];
  const [from, to] = [t0, t1].map((t) => {
    const u = first + t * (last - first);
    if (t === 0 || t === 1) return t ? last : first;
    return whole.knots.find((knot) => knot >= first && Math.abs(knot - u) < KNOT_TOLERANCE * (last - first)) ?? u;
  });
  let spline = whole;
  for (const u of [from, to])
    while (spline.knots.filter((knot) => knot === u).length < degree) spline = withKnot(spline, u);
  const start = spline.knots.lastIndexOf(from) - degree;
  const end = spline.knots.indexOf(to);
  const repeated = (u: number): number[] => Array<number>(degree + 1).fill(u);
  return {
    degree,
    controls: spline.controls.slice(start, end),
    weights: spline.weights.slice(start, end),
    knots: [...repeated(from), ...spline.knots.filter((knot) => knot > from && knot < to), ...repeated(to)],
  };
}

import type { Curve } from './curve';
import { add, clamp, type Point } from './vector';

export interface Spline {
  degree: number;
  controls: readonly Point[];
  /** Never decreasing, and `controls.length + degree + 1` of them. */
  knots: readonly number[];
  weights: readonly number[];
}

/** A rational B-spline, evaluated by de Boor's algorithm in homogeneous coordinates. */
export function splineCurve({ degree, controls, knots, weights }: Spline): Curve {
  const [first, last] = [knots[degree], knots[controls.length]];
  const origin = controls[0];

  function spanOf(u: number): number {
    let [low, high] = [degree, controls.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (knots[middle] <= u && knots[middle] < last) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Weighted x, weighted y and weight, and their derivatives by t. */
  function evaluate(t: number): { value: number[]; slope: number[] } {
    const u = clamp(first + t * (last - first), first, last);
    const span = spanOf(u);
    const rows = Array.from({ length: degree + 1 }, (_, j) => {
      const [[x, y], weight] = [controls[span - degree + j], weights[span - degree + j]];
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

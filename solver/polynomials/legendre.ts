// Legendre polynomials on (−1, 1), from (k + 1) P_{k+1} = (2k + 1) s P_k − k P_{k−1}, and Gauss–Legendre quadrature.

/** Returns the values of P_0 … P_degree at s. */
export function legendre(degree: number, s: number, values: Float64Array = new Float64Array(degree + 1)): Float64Array {
  values[0] = 1;
  if (degree > 0) values[1] = s;
  for (let k = 1; k < degree; k++) values[k + 1] = ((2 * k + 1) * s * values[k] - k * values[k - 1]) / (k + 1);
  return values;
}

/**
 * Returns the derivatives of the Legendre polynomials from their values, by P'_{k+1} = P'_{k−1} + (2k + 1) P_k. Given
 * first derivatives as `values`, it returns second derivatives.
 */
export function differentiate(
  degree: number,
  values: Float64Array,
  slopes: Float64Array = new Float64Array(degree + 1),
): Float64Array {
  slopes[0] = 0;
  for (let k = 0; k < degree; k++) slopes[k + 1] = (k ? slopes[k - 1] : 0) + (2 * k + 1) * values[k];
  return slopes;
}

/** A quadrature rule on (−1, 1). */
export interface LineRule {
  points: Float64Array;
  weights: Float64Array;
}

const gaussRules: LineRule[] = [];

/** The Gauss–Legendre rule with `count` points, which is exact up to degree 2·count − 1. */
export function gauss(count: number): LineRule {
  gaussRules[count] ??= buildGauss(count);
  return gaussRules[count];
}

/**
 * The number of Newton steps for each Gauss point. Each step doubles the number of correct digits, so this is enough to
 * reach the precision of a double.
 */
const NEWTON_STEPS = 7;

function buildGauss(count: number): LineRule {
  const rule = { points: new Float64Array(count), weights: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    let s = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const values = legendre(count, s);
      slope = differentiate(count, values)[count];
      s -= values[count] / slope;
    }
    rule.points[i] = s;
    rule.weights[i] = 2 / ((1 - s * s) * slope * slope);
  }
  return rule;
}

/** A composite rule, with `count` Gauss points in each of the subintervals between `breaks`. */
export function compositeGauss(count: number, breaks: readonly number[]): LineRule {
  const { points, weights } = gauss(count);
  const size = count * (breaks.length - 1);
  const rule = { points: new Float64Array(size), weights: new Float64Array(size) };
  for (let subinterval = 0; subinterval < breaks.length - 1; subinterval++) {
    const half = (breaks[subinterval + 1] - breaks[subinterval]) / 2;
    for (let i = 0; i < count; i++) {
      rule.points[subinterval * count + i] = breaks[subinterval] + half * (1 + points[i]);
      rule.weights[subinterval * count + i] = half * weights[i];
    }
  }
  return rule;
}

/** The ends of this many equal subintervals of (−1, 1). */
export function evenBreaks(subintervals: number): number[] {
  return Array.from({ length: subintervals + 1 }, (_, i) => (2 * i) / subintervals - 1);
}

/** These two limits end the halving for a function that is singular, discontinuous or noisy, and so never converges. */
const MAX_SUBINTERVALS = 2000;
const MIN_SUBINTERVAL_WIDTH = 1e-11;
/**
 * A subinterval has converged when halving changes its integral by less than this share of the function's mean
 * magnitude.
 */
const SUBINTERVAL_TOLERANCE = 1e-13;

/**
 * Returns a composite rule whose subintervals have been halved until the integral of every entry of `f` is accurate to
 * rounding error.
 */
export function adaptiveGauss(count: number, subintervals: number, f: (s: number) => readonly number[]): LineRule {
  const { points, weights } = gauss(count);
  let magnitude = 0;
  const integrate = (from: number, to: number): number[] => {
    const sums: number[] = [];
    points.forEach((s, i) => {
      f(from + ((to - from) * (1 + s)) / 2).forEach((value, entry) => {
        sums[entry] = (sums[entry] ?? 0) + (value * weights[i] * (to - from)) / 2;
      });
    });
    return sums;
  };
  const starts = evenBreaks(subintervals);
  const queue = starts.slice(1).map((to, i) => ({ from: starts[i], to, sums: integrate(starts[i], to) }));
  for (const s of compositeGauss(count, starts).points) magnitude += Math.hypot(...f(s)) / (count * subintervals);
  const breaks = [...starts];
  for (const { from, to, sums } of queue) {
    const middle = (from + to) / 2;
    const first = integrate(from, middle);
    const second = integrate(middle, to);
    const converged = sums.every(
      (sum, entry) => Math.abs(first[entry] + second[entry] - sum) <= SUBINTERVAL_TOLERANCE * magnitude,
    );
    if (converged || to - from < MIN_SUBINTERVAL_WIDTH || breaks.length > MAX_SUBINTERVALS) continue;
    breaks.push(middle);
    queue.push({ from, to: middle, sums: first }, { from: middle, to, sums: second });
  }
  return compositeGauss(
    count,
    breaks.sort((a, b) => a - b),
  );
}

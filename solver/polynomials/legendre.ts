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

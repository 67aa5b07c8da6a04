// Hierarchical C0 shape functions on the reference triangle (Szabó and Babuška 1991), with λ = (1 − ξ − η, ξ, η):
//   corner i:  λ_i
//   side i:    −4 λ_i λ_j P'_k(λ_j − λ_i) / (k (k + 1)), j = i + 1, k = 1 … degree − 1; on the side this is ∫P_k
//   interior:  λ_0 λ_1 λ_2 times the orthogonal polynomials of degree − 3
import { differentiate, legendre } from './legendre';
import { orthogonal, polynomialCount } from './orthogonal';

/** The values of functions, and their derivatives with respect to ξ (`byXi`) and η (`byEta`). */
export interface Gradients {
  values: Float64Array;
  byXi: Float64Array;
  byEta: Float64Array;
}

export function newGradients(count: number): Gradients {
  return { values: new Float64Array(count), byXi: new Float64Array(count), byEta: new Float64Array(count) };
}

const LAMBDA_BY_XI = [-1, 1, 0];
const LAMBDA_BY_ETA = [-1, 0, 1];
/**
 * The length of the work arrays. It is more than the number of Legendre polynomials that any element or curved side
 * uses.
 */
const MAX_TERMS = 32;
const polynomials = new Float64Array(MAX_TERMS);
const slopes = new Float64Array(MAX_TERMS);
const secondDerivatives = new Float64Array(MAX_TERMS);

const lambda = (corner: number, xi: number, eta: number): number =>
  corner === 0 ? 1 - xi - eta : corner === 1 ? xi : eta;

/** Writes the first `count` shape functions of one side from `offset` on. */
function sideFunctions(side: number, count: number, xi: number, eta: number, out: Gradients, offset: number): void {
  const next = (side + 1) % 3;
  const from = lambda(side, xi, eta);
  const to = lambda(next, xi, eta);
  differentiate(count, differentiate(count, legendre(count, to - from, polynomials), slopes), secondDerivatives);
  const product = from * to;
  const productByXi = LAMBDA_BY_XI[side] * to + from * LAMBDA_BY_XI[next];
  const productByEta = LAMBDA_BY_ETA[side] * to + from * LAMBDA_BY_ETA[next];
  const alongByXi = product * (LAMBDA_BY_XI[next] - LAMBDA_BY_XI[side]);
  const alongByEta = product * (LAMBDA_BY_ETA[next] - LAMBDA_BY_ETA[side]);
  for (let k = 1; k <= count; k++) {
    const factor = -4 / (k * (k + 1));
    out.values[offset + k - 1] = factor * product * slopes[k];
    out.byXi[offset + k - 1] = factor * (productByXi * slopes[k] + alongByXi * secondDerivatives[k]);
    out.byEta[offset + k - 1] = factor * (productByEta * slopes[k] + alongByEta * secondDerivatives[k]);
  }
}

/** Writes the sum of the shape functions of one side, each times its coefficient, at the index `at`. */
export function sumOfSideFunctions(
  side: number,
  coefficients: Float64Array,
  xi: number,
  eta: number,
  out: Gradients,
  at: number,
): void {
  const next = (side + 1) % 3;
  const from = lambda(side, xi, eta);
  const to = lambda(next, xi, eta);
  const s = to - from;
  // With P'_k = s P'_{k−1} + k P_{k−1}, and its derivative.
  let before = 0;
  let value = 1;
  let slope = 0;
  let second = 0;
  let sum = 0;
  let sumSlope = 0;
  for (let k = 1; k <= coefficients.length; k++) {
    second = s * second + (k + 1) * slope;
    slope = s * slope + k * value;
    const following = ((2 * k - 1) * s * value - (k - 1) * before) / k;
    before = value;
    value = following;
    const factor = (-4 * coefficients[k - 1]) / (k * (k + 1));
    sum += factor * slope;
    sumSlope += factor * second;
  }
  const ofSlope = from * to * sumSlope;
  out.values[at] = from * to * sum;
  out.byXi[at] = LAMBDA_BY_XI[side] * (to * sum - ofSlope) + LAMBDA_BY_XI[next] * (from * sum + ofSlope);
  out.byEta[at] = LAMBDA_BY_ETA[side] * (to * sum - ofSlope) + LAMBDA_BY_ETA[next] * (from * sum + ofSlope);
}

/**
 * Writes all shape functions of a degree from `offset` on: those of the corners, then those of each side in turn, then
 * those of the interior.
 */
export function hierarchical(degree: number, xi: number, eta: number, out: Gradients, offset = 0): void {
  const { values, byXi, byEta } = out;
  for (let corner = 0; corner < 3; corner++) {
    values[offset + corner] = lambda(corner, xi, eta);
    byXi[offset + corner] = LAMBDA_BY_XI[corner];
    byEta[offset + corner] = LAMBDA_BY_ETA[corner];
    sideFunctions(corner, degree - 1, xi, eta, out, offset + 3 + corner * (degree - 1));
  }
  const first = offset + 3 * degree;
  const rest = 1 - xi - eta;
  const bubble = rest * xi * eta;
  orthogonal(degree - 3, xi, eta, values, first, byXi, byEta);
  for (let i = first; i < first + polynomialCount(degree - 3); i++) {
    byXi[i] = bubble * byXi[i] + eta * (rest - xi) * values[i];
    byEta[i] = bubble * byEta[i] + xi * (rest - eta) * values[i];
    values[i] *= bubble;
  }
}

/**
 * The shape functions that are not zero on a side, at its point s: the two corner functions, then ∫P_k for k = 1 …
 * degree − 1.
 */
export function sideTraces(degree: number, s: number): Float64Array {
  const traces = legendre(degree, s);
  for (let k = degree; k >= 2; k--) traces[k] = (traces[k] - traces[k - 2]) / (2 * k - 1);
  traces[0] = (1 - s) / 2;
  traces[1] = (1 + s) / 2;
  return traces;
}

// Functions on −1 ≤ s ≤ 1 that are given by their values at the points of a composite Gauss rule. On each panel of the
// rule such a function is the polynomial through those values, so it can be differentiated and integrated exactly.
import { multiply } from '../linalg/dense-matrices';
import { addScaled, dotProduct } from '../linalg/vectors';
import { compositeGauss, differentiate, gauss, legendre, type LineRule } from './legendre';

/** Square matrices that act on the values at the Gauss points of −1 ≤ s ≤ 1. */
interface NodalOperators {
  toLegendre: Float64Array;
  derivative: Float64Array;
  integral: Float64Array;
}

const operatorsByCount: NodalOperators[] = [];

function buildOperators(count: number): NodalOperators {
  const { points, weights } = gauss(count);
  const [toLegendre, derivative, integral] = [0, 1, 2].map(() => new Float64Array(count * count));
  const polynomials = Array.from(points, (s) => legendre(count, s));
  for (let k = 0; k < count; k++)
    for (let j = 0; j < count; j++) toLegendre[k * count + j] = (k + 0.5) * weights[j] * polynomials[j][k];
  polynomials.forEach((values, i) => {
    const slopes = differentiate(count, values);
    for (let k = 0; k < count; k++) {
      const primitive = k ? (values[k + 1] - values[k - 1]) / (2 * k + 1) : 1 + points[i];
      addScaled(derivative, i * count, slopes[k], toLegendre, k * count, count);
      addScaled(integral, i * count, primitive, toLegendre, k * count, count);
    }
  });
  return { toLegendre, derivative, integral };
}

export class PanelGrid implements LineRule {
  readonly points: Float64Array;
  readonly weights: Float64Array;

  /** `count` is the number of points on each panel, and `breaks` are the ends of the panels. */
  constructor(
    readonly count: number,
    readonly breaks: readonly number[] = [-1, 1],
  ) {
    const rule = breaks.length > 2 ? compositeGauss(count, breaks) : gauss(count);
    this.points = rule.points;
    this.weights = rule.weights;
  }

  get panelCount(): number {
    return this.breaks.length - 1;
  }

  private get operators(): NodalOperators {
    operatorsByCount[this.count] ??= buildOperators(this.count);
    return operatorsByCount[this.count];
  }

  /** The integral over the whole interval. */
  total(values: Float64Array): number {
    return dotProduct(this.weights, 0, values, 0, values.length);
  }

  derivative(values: Float64Array): Float64Array {
    const { count, breaks } = this;
    const out = new Float64Array(values.length);
    for (let panel = 0, at = 0; panel < this.panelCount; panel++, at += count) {
      multiply(this.operators.derivative, count, count, values, at, out, at);
      for (let i = at; i < at + count; i++) out[i] *= 2 / (breaks[panel + 1] - breaks[panel]);
    }
    return out;
  }

  /** The integral from −1 to each point. */
  integral(values: Float64Array): Float64Array {
    const { count, breaks } = this;
    const out = new Float64Array(values.length);
    let before = 0;
    for (let panel = 0, at = 0; panel < this.panelCount; panel++, at += count) {
      multiply(this.operators.integral, count, count, values, at, out, at);
      for (let i = at; i < at + count; i++) out[i] = before + (out[i] * (breaks[panel + 1] - breaks[panel])) / 2;
      before += dotProduct(this.weights, at, values, at, count);
    }
    return out;
  }

  /** The value at s of one panel's polynomial. By default that is the panel which contains s. */
  valueAt(values: Float64Array, s: number, panel = this.panelAt(s)): number {
    const { count, breaks } = this;
    const coefficients = new Float64Array(count);
    multiply(this.operators.toLegendre, count, count, values, panel * count, coefficients, 0);
    const local = (2 * (s - breaks[panel])) / (breaks[panel + 1] - breaks[panel]) - 1;
    return dotProduct(coefficients, 0, legendre(count - 1, local), 0, count);
  }

  private panelAt(s: number): number {
    return this.breaks.slice(1, -1).filter((each) => each <= s).length;
  }

  /** The largest jump between two panels, or between an end of the interval and zero. */
  largestJump(values: Float64Array): number {
    const onPanel = (s: number, panel: number): number =>
      panel >= 0 && panel < this.panelCount ? this.valueAt(values, s, panel) : 0;
    return Math.max(...this.breaks.map((s, panel) => Math.abs(onPanel(s, panel) - onPanel(s, panel - 1))));
  }

  /** The coefficients of P_0 … P_degree in the Legendre series of a function over the whole interval. */
  legendreSeries(values: Float64Array, degree: number): Float64Array {
    const series = new Float64Array(degree + 1);
    const polynomials = new Float64Array(degree + 1);
    this.points.forEach((s, i) =>
      addScaled(series, 0, this.weights[i] * values[i], legendre(degree, s, polynomials), 0, degree + 1),
    );
    return series.map((integral, k) => (k + 0.5) * integral);
  }

  /** The values of a Legendre series at the points. */
  valuesOf(series: Float64Array): Float64Array {
    const polynomials = new Float64Array(series.length);
    return this.points.map((s) => dotProduct(series, 0, legendre(series.length - 1, s, polynomials), 0, series.length));
  }
}

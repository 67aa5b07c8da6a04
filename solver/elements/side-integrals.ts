// Values and integrals along a side, −1 ≤ s ≤ 1.
import type { Point } from '../../app/geometry/vector';
import { stackRows, transposedProduct } from '../linalg/dense-matrices';
import { mappingsOf } from '../mesh/element-mapping';
import { locationOnSide } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import type { SideSample } from '../mesh/side';
import { legendre } from '../polynomials/legendre';
import type { DifferentialOperator } from '../fem/differential-operator';
import type { Polynomials } from './polynomials';

/** Points on one side of an element. */
export interface ElementSide {
  mesh: Mesh;
  element: number;
  side: number;
  samples: readonly SideSample[];
}

/** The values of an operator, with a row for each point and a column for each of the element's functions. */
export function valuesAlong(
  { mesh, element, side, samples }: ElementSide,
  functions: Polynomials,
  operatorAt: (tangent: Point, curvature: number) => DifferentialOperator,
): Float64Array {
  const onStraight = mesh.segments.get(side)?.chordOffset ? undefined : operatorAt(samples[0].tangent, 0);
  return functions.evaluateAll(
    mappingsOf(mesh)[element],
    samples.map(({ s }) => locationOnSide(mesh, element, side, s)),
    samples.map(({ tangent, curvature }) => onStraight ?? operatorAt(tangent, curvature)),
  );
}

/**
 * ∫ weight · value ds, with a row for each of some weight functions and a column for each column of `values`. That matrix
 * has a row for each point.
 */
export function sideIntegrals(
  samples: readonly SideSample[],
  weightsAt: (sample: SideSample) => Float64Array,
  values: Float64Array,
): Float64Array {
  const weights = stackRows(samples.map(weightsAt));
  const count = weights.length / samples.length;
  for (let i = 0; i < weights.length; i++) weights[i] *= samples[Math.floor(i / count)].weight;
  return transposedProduct(weights, values, samples.length);
}

/** The first `count` Legendre coefficients of a function along a side: (k + ½) ∫ P_k f ds. */
export function legendreCoefficients(
  samples: readonly SideSample[],
  count: number,
  f: (sample: SideSample) => number,
): number[] {
  if (!count) return [];
  const coefficients = Array<number>(count).fill(0);
  const polynomials = new Float64Array(count);
  for (const sample of samples) {
    const value = sample.weight * f(sample);
    legendre(count - 1, sample.s, polynomials);
    for (let k = 0; k < count; k++) coefficients[k] += (k + 0.5) * value * polynomials[k];
  }
  return coefficients;
}

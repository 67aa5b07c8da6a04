// Integrals along a side, −1 ≤ s ≤ 1.
import { addScaled } from '../linalg/vectors';
import type { ElementMapping } from '../mesh/element-mapping';
import { locationOnSide } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import type { SideSample } from '../mesh/side';
import { legendre } from '../polynomials/legendre';
import type { DifferentialOperator } from '../fem/differential-operator';
import type { Polynomials } from './polynomials';

/**
 * For each of some weight functions, and for each of the functions of element `index`: ∫ weight · operator(function) ds
 * along a side.
 */
export function sideIntegrals(
  { mesh, index, mapping, side }: { mesh: Mesh; index: number; mapping: ElementMapping; side: number },
  functions: Polynomials,
  samples: readonly SideSample[],
  weightsAt: (sample: SideSample) => Float64Array,
  operatorAt: (sample: SideSample) => DifferentialOperator,
): Float64Array[] {
  const integrals: Float64Array[] = [];
  for (const sample of samples) {
    const values = functions.evaluate(mapping, locationOnSide(mesh, index, side, sample.s), operatorAt(sample));
    weightsAt(sample).forEach((weight, k) => {
      integrals[k] ??= new Float64Array(functions.size);
      if (weight) addScaled(integrals[k], 0, sample.weight * weight, values, 0, values.length);
    });
  }
  return integrals;
}

/** The first `count` Legendre coefficients of a function along a side: (k + ½) ∫ P_k f ds. */
export function legendreCoefficients(
  samples: readonly SideSample[],
  count: number,
  f: (sample: SideSample) => number,
): number[] {
  if (!count) return [];
  const coefficients = Array<number>(count).fill(0);
  for (const sample of samples) {
    const value = sample.weight * f(sample);
    for (const [k, polynomial] of legendre(count - 1, sample.s).entries())
      coefficients[k] += (k + 0.5) * value * polynomial;
  }
  return coefficients;
}

// Linear differential operators of order 2 or less, on one or more fields in the plane. A theory writes its strains,
// tractions and traces in this form, so that one element code can evaluate them for any physics.
import type { Point } from '../../app/geometry/vector';

/** The indices of a field's value and of its derivatives by x and y. */
export const VALUE = 0;
export const DX = 1;
export const DY = 2;
export const DXX = 3;
export const DXY = 4;
export const DYY = 5;
/** How many of these indices there are, the value included. */
export const DERIVATIVE_COUNT = 6;

/** A sum of terms weight × derivative of a field. For example, ∂u₀/∂x − u₁ is `[[0, DX, 1], [1, VALUE, -1]]`. */
export type DifferentialOperator = (readonly [field: number, derivative: number, weight: number])[];

/**
 * Fields that are given by a formula. The result holds the values and derivatives at a point, at the index
 * `DERIVATIVE_COUNT * field + derivative`. Entries beyond the end of the array are zero.
 */
export type AnalyticField = (at: Point) => number[];

export const fieldValue = (field: number): DifferentialOperator => [[field, VALUE, 1]];

/** The value of field 0, on which the loads act: the temperature or the deflection. */
export const PRIMARY_FIELD = fieldValue(0);

/** Σ factors[i] · operators[i] */
export function combinedOperator(
  operators: readonly DifferentialOperator[],
  factors: ArrayLike<number>,
): DifferentialOperator {
  const sum: DifferentialOperator = [];
  for (let i = 0; i < operators.length; i++)
    if (factors[i]) for (const term of operators[i]) sum.push([term[0], term[1], factors[i] * term[2]]);
  return sum;
}

export const scaledOperator = (operator: DifferentialOperator, factor: number): DifferentialOperator =>
  combinedOperator([operator], [factor]);

const ONCE_MORE_BY_X = [DX, DXX, DXY];
const ONCE_MORE_BY_Y = [DY, DXY, DYY];

/** The derivative of an operator along a constant direction. The operator must be of order 1 or less. */
export function directionalDerivative(operator: DifferentialOperator, [x, y]: Point): DifferentialOperator {
  const sum: DifferentialOperator = [];
  for (const term of operator)
    sum.push([term[0], ONCE_MORE_BY_X[term[1]], x * term[2]], [term[0], ONCE_MORE_BY_Y[term[1]], y * term[2]]);
  return sum;
}

/** The value of an operator at one point. `derivatives` are what an `AnalyticField` returns for that point. */
export function applyOperator(operator: DifferentialOperator, derivatives: readonly number[]): number {
  let sum = 0;
  for (const term of operator) {
    const index = DERIVATIVE_COUNT * term[0] + term[1];
    if (index < derivatives.length) sum += term[2] * derivatives[index];
  }
  return sum;
}

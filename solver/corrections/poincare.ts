// Poincaré and trace inequalities for a scalar v on one element, with constants that can be computed. Π_n is the L²
// projection on the polynomials of degree n. The proofs are in docs/theory.md.
import type { AreaRule } from '../fem/quadrature';
import type { ElementMapping } from '../mesh/element-mapping';
import { blendedDistortion, cellsOf, longestChord, poincareFactor } from '../mesh/element-shape';
import { normOfLoad, partsByDegree } from './pulled-back-load';

/** The constant on the straight triangle through the corners. */
const straightConstant = (mapping: ElementMapping, degree: number): number =>
  longestChord(mapping) / (2 * Math.sqrt((degree + 1) * (degree + 3)));

/** C in ‖v − Π_n v‖ ≤ C ‖∇v‖. A map does not keep polynomials, so a curved element gets the constant for n = 0. */
export const poincareConstant = (mapping: ElementMapping, degree: number): number =>
  mapping.curved ? straightConstant(mapping, 0) * poincareFactor(mapping) : straightConstant(mapping, degree);

/**
 * A limit on ∫ f v / ‖∇v‖ for a load f that is orthogonal to the polynomials of the given degree. The load is given at
 * the points of the rule.
 */
export function scalarLoadNorm(mapping: ElementMapping, rule: AreaRule, load: Float64Array, degree: number): number {
  const direct = poincareConstant(mapping, degree) * normOfLoad(mapping, rule, load);
  if (!mapping.curved || blendedDistortion(mapping).dilatation === Infinity) return direct;
  return Math.min(direct, normOfParts(mapping, partsByDegree(mapping, rule, load, degree).norms));
}

/** A limit on ∫ f v / ‖∇v‖ for a load f with the mean zero, given the norms that `partsByDegree` finds. */
export function normOfParts(mapping: ElementMapping, norms: readonly number[]): number {
  const squared = norms.reduce((sum, part, n) => (n ? sum + (straightConstant(mapping, n - 1) * part) ** 2 : sum), 0);
  return Math.sqrt((mapping.curved ? blendedDistortion(mapping).dilatation : 1) * squared);
}

/**
 * C in ‖v − Π_n v‖ ≤ C ‖∇v‖, where the left side is taken along one side of the element, in its parameter −1 ≤ s ≤ 1.
 */
export function traceConstant(mapping: ElementMapping, side: number, degree: number): number {
  const { speed, reach, leastJacobian } = cellsOf(mapping)[side];
  const frequency = Math.sqrt((degree + 1) * (degree + 2));
  return Math.sqrt((2 * (speed / frequency) * (speed / frequency + reach)) / leastJacobian);
}

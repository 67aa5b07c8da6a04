// Quadrature for loads over the area of an element.
import type { Point } from '../../app/geometry/vector';
import { areaRule, type AreaRule } from '../fem/quadrature';
import type { ElementMapping } from '../mesh/element-mapping';

/**
 * A load of a higher degree than this is integrated as if it were not a polynomial, since an exact rule would be too
 * large.
 */
const HIGHEST_EXACT_LOAD_DEGREE = 14;
/**
 * The rule for such a load has the degree of the shape functions plus `EXTRA_DEGREE`. It divides each direction into
 * `SUBINTERVALS` parts.
 */
const EXTRA_DEGREE = 2;
const SUBINTERVALS = 2;

/** A rule for the products of a load and the polynomials of an element. */
export const areaLoadRule = (mapping: ElementMapping, elementDegree: number, loadDegree: number): AreaRule =>
  loadDegree > HIGHEST_EXACT_LOAD_DEGREE
    ? areaRule(mapping, elementDegree + EXTRA_DEGREE, SUBINTERVALS)
    : areaRule(mapping, Math.max(elementDegree, loadDegree));

/** The x and y of each point of a rule. */
export const rulePositions = (mapping: ElementMapping, { xi, eta }: AreaRule): Point[] =>
  Array.from(xi, (value, i) => mapping.position(value, eta[i]));

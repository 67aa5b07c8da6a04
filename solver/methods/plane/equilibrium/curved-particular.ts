// Particular solutions on a curved element. The polynomials τ of the straight triangle balance their body forces outside
// that triangle too, so the element takes them as they are. Their tractions on a curved side are then not zero, and are
// counted with those of the element's own fields. docs/theory.md has the proof.
import { OrthonormalBasis } from '../../../elements/orthonormal-basis';
import { productsByCell, type AreaRule } from '../../../fem/quadrature';
import { matrixProduct, scaledRows, solveDense, transposedProduct } from '../../../linalg/dense-matrices';
import { memoised } from '../../../mesh/mesh';
import { polynomialCount } from '../../../polynomials/orthogonal';

/** The stresses τ − S c that are added to those of a curved element. */
export interface ParticularField {
  /** τ: the xx, yy and xy coefficient of each orthogonal polynomial of the whole triangle, up to degree p + 2. */
  whole: Float64Array;
  /** S c, stored like the element's other stresses. */
  byCell: Float64Array;
}

/** The Gram matrix of a thin element is nearly singular, so its diagonal is raised by this share. Any fit is valid. */
const REGULARISATION = 1e-12;

/** The orthogonal polynomials of the whole triangle, with a row for each point of a rule. */
export const polynomialsOn = (rule: AreaRule, degree: number): Float64Array =>
  OrthonormalBasis.of(degree, 1).table(rule);

const gramMatrices = memoised<AreaRule, Float64Array[]>(() => []);

/** The least-squares fit of a force by the polynomials of a degree, as the x and the y coefficient of each. */
export function fittedForce(rule: AreaRule, forces: Float64Array, degree: number): Float64Array {
  const table = polynomialsOn(rule, degree);
  const terms = polynomialCount(degree);
  const gram = (gramMatrices(rule)[degree] ??= productsByCell(rule, table, table, 1)[0].map((entry, at) =>
    at % (terms + 1) ? entry : entry * (1 + REGULARISATION),
  ));
  return solveDense(gram, terms, transposedProduct(table, scaledRows(forces, rule.weight), rule.count));
}

/** The values at the points of a rule. `coefficients` has a row for each polynomial, and a column for each component. */
export const polynomialValues = (rule: AreaRule, coefficients: Float64Array, degree: number): Float64Array =>
  matrixProduct(polynomialsOn(rule, degree), coefficients, polynomialCount(degree));

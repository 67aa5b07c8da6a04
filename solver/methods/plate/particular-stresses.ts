// Particular solutions for the area loads of degree p − 1 and p, which an equilibrium element does not balance. Each is a
// field of moments τ of degree p + 2 on the reference triangle, without tractions. The Piola transform carries it to
// an element. There the stress modes S take over its projection S c, so that only the small part τ − S c is left as a
// correction, and the degrees of freedom get the forces G c. docs/theory.md has the proof.
import { norm, scale, type Point } from '../../../app/geometry/vector';
import { pulledBackPolynomials } from '../../corrections/pulled-back-load';
import type { ScalarDiscretisation } from '../../elements/discretisation';
import { Polynomials } from '../../elements/polynomials';
import type { Theory } from '../../elements/theory';
import { preimagesOf, productsByCell, type AreaRule } from '../../fem/quadrature';
import {
  leastEnergySolutions,
  matrixProduct,
  nullSpace,
  rowsOf,
  scaledRows,
  solveDense,
  stackRows,
  transposedProduct,
} from '../../linalg/dense-matrices';
import { addScaled, linearCombination, scaledVector } from '../../linalg/vectors';
import {
  ElementMapping,
  mappingsOf,
  PREIMAGE_LENGTH,
  REFERENCE_CORNERS,
  REFERENCE_MAPPING,
} from '../../mesh/element-mapping';
import { memoised } from '../../mesh/mesh';
import { gauss } from '../../polynomials/legendre';
import { polynomialCount } from '../../polynomials/orthogonal';
import { MOMENTS, piola } from './spaces';

/** Of all particular solutions, the one with the least energy on this triangle is taken. */
const EQUILATERAL = new ElementMapping([
  [0, 0],
  [1, 0],
  [0.5, Math.sqrt(3) / 2],
]);
/** The compliances of Mx, My, Mxy, Qx and Qy in that energy. They are those of a plate a third as thick as the triangle is long. */
const COMPLIANCES = [1, 1, 2, 0.03, 0.03];
/** The terms up to degree p count with this weight, since the stress modes take them over. */
const WEIGHT_OF_LOW_TERMS = 0.01;

/** The first of the orthogonal polynomials that have a particular solution. A linear load has a resultant, and so has none. */
export const firstCarried = ({ degree }: Theory): number => polynomialCount(Math.max(1, degree - 2));

/** The moment fields of degree p + 2 that have no tractions and no corner forces. */
function tractionFreeMoments({ degree, traces, cornerForce }: Theory): Polynomials {
  const all = Polynomials.complete([degree + 2, degree + 2, degree + 2], 1, piola);
  const tangentOf = (side: number): Point => {
    const { velocity } = REFERENCE_MAPPING.onSide(side % 3, 0);
    return scale(velocity, 1 / norm(velocity));
  };
  const conditions = REFERENCE_CORNERS.flatMap(([xi, eta], cell) => {
    const tractions = [...gauss(degree + 3).points].flatMap((s) => {
      const { at } = REFERENCE_MAPPING.onSide(cell, s);
      const point = { cell, xi: at[0], eta: at[1] };
      return traces.map(({ traction }) => all.evaluate(REFERENCE_MAPPING, point, traction(tangentOf(cell), 0)));
    });
    if (!cornerForce) return tractions;
    const forces = [cell, cell + 2].map((side) =>
      all.evaluate(REFERENCE_MAPPING, { cell, xi, eta }, cornerForce(tangentOf(side))),
    );
    return [...tractions, linearCombination(forces, [1, -1])];
  });
  return all.combined(...nullSpace(conditions, all.size));
}

/** The particular solution for each orthogonal polynomial from `firstCarried` up to degree p. */
const referenceSolutions = memoised((theory: Theory): Polynomials => {
  const free = tractionFreeMoments(theory);
  const { size, basis } = free;
  const stresses = free.apply(EQUILATERAL, theory.stress).coefficients;
  const weights = new Float64Array(stresses.length / size).map(
    (_, row) =>
      COMPLIANCES[Math.floor(row / basis.count)] *
      (row % basis.count < polynomialCount(theory.degree) ? WEIGHT_OF_LOW_TERMS : 1),
  );
  const energy = transposedProduct(stresses, scaledRows(stresses, weights), weights.length);
  const linear = polynomialCount(1);
  const allLoads = rowsOf(free.apply(REFERENCE_MAPPING, [theory.load]).coefficients, basis.count);
  const loads = allLoads.slice(linear, polynomialCount(theory.degree));
  const solutions = leastEnergySolutions(energy, loads);
  return free.combined(...solutions.slice(firstCarried(theory) - linear));
});

/** The stress components of the reference solutions at the preimages of a rule's points, by component, point and solution. */
function referenceValues(theory: Theory, rule: AreaRule): Float64Array {
  const { basis, fields, coefficients } = referenceStresses(theory);
  const table = pulledBackPolynomials(rule, basis.degree);
  return stackRows(rowsOf(coefficients, fields).map((each) => matrixProduct(table, each, basis.count)));
}

const referenceStresses = memoised((theory: Theory) =>
  referenceSolutions(theory).apply(REFERENCE_MAPPING, theory.stress),
);
const straightValues = memoised((theory: Theory) => memoised((rule: AreaRule) => referenceValues(theory, rule)));

/** M = H M̂ Hᵀ / det H and Q = H Q̂ / det H, where H is the Jacobian of the map from the reference triangle. */
function stressesOnElement(theory: Theory, mapping: ElementMapping, rule: AreaRule): Float64Array {
  const values = mapping.curved ? referenceValues(theory, rule) : straightValues(theory)(rule).slice();
  const preimages = preimagesOf(rule);
  const step = values.length / theory.stress.length;
  const { xXi, xEta, yXi, yEta } = mapping;
  for (let point = 0, at = 0, i = 0; point < rule.count; point++, at += PREIMAGE_LENGTH) {
    const a = xXi * preimages[at + 2] + xEta * preimages[at + 4];
    const b = xXi * preimages[at + 3] + xEta * preimages[at + 5];
    const c = yXi * preimages[at + 2] + yEta * preimages[at + 4];
    const d = yXi * preimages[at + 3] + yEta * preimages[at + 5];
    const det = a * d - b * c;
    for (const end = i + step / rule.count; i < end; i++) {
      const xx = values[i] / det;
      const yy = values[step + i] / det;
      const xy = values[2 * step + i] / det;
      values[i] = a * a * xx + b * b * yy + 2 * a * b * xy;
      values[step + i] = c * c * xx + d * d * yy + 2 * c * d * xy;
      values[2 * step + i] = a * c * xx + b * d * yy + (a * d + b * c) * xy;
      if (theory.stress.length === MOMENTS.length) continue;
      const x = values[3 * step + i] / det;
      const y = values[4 * step + i] / det;
      values[3 * step + i] = a * x + b * y;
      values[4 * step + i] = c * x + d * y;
    }
  }
  return values;
}

/** The particular solutions on one element. Each matrix has a column for each of them. */
export interface ParticularStresses {
  /** The amplitudes c of the stress modes. */
  amplitudes: Float64Array;
  /** Their forces G c on the element's degrees of freedom. */
  forces: Float64Array;
  /** The energy products of the corrections τ − S c. */
  corrections: Float64Array;
  /** For a curved element, the products ∫ M : M of the moments on the straight triangle through its corners. */
  straightMoments?: Float64Array;
}

function straightMomentProducts(theory: Theory, mapping: ElementMapping): Float64Array {
  const { basis, coefficients } = referenceSolutions(theory).apply(mapping, MOMENTS);
  const rows = MOMENTS.length * basis.count;
  // The tensor has the twisting moment twice.
  const weights = new Float64Array(rows).fill(mapping.det / 2).fill(mapping.det, 2 * basis.count);
  return transposedProduct(coefficients, scaledRows(coefficients, weights), rows);
}

/** `rule` must integrate the square of a polynomial of degree p + 2. */
export function particularStresses(
  { mesh, setup: { theory }, elements }: ScalarDiscretisation,
  element: number,
  rule: AreaRule,
): ParticularStresses {
  const mapping = mappingsOf(mesh)[element];
  const { compliance } = theory.laws[mesh.faces[element]];
  const { space, toSpace } = elements[element];
  const modes = space.apply(mapping, theory.stress);
  const { basis, fields, size } = modes;
  const values = stressesOnElement(theory, mapping, rule);
  const strains = matrixProduct(scaledVector(compliance, mapping.det), values, fields);
  const byField = rowsOf(strains, fields).map((each) => productsByCell(rule, basis.table(rule), each, basis.pieces));
  const integrals = stackRows(byField[0].flatMap((_, piece) => byField.map((each) => each[piece])));
  const works = transposedProduct(modes.coefficients, integrals, modes.coefficients.length / size);
  const amplitudes = solveDense(modes.products(mapping, compliance), size, works);
  const weights = stackRows(theory.stress.map(() => rule.weight));
  const corrections = transposedProduct(values, scaledRows(strains, weights), weights.length);
  addScaled(corrections, 0, -1, transposedProduct(amplitudes, works, size), 0, corrections.length);
  return {
    amplitudes,
    forces: transposedProduct(toSpace, works, size),
    corrections,
    straightMoments: mapping.curved ? straightMomentProducts(theory, mapping) : undefined,
  };
}

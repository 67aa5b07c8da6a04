// Particular solutions for the body forces of degree p and p + 1, which an element does not balance. Each is a
// stress field τ of degree p + 2 without tractions. The element's own fields S take over its projection S c, so that only
// the small part τ − S c is left as a correction, and the degrees of freedom get the forces D c. All of this is done
// once, on the reference triangle. docs/theory.md has the proof.
import { areaRule, productsByCell, rowsByCell, type AreaRule } from '../../../fem/quadrature';
import {
  leastEnergySolutions,
  matrixProduct,
  rowsOf,
  scaledRows,
  solveDense,
  stackRows,
  transposed,
  transposedProduct,
} from '../../../linalg/dense-matrices';
import { StoredMatrix } from '../../../linalg/stored-matrix';
import { addScaled, linearCombination, scaledVector } from '../../../linalg/vectors';
import { REFERENCE_MAPPING } from '../../../mesh/element-mapping';
import { memoised } from '../../../mesh/mesh';
import { orthogonal, polynomialCount } from '../../../polynomials/orthogonal';
import { newGradients, type Gradients } from '../../../polynomials/shape-functions';
import { polynomialsOn } from './curved-particular';
import type { StressSpace } from './stress-space';

/**
 * σ : σ on an equilateral triangle, for the reference stresses xx, yy and xy. The solutions and the projections are those
 * with the least energy there. Any others would be valid too.
 */
const EQUILATERAL = Float64Array.of(1, 0.25, 1, 0.25, 1, 1, 1, 1, 2.5);
/** A field counts with this share of its whole energy too, which keeps the solutions unique. */
const WEIGHT_OF_WHOLE_FIELD = 1e-3;

/** The solutions are ordered by the direction of the force, ξ then η, and then by its orthogonal polynomial. */
export interface ParticularStresses {
  /** The amplitudes c, with a column for each solution. */
  amplitudes: StoredMatrix;
  /** For each two stress components i and j, in row 3i + j, the means of the products of the corrections τ − S c. */
  corrections: Float64Array;
  /** The projections of those corrections on the polynomials of each cell, as fields, with a column for each solution. */
  projected: StoredMatrix;
  /** τ, by orthogonal polynomial of the whole triangle and then by component, with a column for each solution. */
  fields: Float64Array;
}

/** The orthogonal polynomials of the whole triangle and their gradients, with a row for each point of a rule. */
function orthogonalOn({ count, xi, eta }: AreaRule, degree: number): Gradients {
  const terms = polynomialCount(degree);
  const table = newGradients(count * terms);
  for (let point = 0; point < count; point++)
    orthogonal(degree, xi[point], eta[point], table.values, point * terms, table.byXi, table.byEta);
  return table;
}

/**
 * The fields λ_i λ_j e⊗e φ, for each side e from corner i to j and each polynomial φ of the given degree. They have no
 * tractions, since λ_i λ_j is zero on the other two sides. Fields are stored by component, point and field.
 */
function tractionFreeFields(rule: AreaRule, degree: number): Float64Array {
  const values = polynomialsOn(rule, degree);
  const terms = polynomialCount(degree);
  const fields = new Float64Array(3 * rule.count * 3 * terms);
  for (let point = 0; point < rule.count; point++) {
    const xi = rule.xi[point];
    const eta = rule.eta[point];
    const add = (side: number, component: number, factor: number): void =>
      addScaled(fields, (3 * (component * rule.count + point) + side) * terms, factor, values, point * terms, terms);
    add(0, 0, xi * (1 - xi - eta));
    add(2, 1, eta * (1 - xi - eta));
    for (const component of [0, 1, 2]) add(1, component, component < 2 ? xi * eta : -xi * eta);
  }
  return fields;
}

/** The coefficients of the body force −div τ that each field balances, by direction, polynomial and field. */
function loadsOf(rule: AreaRule, fields: Float64Array, degree: number): Float64Array {
  const { byXi, byEta } = orthogonalOn(rule, degree);
  const [xx, yy, xy] = rowsOf(fields, 3);
  // The triangle has the area 1/2, and −∫ φ div τ = ∫ τ ∇φ.
  const divergence = (alongXi: Float64Array, alongEta: Float64Array): Float64Array =>
    linearCombination([...productsByCell(rule, byXi, alongXi, 1), ...productsByCell(rule, byEta, alongEta, 1)], [2, 2]);
  return stackRows([divergence(xx, xy), divergence(xy, yy)]);
}

function basisFieldsOn(space: StressSpace, rule: AreaRule): Float64Array {
  const tables = rowsByCell(rule, space.table(rule), space.cellCount);
  const blocks = rowsOf(space.columns, 3 * space.cellCount);
  return stackRows(
    [0, 1, 2].flatMap((component) =>
      tables.map((table, cell) => matrixProduct(table, blocks[3 * cell + component], space.terms)),
    ),
  );
}

export const particularStresses = memoised((space: StressSpace): ParticularStresses => {
  const { degree, count } = space;
  const rule = areaRule(REFERENCE_MAPPING, degree + 2);
  const weights = stackRows([rule.weight, rule.weight, rule.weight]);
  const energies = (a: Float64Array, b: Float64Array): Float64Array =>
    transposedProduct(a, scaledRows(matrixProduct(EQUILATERAL, b, 3), weights), weights.length);
  const free = tractionFreeFields(rule, degree);
  const size = free.length / weights.length;
  const own = basisFieldsOn(space, rule);
  const projections = solveDense(energies(own, own), count, energies(own, free));
  const rests = linearCombination([free, matrixProduct(own, projections, count)], [1, -1]);

  // Every field balances a force without a resultant, which determines the two constants and one linear term.
  const terms = polynomialCount(degree + 1);
  const loads = rowsOf(loadsOf(rule, free, degree + 1), 2 * terms);
  const independent = [...loads.keys()].filter((row) => row % terms && row !== 2);
  const energy = linearCombination([energies(rests, rests), energies(free, free)], [1, WEIGHT_OF_WHOLE_FIELD]);
  const solutions = leastEnergySolutions(
    energy,
    independent.map((row) => loads[row]),
  ).filter((_, i) => independent[i] % terms >= space.loadTerms);
  const columns = transposed(stackRows(solutions), solutions.length);

  const components = rowsOf(matrixProduct(rests, columns, size), 3);
  const integrals = components.flatMap((a) => components.flatMap((b) => productsByCell(rule, a, b, 1)));
  const byCell = components.map((each) => productsByCell(rule, space.table(rule), each, space.cellCount));
  const coefficients = rowsOf(matrixProduct(free, columns, size), 3).map((each) =>
    rowsOf(productsByCell(rule, polynomialsOn(rule, degree + 2), each, 1)[0], polynomialCount(degree + 2)),
  );
  /** Turns lists by component into one list in which the component changes fastest. */
  const interleaved = (lists: Float64Array[][]): Float64Array =>
    stackRows(lists[0].flatMap((_, i) => lists.map((list) => list[i])));
  return {
    projected: new StoredMatrix(scaledVector(interleaved(byCell), 2 * space.cellCount), space.length),
    fields: scaledVector(interleaved(coefficients), 2),
    amplitudes: new StoredMatrix(matrixProduct(projections, columns, size), count),
    corrections: scaledVector(stackRows(integrals), 2),
  };
});

// Sets of polynomial functions on an element, such as its shape functions, its stress modes or one solution.
// The functions are stored as coefficients in an orthonormal basis of the reference triangle. Derivatives are therefore
// exact matrix products, and the integral of a product over a straight element needs no quadrature.
import { areaRule, rowsByCell, type AreaRule } from '../fem/quadrature';
import {
  matrixProduct,
  rowsOf,
  scaledRows,
  solveDense,
  stackRows,
  transposed,
  transposedProduct,
} from '../linalg/dense-matrices';
import { addScaled, dotProduct, scaledVector } from '../linalg/vectors';
import type { ElementMapping } from '../mesh/element-mapping';
import { memoised } from '../mesh/mesh';
import { polynomialCount } from '../polynomials/orthogonal';
import { DERIVATIVE_COUNT, DX, DY, VALUE, type DifferentialOperator } from '../fem/differential-operator';
import { gramMatrices, OrthonormalBasis, type ReferencePoint } from './orthonormal-basis';

/** The highest degree that fits in the work array `basisValues`. It is well above the degree of any element. */
const HIGHEST_BASIS_DEGREE = 16;
const basisValues = new Float64Array(polynomialCount(HIGHEST_BASIS_DEGREE));

/** For each derivative by ξ and η: the derivative of one order less, and the axis along which to differentiate it. */
const LOWER_DERIVATIVE = [VALUE, VALUE, VALUE, DX, DX, DY];
const LAST_AXIS = [0, 0, 1, 0, 1, 1];

/** Row i gives derivative i by x and y as a combination of the derivatives by ξ and η. */
const chainRule = memoised(({ xXi, xEta, yXi, yEta, det }: ElementMapping): number[][] => {
  const ax = yEta / det;
  const ay = -xEta / det;
  const bx = -yXi / det;
  const by = xXi / det;
  return [
    [1],
    [0, ax, bx],
    [0, ay, by],
    [0, 0, 0, ax * ax, 2 * ax * bx, bx * bx],
    [0, 0, 0, ax * ay, ax * by + ay * bx, bx * by],
    [0, 0, 0, ay * ay, 2 * ay * by, by * by],
  ];
});

/**
 * The matrix that gives the fields on an element from the fields on the reference triangle, as a Piola transform does.
 */
export type FieldTransform = (mapping: ElementMapping) => number[][];

/**
 * `size` functions, each of which has `fields` components. The `coefficients` are ordered by piece, then by field, then
 * by basis polynomial and last by function.
 */
export class Polynomials {
  /** The coefficients of the derivatives by ξ and η. Each is computed when it is first needed. */
  private readonly derivatives: Float64Array[];

  constructor(
    readonly basis: OrthonormalBasis,
    readonly fields: number,
    readonly size: number,
    readonly coefficients: Float64Array = new Float64Array(basis.pieces * fields * basis.count * size),
    readonly transform?: FieldTransform,
  ) {
    this.derivatives = [coefficients];
  }

  /**
   * All polynomials up to the given degree of each field. With three pieces they are discontinuous between the cells.
   */
  static complete(degrees: number[], pieces: 1 | 3 = 1, transform?: FieldTransform): Polynomials {
    const basis = OrthonormalBasis.of(Math.max(...degrees), pieces);
    const size = pieces * degrees.reduce((sum, degree) => sum + polynomialCount(degree), 0);
    const all = new Polynomials(basis, degrees.length, size, undefined, transform);
    for (let block = 0, index = 0; block < pieces * degrees.length; block++)
      for (let i = 0; i < polynomialCount(degrees[block % degrees.length]); i++)
        all.coefficients[(block * basis.count + i) * size + index++] = 1;
    return all;
  }

  /** The coefficients of one derivative, where ξ and η take the places of x and y in `DX`, `DXY` and so on. */
  private referenceDerivative(derivative: number): Float64Array {
    if (this.derivatives[derivative]) return this.derivatives[derivative];
    const { basis, size, fields } = this;
    const lower = this.referenceDerivative(LOWER_DERIVATIVE[derivative]);
    const { count } = basis;
    const out = new Float64Array(lower.length);
    for (let block = 0; block < basis.pieces * fields; block++) {
      const matrix = basis.differentiation[Math.floor(block / fields)][LAST_AXIS[derivative]];
      for (let i = 0; i < count; i++)
        for (let j = i + 1; j < count; j++)
          if (matrix[i * count + j])
            addScaled(out, (block * count + i) * size, matrix[i * count + j], lower, (block * count + j) * size, size);
    }
    this.derivatives[derivative] = out;
    return out;
  }

  /**
   * Rewrites an operator in the fields and derivatives of the reference triangle. The weight of each is at the index
   * `DERIVATIVE_COUNT * field + derivative`.
   */
  private referenceWeights(mapping: ElementMapping, operator: DifferentialOperator): number[] {
    const { fields } = this;
    const chain = chainRule(mapping);
    const transform = this.transform?.(mapping);
    const weights: number[] = [];
    for (let i = 0; i < DERIVATIVE_COUNT * fields; i++) weights.push(0);
    for (let k = 0; k < operator.length; k++) {
      const field = operator[k][0];
      const row = chain[operator[k][1]];
      for (let source = 0; source < fields; source++) {
        const factor = operator[k][2] * (transform ? transform[field][source] : source === field ? 1 : 0);
        for (let i = 0; factor && i < row.length; i++) weights[DERIVATIVE_COUNT * source + i] += factor * row[i];
      }
    }
    return weights;
  }

  /** The index of the first coefficient that belongs to a piece, and to one of the terms of `referenceWeights`. */
  private startOf(piece: number, term: number): number {
    return (piece * this.fields + Math.floor(term / DERIVATIVE_COUNT)) * this.basis.count * this.size;
  }

  /** Applies the operators to every function. Field i of the result is the value of operator i. */
  apply(mapping: ElementMapping, operators: readonly DifferentialOperator[]): Polynomials {
    const { basis, size } = this;
    const out = new Polynomials(basis, operators.length, size);
    const length = basis.count * size;
    for (let index = 0; index < operators.length; index++) {
      const weights = this.referenceWeights(mapping, operators[index]);
      for (let term = 0; term < weights.length; term++) {
        for (let piece = 0; weights[term] && piece < basis.pieces; piece++) {
          const source = this.referenceDerivative(term % DERIVATIVE_COUNT);
          const target = (piece * operators.length + index) * length;
          addScaled(out.coefficients, target, weights[term], source, this.startOf(piece, term), length);
        }
      }
    }
    return out;
  }

  /** The value of an operator at one point, for every function. */
  evaluate(mapping: ElementMapping, point: ReferencePoint, operator: DifferentialOperator): Float64Array {
    return this.evaluateAll(mapping, [point], [operator]);
  }

  /**
   * The value of each operator at its point, with a row for each point and a column for each function. The points must
   * lie in one cell.
   */
  evaluateAll(
    mapping: ElementMapping,
    points: readonly ReferencePoint[],
    operators: readonly DifferentialOperator[],
  ): Float64Array {
    const { basis, size } = this;
    const { count } = basis;
    const weights: number[][] = [];
    for (let i = 0; i < points.length; i++)
      weights.push(
        i && operators[i] === operators[i - 1] ? weights[i - 1] : this.referenceWeights(mapping, operators[i]),
      );
    const terms: number[] = [];
    const blocks: Float64Array[] = [];
    for (let term = 0; term < weights[0].length; term++) {
      if (weights.every((each) => each[term] === 0)) continue;
      const start = this.startOf(basis.pieceOf(points[0].cell), term);
      terms.push(term);
      blocks.push(this.referenceDerivative(term % DERIVATIVE_COUNT).subarray(start, start + count * size));
    }
    if (!terms.length) return new Float64Array(points.length * size);
    const values = new Float64Array(points.length * terms.length * count);
    for (let i = 0, at = 0; i < points.length; i++) {
      basis.at(points[i], basisValues);
      for (let k = 0; k < terms.length; k++, at += count)
        addScaled(values, at, weights[i][terms[k]], basisValues, 0, count);
    }
    return matrixProduct(values, stackRows(blocks), terms.length * count);
  }

  /** Linear combinations of the functions. Each vector of weights gives one function of the result. */
  combined(...vectors: Float64Array[]): Polynomials {
    return this.times(vectors.length > 1 ? transposed(stackRows(vectors), vectors.length) : vectors[0]);
  }

  /** Like `combined`, with the weights as the columns of a matrix. */
  times(weights: Float64Array): Polynomials {
    const { basis, fields, size, coefficients, transform } = this;
    return new Polynomials(basis, fields, weights.length / size, matrixProduct(coefficients, weights, size), transform);
  }

  /** The fields at the points of a rule, point by point. The set must hold one function, and have no transform. */
  valuesOn(rule: AreaRule): Float64Array {
    const { basis, fields, coefficients } = this;
    const table = basis.table(rule);
    const { count } = basis;
    const out = new Float64Array(rule.count * fields);
    for (let point = 0; point < rule.count; point++) {
      for (let field = 0, at = basis.pieceOf(rule.cell[point]) * fields * count; field < fields; field++) {
        let sum = 0;
        for (let i = 0; i < count; i++) sum += table[point * count + i] * coefficients[at++];
        out[point * fields + field] = sum;
      }
    }
    return out;
  }

  /** The fields at one point. The set must hold one function, and have no transform. */
  valuesAt(point: ReferencePoint): number[] {
    const { basis, fields, coefficients } = this;
    const values = basis.at(point, basisValues);
    return Array.from({ length: fields }, (_, field) =>
      dotProduct(values, 0, coefficients, (basis.pieceOf(point.cell) * fields + field) * basis.count, basis.count),
    );
  }

  /** ∫ density × field 0 over the element, for every function. The density is given at the points of the rule. */
  integralsWith(mapping: ElementMapping, rule: AreaRule, density: ArrayLike<number>): Float64Array {
    const { basis, fields, size, coefficients } = this;
    const table = basis.table(rule);
    const { count } = basis;
    const ofBasis = new Float64Array(basis.pieces * count);
    const out = new Float64Array(size);
    for (let point = 0; point < rule.count; point++) {
      const weight = mapping.det * rule.weight[point] * density[point];
      addScaled(ofBasis, basis.pieceOf(rule.cell[point]) * count, weight, table, point * count, count);
    }
    for (let i = 0; i < ofBasis.length; i++)
      addScaled(out, 0, ofBasis[i], coefficients, (Math.floor(i / count) * fields * count + (i % count)) * size, size);
    return out;
  }

  /** The weights of the L² projection of a function that is given at the points of a rule. The set must be complete. */
  projection(mapping: ElementMapping, rule: AreaRule, values: ArrayLike<number>): Float64Array {
    const integrals = this.integralsWith(mapping, rule, values);
    return mapping.curved
      ? matrixProduct(inverseGramOf(this)(mapping), integrals, this.size)
      : integrals.map((integral) => (2 * integral) / mapping.det);
  }

  /**
   * The matrix ∫ aᵀ C b over the element, with a row for each function a of this set and a column for each b of
   * `others`.
   */
  products(mapping: ElementMapping, matrixC: ArrayLike<number>, others: Polynomials = this): Float64Array {
    const { basis, fields, size, coefficients } = this;
    const columns = others.size;
    // If the element is straight and both sets have the same basis, the Gram matrix is a multiple of the identity.
    const gram = mapping.curved || others.basis !== basis ? gramMatrices(mapping, basis, others.basis) : undefined;
    const length = others.basis.count * columns;
    // The integrals of C b with each basis polynomial, in the layout of this set's coefficients.
    const integrals = new Float64Array((coefficients.length / size) * columns);
    const block = basis.count * columns;
    for (let piece = 0; piece < Math.max(basis.pieces, others.basis.pieces); piece++) {
      for (let field = 0; field < fields; field++) {
        const target = (basis.pieceOf(piece) * fields + field) * block;
        const cTimesB = gram ? new Float64Array(length) : integrals;
        for (let other = 0; other < others.fields; other++) {
          const weight = (mapping.det * matrixC[field * others.fields + other]) / (gram ? 1 : 2 * basis.pieces);
          const source = (others.basis.pieceOf(piece) * others.fields + other) * length;
          if (weight) addScaled(cTimesB, gram ? 0 : target, weight, others.coefficients, source, length);
        }
        if (gram) addScaled(integrals, target, 1, matrixProduct(gram[piece], cTimesB, others.basis.count), 0, block);
      }
    }
    return transposedProduct(coefficients, integrals, coefficients.length / size);
  }

  /**
   * The `products` of the functions with each other, with less rounding error. A basis of high degree is very large
   * where a curved element reaches beyond its straight triangle, and the Gram matrix would square that. So the functions
   * are evaluated first.
   */
  energies(mapping: ElementMapping, matrixC: Float64Array): Float64Array {
    if (!mapping.curved) return this.products(mapping, matrixC);
    const { basis, fields, coefficients } = this;
    const rule = areaRule(mapping, basis.degree);
    const tables = rowsByCell(rule, basis.table(rule), basis.pieces);
    const blocks = rowsOf(coefficients, basis.pieces * fields);
    const byField = Array.from({ length: fields }, (_, field) =>
      tables.map((table, piece) => matrixProduct(table, blocks[piece * fields + field], basis.count)),
    );
    const values = stackRows(byField.flat());
    const areas = scaledVector(stackRows(byField.map(() => rule.weight)), mapping.det);
    return transposedProduct(values, scaledRows(matrixProduct(matrixC, values, fields), areas), areas.length);
  }
}

const inverseGramOf = memoised((functions: Polynomials) =>
  memoised((mapping: ElementMapping) => solveDense(functions.products(mapping, [1]), functions.size)),
);

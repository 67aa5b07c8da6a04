// Sets of polynomial functions on an element, such as its shape functions, its stress modes or one solution.
// The functions are stored as coefficients in an orthonormal basis of the reference triangle. Derivatives are therefore
// exact matrix products, and the integral of a product over a straight element needs no quadrature.
import type { AreaRule } from '../fem/quadrature';
import { matrixProduct, solveDense } from '../linalg/dense-matrices';
import { addScaled, dotProduct } from '../linalg/vectors';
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
   * Rewrites an operator in the fields and derivatives of the reference triangle, and calls `add` for each of its
   * terms.
   */
  private forEachReferenceTerm(
    mapping: ElementMapping,
    operator: DifferentialOperator,
    add: (weight: number, coefficients: Float64Array, field: number) => void,
  ): void {
    const chain = chainRule(mapping);
    const transform = this.transform?.(mapping);
    const weights = new Float64Array(DERIVATIVE_COUNT * this.fields);
    for (const [field, derivative, weight] of operator) {
      for (let source = 0; source < this.fields; source++) {
        const factor = weight * (transform ? transform[field][source] : Number(source === field));
        for (let i = 0; factor && i < chain[derivative].length; i++)
          weights[DERIVATIVE_COUNT * source + i] += factor * chain[derivative][i];
      }
    }
    for (let i = 0; i < weights.length; i++)
      if (weights[i]) add(weights[i], this.referenceDerivative(i % DERIVATIVE_COUNT), Math.floor(i / DERIVATIVE_COUNT));
  }

  /** Applies the operators to every function. Field i of the result is the value of operator i. */
  apply(mapping: ElementMapping, operators: readonly DifferentialOperator[]): Polynomials {
    const { basis, size, fields } = this;
    const out = new Polynomials(basis, operators.length, size);
    const length = basis.count * size;
    operators.forEach((operator, index) =>
      this.forEachReferenceTerm(mapping, operator, (weight, coefficients, field) => {
        for (let piece = 0; piece < basis.pieces; piece++) {
          const target = (piece * operators.length + index) * length;
          addScaled(out.coefficients, target, weight, coefficients, (piece * fields + field) * length, length);
        }
      }),
    );
    return out;
  }

  /** The value of an operator at one point, for every function. */
  evaluate(mapping: ElementMapping, point: ReferencePoint, operator: DifferentialOperator): Float64Array {
    const { basis, size, fields } = this;
    const values = basis.at(point, basisValues);
    const out = new Float64Array(size);
    this.forEachReferenceTerm(mapping, operator, (weight, coefficients, field) => {
      const start = (basis.pieceOf(point.cell) * fields + field) * basis.count;
      if (size === 1) out[0] += weight * dotProduct(values, 0, coefficients, start, basis.count);
      else
        for (let i = 0; i < basis.count; i++)
          addScaled(out, 0, weight * values[i], coefficients, (start + i) * size, size);
    });
    return out;
  }

  /** Linear combinations of the functions. Each vector of weights gives one function of the result. */
  combined(...vectors: Float64Array[]): Polynomials {
    const { basis, fields, size, coefficients, transform } = this;
    const out = new Polynomials(basis, fields, vectors.length, undefined, transform);
    vectors.forEach((vector, column) => {
      for (let row = 0; row < coefficients.length / size; row++) {
        let sum = 0;
        for (let i = 0; i < size; i++) sum += coefficients[row * size + i] * vector[i];
        out.coefficients[row * vectors.length + column] = sum;
      }
    });
    return out;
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
    ofBasis.forEach((integral, i) =>
      addScaled(out, 0, integral, coefficients, (Math.floor(i / count) * fields * count + (i % count)) * size, size),
    );
    return out;
  }

  /** The weights of the L² projection of a function that is given at the points of a rule. The set must be complete. */
  projection(mapping: ElementMapping, rule: AreaRule, values: ArrayLike<number>): Float64Array {
    const integrals = this.integralsWith(mapping, rule, values);
    return mapping.curved
      ? solveDense(this.products(mapping, [1]), this.size, integrals)
      : integrals.map((integral) => (2 * integral) / mapping.det);
  }

  /**
   * The matrix ∫ aᵀ C b over the element, with a row for each function a of this set and a column for each b of
   * `others`.
   */
  products(mapping: ElementMapping, matrixC: ArrayLike<number>, others: Polynomials = this): Float64Array {
    const { basis, fields, size, coefficients } = this;
    const { count } = basis;
    const columns = others.size;
    const out = new Float64Array(size * columns);
    // If the element is straight and both sets have the same basis, the Gram matrix is a multiple of the identity.
    const gram = mapping.curved || others.basis !== basis ? gramMatrices(mapping, basis, others.basis) : undefined;
    const length = others.basis.count * columns;
    // The coefficients of one field of C b, and their product with the Gram matrix.
    const cTimesB = new Float64Array(length);
    const weighted = gram ? new Float64Array(count * columns) : cTimesB;
    for (let piece = 0; piece < Math.max(basis.pieces, others.basis.pieces); piece++) {
      for (let field = 0; field < fields; field++) {
        cTimesB.fill(0);
        for (let other = 0; other < others.fields; other++) {
          const weight = (mapping.det * matrixC[field * others.fields + other]) / (gram ? 1 : 2 * basis.pieces);
          const source = (others.basis.pieceOf(piece) * others.fields + other) * length;
          if (weight) addScaled(cTimesB, 0, weight, others.coefficients, source, length);
        }
        if (gram) {
          weighted.set(matrixProduct(gram[piece], cTimesB, others.basis.count));
        }
        const start = (basis.pieceOf(piece) * fields + field) * count * size;
        for (let at = 0; at < count * size; at++) {
          const coefficient = coefficients[start + at];
          if (coefficient)
            addScaled(out, (at % size) * columns, coefficient, weighted, Math.floor(at / size) * columns, columns);
        }
      }
    }
    return out;
  }
}

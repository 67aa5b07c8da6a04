// The integrals from which the equilibrium triangle is built: the flexibility matrix F = ∫ SᵀC S, and the moments of
// the tractions on its sides, which form D = ∮ Vᵀ(S·n). See `element.ts`.
import { areaRule, productsByCell } from '../../../fem/quadrature';
import {
  matrixProduct,
  rowsOf,
  solveDense,
  stackRows,
  transposed,
  transposedProduct,
} from '../../../linalg/dense-matrices';
import type { Front } from '../../../linalg/front';
import { addScaled, linearCombination, scaledVector } from '../../../linalg/vectors';
import { REFERENCE_MAPPING, type ElementMapping } from '../../../mesh/element-mapping';
import { memoised } from '../../../mesh/mesh';
import { gauss, legendre } from '../../../polynomials/legendre';
import type { StressSpace } from './stress-space';

/** The rows and columns of the six independent entries of a symmetric 3×3 compliance. */
const COMPLIANCE_ENTRIES = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [0, 2],
  [1, 2],
];

/**
 * A curved side has 2p + this number of Gauss points. The integrand there is not a polynomial, and an error in it would
 * let a rigid-body motion strain the element.
 */
const EXTRA_CURVED_POINTS = 10;

/** The integrals of a stress space over one element, in reference coordinates. All straight elements share one set. */
export class StressIntegrals {
  /**
   * The number of traction moments. Each side has moments against P_0 … P_p and against its offset from its chord, and
   * each moment has a ξ and an η component.
   */
  readonly momentCount: number;
  /** The moments of the basis fields, as a matrix with a row for each moment and a column for each field. */
  readonly fieldMoments: Float64Array;
  /**
   * For each cell of a curved element, the Gram matrix ∫ φ_i φ_j, scaled so that a straight cell would have the
   * identity.
   */
  readonly masses?: Float64Array[];
  /** For each side, the matrix that gives its traction moments from the coefficients of a field in its cell. */
  private readonly toMoments: Float64Array[];
  private products?: Float64Array[];
  private readonly projections: { moments: Float64Array; weights: Float64Array }[] = [];

  constructor(
    private readonly space: StressSpace,
    private readonly mapping: ElementMapping,
  ) {
    this.momentCount = 6 * (space.degree + 2);
    this.toMoments = [0, 1, 2].map((side) => this.integrateSide(mapping, side));
    this.fieldMoments = this.moments(space.columns, space.count);
    if (mapping.curved) this.masses = this.integrateCells(mapping);
  }

  /** The entries are ∫ P_k φ n ds, for the ξ or the η component of the normal n. */
  private integrateSide(mapping: ElementMapping, side: number): Float64Array {
    const { space } = this;
    const { degree, terms } = space;
    const [xx, yy, xy] = [0, 1, 2].map((component) => space.start(0, component));
    const length = 3 * terms;
    const toMoments = new Float64Array(2 * (degree + 2) * length);
    const values = new Float64Array(terms);
    const modes = new Float64Array(degree + 2);
    const { points, weights } = gauss(mapping.chordOffsets[side] ? 2 * degree + EXTRA_CURVED_POINTS : degree + 1);
    for (let point = 0; point < points.length; point++) {
      const { at, velocity, offset } = mapping.onSide(side, points[point]);
      space.evaluate(space.cellAt(side), at[0], at[1], values);
      legendre(degree, points[point], modes)[degree + 1] = offset;
      for (let k = 0, row = 0; k < modes.length; k++, row += 2 * length) {
        const alongXi = weights[point] * modes[k] * velocity[1];
        const alongEta = -weights[point] * modes[k] * velocity[0];
        addScaled(toMoments, row + xx, alongXi, values, 0, terms);
        addScaled(toMoments, row + xy, alongEta, values, 0, terms);
        addScaled(toMoments, row + length + xy, alongXi, values, 0, terms);
        addScaled(toMoments, row + length + yy, alongEta, values, 0, terms);
      }
    }
    return toMoments;
  }

  private integrateCells(mapping: ElementMapping): Float64Array[] {
    const { degree, cellCount } = this.space;
    const rule = areaRule(mapping, degree);
    const table = this.space.table(rule);
    return productsByCell(rule, table, table, cellCount).map((mass) => scaledVector(mass, 2 * cellCount));
  }

  /** The traction moments of one stress field, or of several that are the columns of a matrix. */
  moments(fields: Float64Array, columns = 1): Float64Array {
    const { space } = this;
    const length = 3 * space.terms;
    return stackRows(
      this.toMoments.map((matrix, side) => {
        const start = space.cellAt(side) * length * columns;
        return matrixProduct(matrix, fields.subarray(start, start + length * columns), length);
      }),
    );
  }

  /**
   * For a stress field σ, the vector whose dot product with any field τ is ∫ τ·Cσ. `compliance` must already be
   * multiplied by the area of a cell. `fields` may hold several fields, as the columns of a matrix.
   */
  applyCompliance(compliance: Float64Array, fields: Float64Array, columns = 1): Float64Array {
    const { terms, cellCount, length } = this.space;
    const weighted = new Float64Array(length * columns);
    const size = terms * columns;
    for (let block = 0; block < 3 * cellCount; block++) {
      const first = block - (block % 3);
      const mass = this.masses?.[first / 3];
      const own = fields.subarray(block * size, (block + 1) * size);
      const integrals = mass ? matrixProduct(mass, own, terms) : own;
      for (let row = 0; row < 3; row++)
        addScaled(weighted, (first + row) * size, compliance[3 * row + (block % 3)], integrals, 0, size);
    }
    return weighted;
  }

  /**
   * The integrals of the basis fields with the polynomials of degree 0 or 1, and the weights of their L² projections on
   * those polynomials. Both are ordered by component, polynomial and field.
   */
  private projectionOn(degree: number): { moments: Float64Array; weights: Float64Array } {
    const { space } = this;
    const { terms, cellCount } = space;
    const rule = areaRule(this.mapping, space.degree);
    const functions = [new Float64Array(rule.count).fill(1), ...(degree ? [rule.xi, rule.eta] : [])];
    const table = transposed(stackRows(functions), functions.length);
    const [gram] = productsByCell(rule, table, table, 1);
    const byCell = productsByCell(rule, table, space.table(rule), cellCount);
    const blocks = rowsOf(space.columns, space.length / terms);
    const moments = [0, 1, 2].map((component) =>
      linearCombination(
        byCell.map((integrals, cell) => matrixProduct(integrals, blocks[3 * cell + component], terms)),
        byCell.map(() => 1),
      ),
    );
    return {
      // The compliance includes the area of a cell, and the weights of the rule add up to a half.
      moments: scaledVector(stackRows(moments), 2 * cellCount),
      weights: stackRows(moments.map((each) => solveDense(gram, functions.length, each))),
    };
  }

  /** ∫ SᵀCS for the projections of the basis fields on the polynomials of degree 0 or 1. */
  flexibilityUpTo(compliance: Float64Array, degree: number): Float64Array {
    const { moments, weights } = (this.projections[degree] ??= this.projectionOn(degree));
    return transposedProduct(moments, matrixProduct(compliance, weights, 3), moments.length / this.space.count);
  }

  /** Writes F = ∫ SᵀCS into the pivot block of a frontal matrix. */
  flexibility(compliance: Float64Array, { factor, rowStarts }: Front): void {
    if (this.masses) return this.integrateFlexibility(compliance, factor.fill(0), rowStarts);
    // F is linear in the six entries of the compliance, so for a straight element it is a sum of six stored matrices.
    this.products ??= COMPLIANCE_ENTRIES.map(([row, column]) => {
      const unit = new Float64Array(9);
      const product = new Float64Array(factor.length);
      unit[3 * row + column] = unit[3 * column + row] = 1;
      this.integrateFlexibility(unit, product, rowStarts);
      return product;
    });
    sumOfSix(this.products, compliance, factor);
  }

  private integrateFlexibility(compliance: Float64Array, out: Float64Array, rowStarts: Int32Array): void {
    const { count, length, fields } = this.space;
    const entries = matrixProduct(fields, this.applyCompliance(compliance, this.space.columns, count), length);
    for (let row = 0; row < count; row++)
      for (let column = 0; column <= row; column++) out[rowStarts[row] + 4 * column] = entries[row * count + column];
  }
}

function sumOfSix(products: Float64Array[], compliance: Float64Array, out: Float64Array): void {
  const [a, b, c, d, e, f] = products;
  const wa = compliance[0];
  const wb = compliance[4];
  const wc = compliance[8];
  const wd = compliance[1];
  const we = compliance[2];
  const wf = compliance[5];
  for (let i = 0; i < out.length; i++) out[i] = wa * a[i] + wb * b[i] + wc * c[i] + (wd * d[i] + we * e[i] + wf * f[i]);
}

const integralsBySpace = memoised((space: StressSpace) =>
  memoised((mapping: ElementMapping) => new StressIntegrals(space, mapping)),
);

export function stressIntegrals(space: StressSpace, mapping: ElementMapping): StressIntegrals {
  return integralsBySpace(space)(mapping.curved ? mapping : REFERENCE_MAPPING);
}

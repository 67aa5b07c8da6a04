// The integrals from which the equilibrium triangle is built: the flexibility matrix F = ∫ SᵀC S, and the moments of
// the tractions on its sides, which form D = ∮ Vᵀ(S·n). See `element.ts`.
import { areaRule } from '../../../fem/quadrature';
import { multiply } from '../../../linalg/dense-matrices';
import type { Front } from '../../../linalg/front';
import { addScaled, dotProduct } from '../../../linalg/vectors';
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
  /**
   * For each side, ∫ P_k φ n ds for the ξ and the η component of the normal n. In the last row, the side's offset from
   * its chord takes the place of P_k.
   */
  private readonly normals: { xi: Float64Array; eta: Float64Array }[];
  private products?: Float64Array[];

  constructor(
    private readonly space: StressSpace,
    mapping: ElementMapping,
  ) {
    const { count, length, fields, degree } = space;
    this.momentCount = 6 * (degree + 2);
    this.normals = [0, 1, 2].map((side) => this.integrateSide(mapping, side));
    this.fieldMoments = new Float64Array(this.momentCount * count);
    for (let field = 0; field < count; field++) {
      this.moments(fields.subarray(field * length)).forEach(
        (moment, row) => (this.fieldMoments[row * count + field] = moment),
      );
    }
    if (mapping.curved) this.masses = this.integrateCells(mapping);
  }

  private integrateSide(mapping: ElementMapping, side: number): { xi: Float64Array; eta: Float64Array } {
    const { degree, terms } = this.space;
    const xi = new Float64Array((degree + 2) * terms);
    const eta = new Float64Array((degree + 2) * terms);
    const values = new Float64Array(terms);
    const { points, weights } = gauss(mapping.chordOffsets[side] ? 2 * degree + EXTRA_CURVED_POINTS : degree + 1);
    points.forEach((s, point) => {
      const { at, velocity, offset } = mapping.onSide(side, s);
      this.space.evaluate(this.space.cellAt(side), at[0], at[1], values);
      [...legendre(degree, s), offset].forEach((mode, k) => {
        addScaled(xi, k * terms, weights[point] * mode * velocity[1], values, 0, terms);
        addScaled(eta, k * terms, -weights[point] * mode * velocity[0], values, 0, terms);
      });
    });
    return { xi, eta };
  }

  private integrateCells(mapping: ElementMapping): Float64Array[] {
    const { degree, terms, cellCount } = this.space;
    const rule = areaRule(mapping, degree);
    const table = this.space.table(rule);
    const masses = Array.from({ length: cellCount }, () => new Float64Array(terms * terms));
    rule.weight.forEach((weight, point) => {
      const mass = masses[this.space.cellAt(rule.cell[point])];
      for (let i = 0; i < terms; i++) {
        addScaled(mass, i * terms, 2 * cellCount * weight * table[point * terms + i], table, point * terms, terms);
      }
    });
    return masses;
  }

  /** The traction moments of one stress field. */
  moments(field: Float64Array): Float64Array {
    const { space } = this;
    const { terms, degree } = space;
    const moments = new Float64Array(this.momentCount);
    this.normals.forEach(({ xi, eta }, side) => {
      const xx = space.start(space.cellAt(side), 0);
      const yy = xx + terms;
      const xy = xx + 2 * terms;
      for (let k = 0, row = 2 * side * (degree + 2); k < degree + 2; k++, row += 2) {
        moments[row] = dotProduct(xi, k * terms, field, xx, terms) + dotProduct(eta, k * terms, field, xy, terms);
        moments[row + 1] = dotProduct(xi, k * terms, field, xy, terms) + dotProduct(eta, k * terms, field, yy, terms);
      }
    });
    return moments;
  }

  /**
   * For a stress field σ, the vector whose dot product with any field τ is ∫ τ·Cσ. `compliance` must already be
   * multiplied by the area of a cell.
   */
  applyCompliance(compliance: Float64Array, field: Float64Array): Float64Array {
    const { terms, cellCount, length } = this.space;
    const weighted = new Float64Array(length);
    for (let block = 0; block < 3 * cellCount; block++) {
      const first = block - (block % 3);
      const mass = this.masses?.[first / 3];
      for (let i = 0; i < terms; i++) {
        const value = mass ? dotProduct(mass, i * terms, field, block * terms, terms) : field[block * terms + i];
        for (let row = 0; row < 3; row++)
          weighted[(first + row) * terms + i] += compliance[3 * row + (block % 3)] * value;
      }
    }
    return weighted;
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
    const entries = new Float64Array(count);
    for (let row = 0; row < count; row++) {
      multiply(fields, row + 1, length, this.applyCompliance(compliance, fields.subarray(row * length)), 0, entries, 0);
      for (let column = 0; column <= row; column++) out[rowStarts[row] + 4 * column] = entries[column];
    }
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

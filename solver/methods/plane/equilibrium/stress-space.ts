// The stress fields of the equilibrium triangle, on the reference element: polynomials of degree p in each cell, with
//   div σ = 0 in the cells,   σ·n continuous between them.
// These are the second derivatives of Airy polynomials (Watwood and Hartz 1968; Ramsay 1995). They are found here as
// the null space of those conditions in an orthonormal basis, which loses no digits at degree 8 as monomials do.
import { Matrix, QrDecomposition } from 'ml-matrix';
import { gauss } from '../../../polynomials/legendre';
import { orthogonal, polynomialCount } from '../../../polynomials/orthogonal';
import { dotProduct } from '../../../linalg/dense';
import { areaRule, type AreaRule } from '../../../fem/quadrature';
import { memoised } from '../../../mesh/mesh';
import { CENTROID, REFERENCE_CORNERS, REFERENCE_MAPPING } from '../../../mesh/element-mapping';

/** A cell's own coordinates, as a = [0] + [1]·ξ + [2]·η and b = [3] + [4]·ξ + [5]·η. */
const SPLIT_CELLS = [
  [0, 1, -1, 0, 0, 3],
  [-1, 1, 2, 3, -3, -3],
  [1, -2, -1, 0, 3, 0],
];
const WHOLE_CELL = [[0, 1, 0, 0, 0, 1]];

/** A stress field is its coefficients, cell by cell and in each cell xx, yy, xy. */
export class StressSpace {
  /** Polynomials in each component. */
  readonly terms: number;
  /** Polynomials in each component of a body force that the element can carry. */
  readonly loadTerms: number;
  readonly cellCount: number;
  /** Coefficients in a field. */
  readonly length: number;
  /** How many independent fields there are. */
  readonly count: number;
  /** How many of them, at the end, carry body forces rather than being in balance by themselves. */
  readonly innerCount: number = 0;
  /** The fields, one after the other. */
  readonly fields: Float64Array;
  private readonly cells: number[][];
  private readonly decomposition: { q: Matrix; r: Matrix };
  private carriers?: Float64Array;

  constructor(
    readonly degree: number,
    readonly split: boolean,
    isInertial = false,
  ) {
    this.cells = split ? SPLIT_CELLS : WHOLE_CELL;
    this.cellCount = this.cells.length;
    this.terms = polynomialCount(degree);
    this.loadTerms = polynomialCount(degree - 1);
    this.length = 3 * this.cellCount * this.terms;
    const conditions = [...this.divergenceRows(), ...(split ? this.continuityRows() : [])];
    this.count = this.length - conditions.length;
    // Padding to a square makes the decomposition deliver the null space too.
    const padding = Array.from({ length: this.count }, () => new Float64Array(this.length));
    const qr = new QrDecomposition(new Matrix([...conditions, ...padding]).transpose());
    const q = qr.orthogonalMatrix;
    this.decomposition = { q, r: qr.upperTriangularMatrix };
    this.fields = Float64Array.from(
      q
        .transpose()
        .to1DArray()
        .slice(conditions.length * this.length),
    );
    if (!isInertial) return;
    this.innerCount = 2 * this.cellCount * this.loadTerms;
    const fields = new Float64Array((this.count + this.innerCount) * this.length);
    fields.set(this.fields);
    for (let load = 0; load < this.innerCount; load++)
      this.carry(
        new Float64Array(this.innerCount).fill(1, load, load + 1),
        fields.subarray((this.count + load) * this.length),
      );
    this.fields = fields;
    this.count = this.count + this.innerCount;
  }

  /** The cell of this space that holds the element's cell at one of its sides. */
  cellAt(side: number): number {
    return this.split ? side : 0;
  }

  /** Where a component's coefficients start. */
  start(cell: number, component: number): number {
    return (3 * cell + component) * this.terms;
  }

  /** The cell's polynomials at (ξ, η). */
  evaluate(
    cell: number,
    xi: number,
    eta: number,
    values: Float64Array,
    offset = 0,
    byA?: Float64Array,
    byB?: Float64Array,
  ): void {
    const map = this.cells[cell];
    orthogonal(
      this.degree,
      map[0] + map[1] * xi + map[2] * eta,
      map[3] + map[4] * xi + map[5] * eta,
      values,
      offset,
      byA,
      byB,
    );
  }

  /** The polynomials at each point of a rule. */
  readonly table = memoised((rule: AreaRule): Float64Array => {
    const values = new Float64Array(rule.count * this.terms);
    for (let point = 0; point < rule.count; point++) {
      this.evaluate(this.cellAt(rule.cell[point]), rule.xi[point], rule.eta[point], values, point * this.terms);
    }
    return values;
  });

  /** A field with div σ = −b, from the coefficients of b: cell by cell, and in each cell ξ then η. */
  carry(load: Float64Array, field: Float64Array): void {
    const carriers = (this.carriers ??= this.buildCarriers());
    for (let i = 0; i < this.length; i++) field[i] = -dotProduct(carriers, i * load.length, load, 0, load.length);
  }

  /** The conditions are A = (QR)ᵀ, so their least solution is Q R⁻ᵀ times the right-hand side. */
  private buildCarriers(): Float64Array {
    const { q, r } = this.decomposition;
    const rows = this.length - this.count;
    const loads = 2 * this.cellCount * this.loadTerms;
    const inverse = Matrix.eye(rows, loads);
    for (let column = 0; column < loads; column++) {
      for (let row = column; row < rows; row++) {
        let value = inverse.get(row, column);
        for (let k = column; k < row; k++) value -= r.get(k, row) * inverse.get(k, column);
        inverse.set(row, column, value / r.get(row, row));
      }
    }
    return Float64Array.from(
      q
        .subMatrix(0, this.length - 1, 0, rows - 1)
        .mmul(inverse)
        .to1DArray(),
    );
  }

  /** The coefficients of the divergence. */
  private divergenceRows(): Float64Array[] {
    const { terms, loadTerms } = this;
    const rows = Array.from({ length: 2 * this.cellCount * loadTerms }, () => new Float64Array(this.length));
    const [values, byA, byB] = [0, 1, 2].map(() => new Float64Array(terms));
    const rule = areaRule(REFERENCE_MAPPING, this.degree);
    for (let point = 0; point < rule.count; point++) {
      const cell = this.cellAt(rule.cell[point]);
      const map = this.cells[cell];
      const [xx, yy, xy] = [0, 1, 2].map((component) => this.start(cell, component));
      this.evaluate(cell, rule.xi[point], rule.eta[point], values, 0, byA, byB);
      for (let i = 0; i < loadTerms; i++) {
        const weight = 2 * this.cellCount * rule.weight[point] * values[i];
        const first = rows[2 * cell * loadTerms + i];
        const second = rows[(2 * cell + 1) * loadTerms + i];
        for (let j = 0; j < terms; j++) {
          const byXi = weight * (map[1] * byA[j] + map[4] * byB[j]);
          const byEta = weight * (map[2] * byA[j] + map[5] * byB[j]);
          first[xx + j] += byXi;
          first[xy + j] += byEta;
          second[xy + j] += byXi;
          second[yy + j] += byEta;
        }
      }
    }
    return rows;
  }

  /** The jump in traction at p + 1 points of each line from the centroid to a corner. */
  private continuityRows(): Float64Array[] {
    const values = new Float64Array(this.terms);
    return REFERENCE_CORNERS.flatMap(([cornerXi, cornerEta], corner) => {
      const alongXi = cornerXi - CENTROID;
      const alongEta = cornerEta - CENTROID;
      return [...gauss(this.degree + 1).points].flatMap((s) => {
        const first = new Float64Array(this.length);
        const second = new Float64Array(this.length);
        for (const [cell, sign] of [
          [corner, 1],
          [(corner + 2) % 3, -1],
        ]) {
          this.evaluate(cell, CENTROID + (alongXi * (1 + s)) / 2, CENTROID + (alongEta * (1 + s)) / 2, values);
          values.forEach((value, j) => {
            first[this.start(cell, 0) + j] = second[this.start(cell, 2) + j] = sign * value * alongEta;
            first[this.start(cell, 2) + j] = second[this.start(cell, 1) + j] = -sign * value * alongXi;
          });
        }
        return [first, second];
      });
    });
  }
}

const spaces = new Map<string, StressSpace>();

export function stressSpace(degree: number, split: boolean, isInertial = false): StressSpace {
  const key = `${degree} ${split} ${isInertial}`;
  const space = spaces.get(key) ?? new StressSpace(degree, split, isInertial);
  spaces.set(key, space);
  return space;
}

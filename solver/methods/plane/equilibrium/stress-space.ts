// The stress fields of the equilibrium triangle, on the reference element: polynomials of degree p in each cell, with
//   div σ = 0 in the cells,   σ·n continuous between them.
// These are the second derivatives of Airy polynomials (Watwood and Hartz 1968; Ramsay 1995). They are computed as the
// null space of the conditions above in an orthonormal basis. Unlike monomials, that basis loses no digits at degree 8.
import { Matrix, QrDecomposition } from 'ml-matrix';
import { areaRule, type AreaRule } from '../../../fem/quadrature';
import { newGradients } from '../../../polynomials/shape-functions';
import { transposed } from '../../../linalg/dense-matrices';
import { StoredMatrix } from '../../../linalg/stored-matrix';
import { dotProduct } from '../../../linalg/vectors';
import { CENTROID, REFERENCE_CORNERS, REFERENCE_MAPPING } from '../../../mesh/element-mapping';
import { memoised } from '../../../mesh/mesh';
import { gauss } from '../../../polynomials/legendre';
import { orthogonal, polynomialCount } from '../../../polynomials/orthogonal';

/** For each cell, the coefficients c of its own coordinates: a = c0 + c1 ξ + c2 η and b = c3 + c4 ξ + c5 η. */
const SPLIT_CELLS = [
  [0, 1, -1, 0, 0, 3],
  [-1, 1, 2, 3, -3, -3],
  [1, -2, -1, 0, 3, 0],
];
const WHOLE_CELL = [[0, 1, 0, 0, 0, 1]];

/**
 * A basis of the stress fields. A field is stored as polynomial coefficients: by cell, and within a cell xx, yy, xy.
 */
export class StressSpace {
  /** The number of polynomials in each stress component of a cell. */
  readonly terms: number;
  /** The number of polynomials in each component of a body force that the element can balance exactly. */
  readonly loadTerms: number;
  readonly cellCount: number;
  /** The number of coefficients in a field. */
  readonly length: number;
  /** The number of basis fields. */
  readonly count: number;
  /**
   * The number of basis fields, at the end of the list, that balance inertia forces. The others are self-equilibrated.
   */
  readonly innerCount: number = 0;
  /** The basis fields, one after the other. */
  readonly fields: Float64Array;
  private readonly cells: number[][];
  private readonly decomposition: { q: Matrix; r: Matrix };
  private particularMatrix?: Float64Array;
  private transposedFields?: Float64Array;
  private storedFields?: StoredMatrix;

  constructor(
    readonly degree: number,
    readonly split: boolean,
    hasInertia = false,
  ) {
    this.cells = split ? SPLIT_CELLS : WHOLE_CELL;
    this.cellCount = this.cells.length;
    this.terms = polynomialCount(degree);
    this.loadTerms = polynomialCount(degree - 1);
    this.length = 3 * this.cellCount * this.terms;
    const conditions = [...this.divergenceRows(), ...(split ? this.continuityRows() : [])];
    this.count = this.length - conditions.length;
    // The matrix is padded to a square, so that the last columns of Q span the null space.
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
    if (!hasInertia) return;
    this.innerCount = 2 * this.cellCount * this.loadTerms;
    const fields = new Float64Array((this.count + this.innerCount) * this.length);
    fields.set(this.fields);
    for (let load = 0; load < this.innerCount; load++)
      this.particularSolution(
        new Float64Array(this.innerCount).fill(1, load, load + 1),
        fields.subarray((this.count + load) * this.length),
      );
    this.fields = fields;
    this.count += this.innerCount;
  }

  /** The basis fields, as the columns of a matrix. */
  get columns(): Float64Array {
    this.transposedFields ??= transposed(this.fields, this.count);
    return this.transposedFields;
  }

  /** The basis fields, as the rows of a matrix. */
  get stored(): StoredMatrix {
    this.storedFields ??= new StoredMatrix(this.fields, this.count);
    return this.storedFields;
  }

  /** The index of the cell that lies along a side of the element. */
  cellAt(side: number): number {
    return this.split ? side : 0;
  }

  /** The index in a field of the first coefficient of a component. */
  start(cell: number, component: number): number {
    return (3 * cell + component) * this.terms;
  }

  /** Writes the values of a cell's polynomials at (ξ, η) and, if asked, their derivatives with respect to a and b. */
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

  /**
   * Writes a particular solution of div σ = −b. `load` has the coefficients of b: by cell, and within a cell ξ then η.
   */
  particularSolution(load: Float64Array, field: Float64Array): void {
    this.particularMatrix ??= this.buildParticularMatrix();
    const { particularMatrix } = this;
    for (let i = 0; i < this.length; i++)
      field[i] = -dotProduct(particularMatrix, i * load.length, load, 0, load.length);
  }

  /** The matrix of the conditions is A = (QR)ᵀ, so the solution of least norm is Q R⁻ᵀ times the right-hand side. */
  private buildParticularMatrix(): Float64Array {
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

  /** The rows of A that give the polynomial coefficients of the divergence. */
  private divergenceRows(): Float64Array[] {
    const { terms, loadTerms } = this;
    const rows = Array.from({ length: 2 * this.cellCount * loadTerms }, () => new Float64Array(this.length));
    const { values, byXi: byA, byEta: byB } = newGradients(terms);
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

  /** The rows of A that give the jump in traction at p + 1 points of each line from the centroid to a corner. */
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

export function stressSpace(degree: number, split: boolean, hasInertia = false): StressSpace {
  const key = `${degree} ${split} ${hasInertia}`;
  const space = spaces.get(key) ?? new StressSpace(degree, split, hasInertia);
  spaces.set(key, space);
  return space;
}

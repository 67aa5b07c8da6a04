// Orthonormal polynomials on the reference triangle. The triangle is either one piece, or three pieces: the cells
// between its centroid and its sides. Each piece has its own polynomials, which are zero on the other pieces.
import type { Point } from '../../app/geometry/vector';
import { areaRule, productsByCell, type AreaRule } from '../fem/quadrature';
import { addScaled } from '../linalg/vectors';
import { type ElementMapping, REFERENCE_CORNERS, REFERENCE_MAPPING } from '../mesh/element-mapping';
import { memoised } from '../mesh/mesh';
import { orthogonal, polynomialCount } from '../polynomials/orthogonal';

/** A point of an element in reference coordinates. Cell i lies between the centroid and side i. */
export interface ReferencePoint {
  cell: number;
  xi: number;
  eta: number;
}

export class OrthonormalBasis {
  /** The number of polynomials on each piece. */
  readonly count: number;
  /**
   * For each piece, the two matrices that turn a polynomial's coefficients into those of its derivative by ξ and by η.
   */
  readonly differentiation: Float64Array[][];
  /** The values of the polynomials at the points of a quadrature rule, point by point. */
  readonly table = memoised((rule: AreaRule): Float64Array => {
    const values = new Float64Array(rule.count * this.count);
    for (let i = 0; i < rule.count; i++)
      this.at({ cell: rule.cell[i], xi: rule.xi[i], eta: rule.eta[i] }, values, i * this.count);
    return values;
  });

  private static readonly cache = new Map<number, OrthonormalBasis>();

  /** The same arguments always return the same object, so bases can be compared by identity. */
  static of(degree: number, pieces: 1 | 3): OrthonormalBasis {
    const key = 4 * degree + pieces;
    const basis = OrthonormalBasis.cache.get(key) ?? new OrthonormalBasis(degree, pieces);
    OrthonormalBasis.cache.set(key, basis);
    return basis;
  }

  private constructor(
    readonly degree: number,
    readonly pieces: 1 | 3,
  ) {
    const count = polynomialCount(degree);
    this.count = count;
    // The matrices are first found for the coordinates (a, b) of a piece, by projecting each derivative onto the basis.
    const byA = new Float64Array(count * count);
    const byB = new Float64Array(count * count);
    const values = new Float64Array(count);
    const alongA = new Float64Array(count);
    const alongB = new Float64Array(count);
    const { xi, eta, weight } = areaRule(REFERENCE_MAPPING, degree);
    weight.forEach((pointWeight, point) => {
      orthogonal(degree, xi[point], eta[point], values, 0, alongA, alongB);
      // A derivative has a lower degree than its polynomial. The other entries stay exactly zero, and are skipped
      // later.
      for (let rowDegree = 0; rowDegree < degree; rowDegree++) {
        const higher = polynomialCount(rowDegree);
        for (let i = polynomialCount(rowDegree - 1); i < higher; i++) {
          addScaled(byA, i * count + higher, 2 * pointWeight * values[i], alongA, higher, count - higher);
          addScaled(byB, i * count + higher, 2 * pointWeight * values[i], alongB, higher, count - higher);
        }
      }
    });
    this.differentiation = Array.from({ length: pieces }, (_, piece) => {
      const [origin, ...ends] = REFERENCE_CORNERS.map(([u, v]) => this.pieceCoordinates(piece, u, v));
      return ends.map(([a, b]) => byA.map((entry, i) => (a - origin[0]) * entry + (b - origin[1]) * byB[i]));
    });
  }

  /** The coordinates (a, b) in a cell are its area coordinates for the two corners that it shares with the element. */
  private pieceCoordinates(piece: number, xi: number, eta: number): Point {
    if (this.pieces === 1) return [xi, eta];
    const third = 1 - xi - eta;
    return piece === 0 ? [third - eta, xi - eta] : piece === 1 ? [xi - third, eta - third] : [eta - xi, third - xi];
  }

  pieceOf(cell: number): number {
    return this.pieces === 1 ? 0 : cell;
  }

  /** The values at a point of the polynomials of the piece that contains the point. */
  at({ cell, xi, eta }: ReferencePoint, out: Float64Array = new Float64Array(this.count), offset = 0): Float64Array {
    const [a, b] = this.pieceCoordinates(cell, xi, eta);
    orthogonal(this.degree, a, b, out, offset);
    return out;
  }
}

const gramCache = memoised<AreaRule, Map<string, Float64Array[]>>(() => new Map());

/**
 * The integrals ∫ φᵢ ψⱼ of the polynomials of two bases over an element, divided by the Jacobian determinant. There is
 * one matrix for each piece of the basis that has more pieces.
 */
export function gramMatrices(
  mapping: ElementMapping,
  first: OrthonormalBasis,
  second: OrthonormalBasis,
): Float64Array[] {
  const rule = areaRule(mapping, Math.max(first.degree, second.degree));
  const key = String([first.degree, first.pieces, second.degree, second.pieces]);
  const cached = gramCache(rule).get(key);
  if (cached) return cached;
  const matrices = productsByCell(rule, first.table(rule), second.table(rule), Math.max(first.pieces, second.pieces));
  gramCache(rule).set(key, matrices);
  return matrices;
}

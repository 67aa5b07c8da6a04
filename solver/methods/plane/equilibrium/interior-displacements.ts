// Recovers the displacements inside an equilibrium element, which has displacements only on its sides. The result is
// the polynomial of degree p + 1 whose strains are closest to the element's strains, plus the rigid-body motion that
// best matches the sides. For û = Jᵀu the strains in reference coordinates are Jᵀε J, so one stored matrix gives the
// least-squares fit for every element.
import { Matrix, pseudoInverse } from 'ml-matrix';
import type { Point } from '../../../../app/geometry/vector';
import { areaRule, type AreaRule } from '../../../fem/quadrature';
import { newGradients } from '../../../polynomials/shape-functions';
import { multiply } from '../../../linalg/dense-matrices';
import { dotProduct } from '../../../linalg/vectors';
import { REFERENCE_MAPPING, type ElementMapping } from '../../../mesh/element-mapping';
import { gauss, legendre } from '../../../polynomials/legendre';
import { orthogonal, polynomialCount } from '../../../polynomials/orthogonal';

/** Singular values below this threshold belong to the three rigid-body motions, which have no strain. */
const PSEUDO_INVERSE_THRESHOLD = 1e-9;

class InteriorDisplacementFit {
  /** The points at which `fit` needs the strains. */
  readonly rule: AreaRule;
  private readonly terms: number;
  private readonly inverse: Float64Array;
  private readonly values: Float64Array;
  private readonly sideRule: { s: number; weight: number; modes: Float64Array }[];

  /** `degree` is the degree of the stresses. */
  constructor(private readonly degree: number) {
    const rule = areaRule(REFERENCE_MAPPING, degree);
    const terms = polynomialCount(degree + 1);
    this.rule = rule;
    this.terms = terms;
    const { values, byXi, byEta } = newGradients(terms);
    const zeros = new Float64Array(terms);
    const weights = [...rule.weight].flatMap((weight) => [weight, weight, weight / 2].map(Math.sqrt));
    const rows = [...rule.weight.keys()].flatMap((point) => {
      orthogonal(degree + 1, rule.xi[point], rule.eta[point], values, 0, byXi, byEta);
      return [
        [...byXi, ...zeros],
        [...zeros, ...byEta],
        [...byEta, ...byXi],
      ];
    });
    const inverse = pseudoInverse(new Matrix(rows).mulColumnVector(weights), PSEUDO_INVERSE_THRESHOLD).mulRowVector(
      weights,
    );
    this.inverse = Float64Array.from(inverse.to1DArray());
    this.values = values;
    const line = gauss(degree + 1);
    // The weights sum to 1 over the three sides.
    this.sideRule = Array.from(line.points, (s, i) => ({ s, weight: line.weights[i] / 6, modes: legendre(degree, s) }));
  }

  /**
   * Returns the displacement as a function of ξ and η. `strains` is overwritten. `sides` has the amplitudes of the
   * element's side displacements.
   */
  fit(
    mapping: ElementMapping,
    strains: Float64Array,
    sides: Float64Array,
    isForward: (side: number) => boolean,
  ): (xi: number, eta: number) => Point {
    const { terms, values, degree } = this;
    const { xXi, yXi, xEta, yEta, det } = mapping;
    for (let i = 0; i < 3 * this.rule.count; i += 3) {
      const xx = strains[i];
      const yy = strains[i + 1];
      const shear = strains[i + 2];
      strains[i] = xXi * xXi * xx + yXi * yXi * yy + xXi * yXi * shear;
      strains[i + 1] = xEta * xEta * xx + yEta * yEta * yy + xEta * yEta * shear;
      strains[i + 2] = 2 * (xXi * xEta * xx + yXi * yEta * yy) + (xXi * yEta + xEta * yXi) * shear;
    }
    const coefficients = new Float64Array(2 * terms);
    multiply(this.inverse, 2 * terms, 3 * this.rule.count, strains, 0, coefficients, 0);
    let shiftX = 0;
    let shiftY = 0;
    let rotation = 0;
    const at = (xi: number, eta: number): Point => {
      orthogonal(degree + 1, xi, eta, values);
      const a = dotProduct(coefficients, 0, values, 0, terms);
      const b = dotProduct(coefficients, terms, values, 0, terms);
      return [
        (yEta * a - yXi * b) / det + shiftX - rotation * (yXi * xi + yEta * eta),
        (xXi * b - xEta * a) / det + shiftY + rotation * (xXi * xi + xEta * eta),
      ];
    };

    // The translation and the rotation are fitted by least squares to the displacements of the sides.
    let meanX = 0;
    let meanY = 0;
    let meanU = 0;
    let meanV = 0;
    let moment = 0;
    let inertia = 0;
    for (let side = 0; side < 3; side++) {
      const first = 2 * side * (degree + 1);
      const sign = isForward(side) ? 1 : -1;
      for (const { s, weight, modes } of this.sideRule) {
        const {
          at: [xi, eta],
          offset,
        } = mapping.onSide(side, sign * s);
        let [u, v] = at(xi, eta);
        u = -u - sign * offset * sides[first + 3];
        v = sign * offset * sides[first + 2] - v;
        for (let k = 0; k <= degree; k++) {
          u += modes[k] * sides[first + 2 * k];
          v += modes[k] * sides[first + 2 * k + 1];
        }
        const x = xXi * xi + xEta * eta;
        const y = yXi * xi + yEta * eta;
        meanX += weight * x;
        meanY += weight * y;
        meanU += weight * u;
        meanV += weight * v;
        moment += weight * (x * v - y * u);
        inertia += weight * (x * x + y * y);
      }
    }
    rotation = (moment - meanX * meanV + meanY * meanU) / (inertia - meanX ** 2 - meanY ** 2);
    shiftX = meanU + rotation * meanY;
    shiftY = meanV - rotation * meanX;
    return at;
  }
}

const fits: InteriorDisplacementFit[] = [];

export function interiorDisplacementFit(degree: number): InteriorDisplacementFit {
  fits[degree] ??= new InteriorDisplacementFit(degree);
  return fits[degree];
}

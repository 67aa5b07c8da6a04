// The displacements inside an equilibrium element, which has them only on its sides: the polynomial of degree p + 1 whose
// strains are nearest to the element's, moved rigidly to where the sides are. With û = Jᵀu the strains are Jᵀε J, so the
// fit is one stored matrix.
import { Matrix, pseudoInverse } from 'ml-matrix';
import type { Point } from '../../../../app/geometry/vector';
import { gauss, legendre } from '../../../polynomials/legendre';
import { orthogonal, polynomialCount } from '../../../polynomials/orthogonal';
import { dotProduct, multiply } from '../../../linalg/dense';
import { areaRule, type AreaRule } from '../../../fem/quadrature';
import { REFERENCE_MAPPING, type ElementMapping } from '../../../mesh/element-mapping';

class MovementFit {
  /** Where the strains are wanted. */
  readonly rule: AreaRule;
  private readonly terms: number;
  private readonly inverse: Float64Array;
  private readonly values: Float64Array;
  private readonly stations: { s: number; weight: number; modes: Float64Array }[];

  /** `degree` is that of the stresses. */
  constructor(private readonly degree: number) {
    const rule = (this.rule = areaRule(REFERENCE_MAPPING, degree));
    const terms = (this.terms = polynomialCount(degree + 1));
    const [values, byXi, byEta, none] = [0, 1, 2, 3].map(() => new Float64Array(terms));
    const weights = [...rule.weight].flatMap((weight) => [weight, weight, weight / 2].map(Math.sqrt));
    const rows = [...rule.weight.keys()].flatMap((point) => {
      orthogonal(degree + 1, rule.xi[point], rule.eta[point], values, 0, byXi, byEta);
      return [
        [...byXi, ...none],
        [...none, ...byEta],
        [...byEta, ...byXi],
      ];
    });
    const inverse = pseudoInverse(new Matrix(rows).mulColumnVector(weights), 1e-9).mulRowVector(weights);
    this.inverse = Float64Array.from(inverse.to1DArray());
    this.values = values;
    const line = gauss(degree + 1);
    this.stations = Array.from(line.points, (s, i) => ({ s, weight: line.weights[i] / 6, modes: legendre(degree, s) }));
  }

  /** `strains` are overwritten. `sides` are the amplitudes of the element's side displacements. */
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
    let turn = 0;
    const at = (xi: number, eta: number): Point => {
      orthogonal(degree + 1, xi, eta, values);
      const a = dotProduct(coefficients, 0, values, 0, terms);
      const b = dotProduct(coefficients, terms, values, 0, terms);
      return [
        (yEta * a - yXi * b) / det + shiftX - turn * (yXi * xi + yEta * eta),
        (xXi * b - xEta * a) / det + shiftY + turn * (xXi * xi + xEta * eta),
      ];
    };

    let meanX = 0;
    let meanY = 0;
    let missX = 0;
    let missY = 0;
    let moment = 0;
    let inertia = 0;
    for (let side = 0; side < 3; side++) {
      const first = 2 * side * (degree + 1);
      const sign = isForward(side) ? 1 : -1;
      for (const { s, weight, modes } of this.stations) {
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
        missX += weight * u;
        missY += weight * v;
        moment += weight * (x * v - y * u);
        inertia += weight * (x * x + y * y);
      }
    }
    turn = (moment - meanX * missY + meanY * missX) / (inertia - meanX ** 2 - meanY ** 2);
    shiftX = missX + turn * meanY;
    shiftY = missY - turn * meanX;
    return at;
  }
}

const fits: MovementFit[] = [];

export const movementFit = (degree: number): MovementFit => (fits[degree] ??= new MovementFit(degree));

// Extends fields from a side into a `Lens`, so that they vanish on the rest of the element's boundary.
// A field with the values f on the side becomes f χ(u). One that also has the gradient g there becomes
// f χ₀(u) + (g·D) χ₁(u). Further terms that vanish on the side and at u = 1 are added, to make the energy small.
import type { Point } from '../../app/geometry/vector';
import { DERIVATIVE_COUNT, type DifferentialOperator } from '../fem/differential-operator';
import { quadraticForm, solveDense } from '../linalg/dense-matrices';
import type { Mesh } from '../mesh/mesh';
import type { BoundaryData } from './boundary-data';
import type { SampledSide } from '../fem/side-quadrature';
import {
  ACCELERATION,
  DEPTH,
  DEPTH_CURVATURE,
  DEPTH_SLOPE,
  lensOf,
  LensPoint,
  RAY_LENGTH,
  VELOCITY,
  type Lens,
} from './lens';
import { energyMatrix, profileAt, repeatedEnergyMatrix, type Profile, type Term } from './lens-energy';

/** Fields on a side, and the stresses or strains that follow from them. */
export interface Correction {
  fields: BoundaryData[];
  /** The components whose energy counts, as operators on the fields. */
  components: readonly DifferentialOperator[];
}

/** 1 − u, and two terms that vanish at both ends. */
const LINEAR: Profile = [1, -1];
const LINEAR_BUBBLES: Profile[] = [
  [0, 1, -1],
  [0, 1, -3, 2],
];
/** The Hermite cubics for a unit value and a unit slope at u = 0, and two terms that keep both at both ends. */
const HERMITE_VALUE: Profile = [1, 0, -3, 2];
const HERMITE_SLOPE: Profile = [0, 1, -2, 1];
const HERMITE_BUBBLES: Profile[] = [
  [0, 0, 1, -2, 1],
  [0, 0, 1, -4, 5, -2],
];

/** The energy's integrand is smooth, but no polynomial. The tests find errors of quadrature well below this margin. */
const QUADRATURE_MARGIN = 1.02;
/**
 * Data of degree n on a side of length L are carried best by a lens about RELATIVE_DEPTH · L / n deep. Fields with a gradient
 * need more room. The values are empirical.
 */
const RELATIVE_DEPTH = 1.6;
const RELATIVE_DEPTH_WITH_GRADIENT = 2.6;
/** Free terms may repeat each other, so their matrix gets this share of its diagonal added. */
const REGULARISATION = 1e-10;

const lensPoint = new LensPoint();
const derivatives = new Float64Array(DERIVATIVE_COUNT);

/** A correction, extended into one of the elements at its side. */
export class Extension {
  /** An upper limit on the energy norm. */
  readonly norm: number;
  private readonly lens: Lens;
  /** The terms that give the boundary data come first, and then the free ones. */
  private readonly terms: Term[] = [];
  /** The amplitude 1 of the fixed terms together, and then that of each free term. */
  private readonly amplitudes: Float64Array;

  /** `metric` is the matrix of the energy of the components. The data vary like a polynomial of the given degree. */
  constructor(
    mesh: Mesh,
    element: number,
    private readonly side: SampledSide,
    { fields, components }: Correction,
    metric: Float64Array,
    degree: number,
  ) {
    const wanted = (fields.some(({ gradient }) => gradient) ? RELATIVE_DEPTH_WITH_GRADIENT : RELATIVE_DEPTH) / degree;
    this.lens = lensOf(mesh, element, side, wanted);
    fields.forEach((data, field) => this.addTermsOf(data, field));
    let amplitude = 1;
    for (const { field, along, profile } of this.terms.slice())
      for (const bubble of profile === LINEAR ? LINEAR_BUBBLES : HERMITE_BUBBLES)
        this.terms.push({ field, along, profile: bubble, amplitude: amplitude++ });
    const products = repeatedEnergyMatrix(this.lens, this.terms, components, metric);
    this.amplitudes = bestAmplitudes(products, amplitude);
    this.norm = this.normFrom(products);
  }

  private addTermsOf({ values, gradient }: BoundaryData, field: number): void {
    const { grid } = this.side;
    const { rays } = this.lens;
    const zeros = (): Float64Array => new Float64Array(values.length);
    if (!gradient) {
      this.terms.push({ field, along: [values, grid.derivative(values)], profile: LINEAR, amplitude: 0 });
      return;
    }
    // The derivatives by s of f, and of g·D, follow from those of the gradient g by the product rule.
    const ofValue = [values, zeros(), zeros()] as const;
    const ofSlope = [zeros(), zeros(), zeros()] as const;
    for (let axis = 0; axis < 2; axis++) {
      const g = gradient[axis];
      const slope = grid.derivative(g);
      const curvature = grid.derivative(slope);
      for (let i = 0, at = axis; i < g.length; i++, at += RAY_LENGTH) {
        ofValue[1][i] += g[i] * rays[at + VELOCITY];
        ofValue[2][i] += slope[i] * rays[at + VELOCITY] + g[i] * rays[at + ACCELERATION];
        ofSlope[0][i] += g[i] * rays[at + DEPTH];
        ofSlope[1][i] += slope[i] * rays[at + DEPTH] + g[i] * rays[at + DEPTH_SLOPE];
        ofSlope[2][i] +=
          curvature[i] * rays[at + DEPTH] + 2 * slope[i] * rays[at + DEPTH_SLOPE] + g[i] * rays[at + DEPTH_CURVATURE];
      }
    }
    this.terms.push(
      { field, along: ofValue, profile: HERMITE_VALUE, amplitude: 0 },
      { field, along: ofSlope, profile: HERMITE_SLOPE, amplitude: 0 },
    );
  }

  private normFrom(products: Float64Array): number {
    return Math.sqrt(QUADRATURE_MARGIN * Math.abs(quadraticForm(products, this.amplitudes)));
  }

  /** An upper limit on another norm of the same fields, such as the one that the mass gives. */
  normOf(components: readonly DifferentialOperator[], metric: Float64Array): number {
    return this.normFrom(energyMatrix(this.lens, this.terms, components, metric));
  }

  /** The position of the point (s, u) of the lens, and the values and derivatives of the fields there. */
  at(s: number, u: number): { position: Point; derivatives: number[] } {
    const point = this.side.geometry.point(s);
    const ray = new Float64Array(this.lens.rayAt(point));
    const sums = Array<number>(DERIVATIVE_COUNT * (this.terms[this.terms.length - 1].field + 1)).fill(0);
    lensPoint.moveTo(ray, 0, u);
    this.terms.forEach((term) => {
      const [f, slope, curvature = 0] = term.along.map((values) => this.side.grid.valueAt(values, s));
      lensPoint.differentiate(f, slope, curvature, profileAt(term.profile, u), derivatives);
      const amplitude = this.amplitudes[term.amplitude];
      derivatives.forEach((value, k) => (sums[DERIVATIVE_COUNT * term.field + k] += amplitude * value));
    });
    return { position: [point.at[0] + u * ray[DEPTH], point.at[1] + u * ray[DEPTH + 1]], derivatives: sums };
  }
}

/** The amplitudes that minimise the energy when the first is 1. Any others would be just as valid. */
function bestAmplitudes(products: Float64Array, size: number): Float64Array {
  const matrix = products.slice();
  for (let row = 0; row < size; row++) {
    const diagonal = row && products[row * (size + 1)];
    if (!diagonal) matrix.fill(0, row * size, (row + 1) * size);
    matrix[row * (size + 1)] = diagonal * (1 + REGULARISATION) || 1;
  }
  const first = new Float64Array(size).fill(1, 0, 1);
  const amplitudes = solveDense(matrix, size, first);
  return amplitudes.every(Number.isFinite) ? amplitudes.fill(1, 0, 1) : first;
}

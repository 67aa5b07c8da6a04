// Extends fields from a side into a `Lens`, so that they vanish on the rest of the element's boundary.
// A field with the values f on the side becomes f χ(u). One that also has the gradient g there becomes
// f χ₀(u) + (g·D) χ₁(u). Further terms that vanish on the side and at u = 1 are added, to make the energy small.
import type { Point } from '../../app/geometry/vector';
import { DERIVATIVE_COUNT, type DifferentialOperator } from '../fem/differential-operator';
import { matrixProduct, quadraticForm, solveDense, transposedProduct } from '../linalg/dense-matrices';
import type { Mesh } from '../mesh/mesh';
import { gauss } from '../polynomials/legendre';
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

/** Fields on a side, and the stresses or strains that follow from them. */
export interface Correction {
  fields: BoundaryData[];
  /** The components whose energy counts, as operators on the fields. */
  components: readonly DifferentialOperator[];
}

/** A polynomial in u, by its coefficients from the constant up. */
type Profile = readonly number[];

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

/** The number of Gauss points across the lens. */
const POINTS_ACROSS = 8;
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

/** A function along the side, with its first and second derivatives by s. */
type Derivatives = readonly [Float64Array, Float64Array, Float64Array];

interface Term {
  field: number;
  along: Derivatives;
  profile: Profile;
}

/** The value and the two derivatives of a profile. */
function profileAt(profile: Profile, u: number): Float64Array {
  const out = new Float64Array(3);
  for (let k = profile.length - 1; k >= 0; k--) {
    out[2] = out[2] * u + 2 * out[1];
    out[1] = out[1] * u + out[0];
    out[0] = out[0] * u + profile[k];
  }
  return out;
}

const lensPoint = new LensPoint();
const derivatives = new Float64Array(DERIVATIVE_COUNT);

const profilesAcross = new Map<Profile, Float64Array[]>();

/** A profile at the Gauss points across the lens. */
function tabulated(profile: Profile): Float64Array[] {
  const table =
    profilesAcross.get(profile) ?? Array.from(gauss(POINTS_ACROSS).points, (v) => profileAt(profile, (1 + v) / 2));
  profilesAcross.set(profile, table);
  return table;
}

/** A correction, extended into one of the elements at its side. */
export class Extension {
  /** An upper limit on the energy norm. */
  readonly norm: number;
  private readonly lens: Lens;
  /** The terms that give the boundary data come first, and then the free ones. */
  private readonly terms: Term[] = [];
  private readonly fixedCount: number;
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
    this.fixedCount = this.terms.length;
    for (const { field, along, profile } of this.terms.slice())
      for (const bubble of profile === LINEAR ? LINEAR_BUBBLES : HERMITE_BUBBLES)
        this.terms.push({ field, along, profile: bubble });
    const products = this.products(components, metric);
    this.amplitudes = bestAmplitudes(products, this.terms.length - this.fixedCount + 1);
    this.norm = this.normFrom(products);
  }

  private addTermsOf({ values, gradient }: BoundaryData, field: number): void {
    const { grid } = this.side;
    const { rays } = this.lens;
    const zeros = (): Float64Array => new Float64Array(values.length);
    if (!gradient) {
      this.terms.push({ field, along: [values, grid.derivative(values), zeros()], profile: LINEAR });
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
      { field, along: ofValue, profile: HERMITE_VALUE },
      { field, along: ofSlope, profile: HERMITE_SLOPE },
    );
  }

  /** The index in `amplitudes` of a term's amplitude. */
  private amplitudeIndex(term: number): number {
    return Math.max(0, term - this.fixedCount + 1);
  }

  /** The matrix of the energy, with a row and a column for each amplitude. */
  private products(components: readonly DifferentialOperator[], metric: Float64Array): Float64Array {
    const { terms } = this;
    const size = terms.length - this.fixedCount + 1;
    const points = this.side.samples.length * POINTS_ACROSS;
    // The components at each point of the lens, times the square root of its area, for each amplitude.
    const values = new Float64Array(components.length * points * size);
    const contributions = terms.map(({ field }, term) => {
      const list: number[] = [];
      components.forEach((operator, component) => {
        for (const each of operator)
          if (each[0] === field) list.push(component * points * size + this.amplitudeIndex(term), each[1], each[2]);
      });
      return new Float64Array(list);
    });
    addComponents(this.lens.rays, this.side.grid.weights, terms, contributions, size, values);
    return transposedProduct(values, matrixProduct(metric, values, components.length), components.length * points);
  }

  private normFrom(products: Float64Array): number {
    return Math.sqrt(QUADRATURE_MARGIN * Math.abs(quadraticForm(products, this.amplitudes)));
  }

  /** An upper limit on another norm of the same fields, such as the one that the mass gives. */
  normOf(components: readonly DifferentialOperator[], metric: Float64Array): number {
    return this.normFrom(this.products(components, metric));
  }

  /** The position of the point (s, u) of the lens, and the values and derivatives of the fields there. */
  at(s: number, u: number): { position: Point; derivatives: number[] } {
    const point = this.side.geometry.point(s);
    const ray = new Float64Array(this.lens.rayAt(point));
    const sums = Array<number>(DERIVATIVE_COUNT * (this.terms[this.fixedCount - 1].field + 1)).fill(0);
    lensPoint.moveTo(ray, 0, u);
    this.terms.forEach((term, index) => {
      const [f, slope, curvature] = term.along.map((values) => this.side.grid.valueAt(values, s));
      lensPoint.differentiate(f, slope, curvature, profileAt(term.profile, u), derivatives);
      const amplitude = this.amplitudes[this.amplitudeIndex(index)];
      derivatives.forEach((value, k) => (sums[DERIVATIVE_COUNT * term.field + k] += amplitude * value));
    });
    return { position: [point.at[0] + u * ray[DEPTH], point.at[1] + u * ray[DEPTH + 1]], derivatives: sums };
  }
}

/**
 * For each term, `contributions` lists triples: a place in `values` at the first point, a derivative and its weight. The
 * places of successive points are `stride` apart.
 */
function addComponents(
  rays: Float64Array,
  weights: Float64Array,
  terms: Term[],
  contributions: Float64Array[],
  stride: number,
  values: Float64Array,
): void {
  const across = gauss(POINTS_ACROSS);
  const profiles = terms.map(({ profile }) => tabulated(profile));
  for (let point = 0; point < weights.length * POINTS_ACROSS; point++) {
    const i = Math.floor(point / POINTS_ACROSS);
    const j = point % POINTS_ACROSS;
    const { det } = lensPoint.moveTo(rays, RAY_LENGTH * i, (1 + across.points[j]) / 2);
    const root = Math.sqrt((Math.abs(det) * weights[i] * across.weights[j]) / 2);
    // A point of a very narrow panel may be rounded to an end of the side, where the lens has no width.
    if (!root) continue;
    for (let term = 0; term < terms.length; term++) {
      const f = terms[term].along;
      const list = contributions[term];
      if (list.length) lensPoint.differentiate(f[0][i], f[1][i], f[2][i], profiles[term][j], derivatives);
      for (let k = 0; k < list.length; k += 3)
        values[list[k] + point * stride] += root * list[k + 2] * derivatives[list[k + 1]];
    }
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

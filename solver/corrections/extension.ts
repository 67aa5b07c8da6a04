// Extends fields from a side into a `Lens`, so that they vanish on the rest of the element's boundary.
// A field with the values f on the side becomes f χ(u). One that also has the gradient g there becomes
// f χ₀(u) + (g·D) χ₁(u). Further terms that vanish on the side and at u = 1 are added, to make the energy small.
import type { Point } from '../../app/geometry/vector';
import { DERIVATIVE_COUNT, type DifferentialOperator } from '../fem/differential-operator';
import { solveDense } from '../linalg/dense-matrices';
import type { Mesh } from '../mesh/mesh';
import { gauss } from '../polynomials/legendre';
import { along, type BoundaryData } from './boundary-data';
import type { SampledSide } from '../fem/side-quadrature';
import { Lens, LensPoint, type Ray } from './lens';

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
 * Data of degree n on a side of length L are carried best by a lens about DEPTH · L / n deep. Fields with a gradient
 * need more room. The values are empirical.
 */
const DEPTH = 1.6;
const DEPTH_WITH_GRADIENT = 2.6;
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
  private readonly rays: Ray[];
  /** The terms that give the boundary data come first, and then the free ones. */
  private readonly terms: Term[];
  private readonly fixedCount: number;
  /** The amplitude 1 of the fixed terms together, and then that of each free term. */
  private readonly amplitudes: Float64Array;

  /** `metric` is the matrix of the energy of the components. The data vary like a polynomial of the given degree. */
  constructor(
    mesh: Mesh,
    element: number,
    private readonly side: SampledSide,
    { fields, components }: Correction,
    metric: ArrayLike<number>,
    degree: number,
  ) {
    const wanted = (fields.some(({ gradient }) => gradient) ? DEPTH_WITH_GRADIENT : DEPTH) / degree;
    this.lens = new Lens(mesh, element, side, wanted);
    this.rays = side.samples.map((sample) => this.lens.rayAt(sample));
    const parts = fields.flatMap((data, field) => this.partsOf(data).map((part) => ({ field, ...part })));
    const free = parts.flatMap((part) =>
      (part.profile === LINEAR ? LINEAR_BUBBLES : HERMITE_BUBBLES).map((profile) => ({ ...part, profile })),
    );
    this.terms = [...parts, ...free];
    this.fixedCount = parts.length;
    const products = this.products(components, metric);
    this.amplitudes = bestAmplitudes(products, free.length + 1);
    this.norm = this.normFrom(products);
  }

  private partsOf({ values, gradient }: BoundaryData): Omit<Term, 'field'>[] {
    const { side, rays } = this;
    const { grid } = side;
    if (!gradient)
      return [{ along: [values, grid.derivative(values), new Float64Array(values.length)], profile: LINEAR }];
    const slopes = gradient.map((each) => grid.derivative(each));
    const curvatures = slopes.map((each) => grid.derivative(each));
    /** A sum of scalar products between the gradient or its derivatives, and the vectors of the ray. */
    const sumOfProducts = (...products: [vector: readonly Float64Array[], ray: number][]): Float64Array =>
      along(side, (_, i) =>
        products.reduce((sum, [[x, y], k]) => sum + x[i] * rays[i][k][0] + y[i] * rays[i][k][1], 0),
      );
    return [
      {
        along: [values, sumOfProducts([gradient, 0]), sumOfProducts([slopes, 0], [gradient, 1])],
        profile: HERMITE_VALUE,
      },
      {
        along: [
          sumOfProducts([gradient, 2]),
          sumOfProducts([slopes, 2], [gradient, 3]),
          sumOfProducts([curvatures, 2], [slopes, 3], [slopes, 3], [gradient, 4]),
        ],
        profile: HERMITE_SLOPE,
      },
    ];
  }

  /** The index in `amplitudes` of a term's amplitude. */
  private amplitudeIndex(term: number): number {
    return Math.max(0, term - this.fixedCount + 1);
  }

  /** The matrix of the energy, with a row and a column for each amplitude. */
  private products(components: readonly DifferentialOperator[], metric: ArrayLike<number>): Float64Array {
    const { terms, rays } = this;
    const size = terms.length - this.fixedCount + 1;
    const count = components.length;
    const across = gauss(POINTS_ACROSS);
    const profiles = terms.map(({ profile }) => tabulated(profile));
    // For each term: the place in `values`, the derivative and the weight of each contribution to a component.
    const contributions = terms.map(({ field }, term) =>
      Float64Array.from(
        components.flatMap((operator, component) =>
          operator.flatMap(([own, derivative, weight]) =>
            own === field ? [count * this.amplitudeIndex(term) + component, derivative, weight] : [],
          ),
        ),
      ),
    );
    const values = new Float64Array(size * count);
    const products = new Float64Array(size * size);
    for (let i = 0; i < rays.length; i++) {
      for (let j = 0; j < POINTS_ACROSS; j++) {
        const area = Math.abs(lensPoint.moveTo(rays[i], (1 + across.points[j]) / 2).det);
        // A point of a very narrow panel may be rounded to an end of the side, where the lens has no width.
        if (!area) continue;
        values.fill(0);
        for (let term = 0; term < terms.length; term++) {
          const f = terms[term].along;
          const list = contributions[term];
          lensPoint.differentiate(f[0][i], f[1][i], f[2][i], profiles[term][j], derivatives);
          for (let k = 0; k < list.length; k += 3) values[list[k]] += list[k + 2] * derivatives[list[k + 1]];
        }
        addProducts(values, metric, count, (area * this.side.grid.weights[i] * across.weights[j]) / 2, products);
      }
    }
    for (let a = 0; a < size; a++) for (let b = 0; b < a; b++) products[b * size + a] = products[a * size + b];
    return products;
  }

  private normFrom(products: Float64Array): number {
    const { amplitudes } = this;
    const { length } = amplitudes;
    const energy = products.reduce(
      (sum, entry, at) => sum + entry * amplitudes[Math.floor(at / length)] * amplitudes[at % length],
      0,
    );
    return Math.sqrt(QUADRATURE_MARGIN * Math.abs(energy));
  }

  /** An upper limit on another norm of the same fields, such as the one that the mass gives. */
  normOf(components: readonly DifferentialOperator[], metric: ArrayLike<number>): number {
    return this.normFrom(this.products(components, metric));
  }

  /** The position of the point (s, u) of the lens, and the values and derivatives of the fields there. */
  at(s: number, u: number): { position: Point; derivatives: number[] } {
    const point = this.side.geometry.point(s);
    const ray = this.lens.rayAt(point);
    const sums = Array<number>(DERIVATIVE_COUNT * (this.terms[this.fixedCount - 1].field + 1)).fill(0);
    lensPoint.moveTo(ray, u);
    this.terms.forEach((term, index) => {
      const [f, slope, curvature] = term.along.map((values) => this.side.grid.valueAt(values, s));
      lensPoint.differentiate(f, slope, curvature, profileAt(term.profile, u), derivatives);
      const amplitude = this.amplitudes[this.amplitudeIndex(index)];
      derivatives.forEach((value, k) => (sums[DERIVATIVE_COUNT * term.field + k] += amplitude * value));
    });
    return { position: [point.at[0] + u * ray[2][0], point.at[1] + u * ray[2][1]], derivatives: sums };
  }
}

/** Adds weight · aᵀ C b to the lower triangle, for each two of the vectors in `values`, which have `count` entries. */
function addProducts(
  values: Float64Array,
  metric: ArrayLike<number>,
  count: number,
  weight: number,
  products: Float64Array,
): void {
  const size = values.length / count;
  for (let a = 0; a < size; a++) {
    for (let row = 0; row < count; row++) {
      let weighted = 0;
      for (let column = 0; column < count; column++)
        weighted += metric[row * count + column] * values[a * count + column];
      weighted *= weight;
      for (let b = 0; b <= a; b++) products[a * size + b] += weighted * values[b * count + row];
    }
  }
}

/** The amplitudes that minimise the energy when the first is 1. Any others would be just as valid. */
function bestAmplitudes(products: Float64Array, size: number): Float64Array {
  const matrix = products.map((entry, at) => {
    const row = Math.floor(at / size);
    const isDiagonal = row === at % size;
    if (!row || !products[row * (size + 1)]) return Number(isDiagonal);
    return isDiagonal ? entry * (1 + REGULARISATION) : entry;
  });
  const first = new Float64Array(size).fill(1, 0, 1);
  const amplitudes = solveDense(matrix, size, first);
  return amplitudes.every(Number.isFinite) ? amplitudes.fill(1, 0, 1) : first;
}

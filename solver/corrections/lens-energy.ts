// The energy of fields in a `Lens` that are sums of terms f(s) χ(u), as a matrix in the amplitudes of those terms.
import { assert } from '../../app/errors';
import { DERIVATIVE_COUNT, type DifferentialOperator } from '../fem/differential-operator';
import { matrixProduct, transposedProduct } from '../linalg/dense-matrices';
import { addScaled } from '../linalg/vectors';
import { memoised } from '../mesh/mesh';
import { gauss } from '../polynomials/legendre';
import { LensPoint, RAY_LENGTH, type Lens } from './lens';

/** A polynomial χ in u, by its coefficients from the constant up. */
export type Profile = readonly number[];

export interface Term {
  field: number;
  /** f and its derivatives by s at the points of the side. A second derivative that is left out counts as zero. */
  along: readonly Float64Array[];
  profile: Profile;
  /** The index of its amplitude, which several terms may share. */
  amplitude: number;
}

/** The components whose energy counts, as operators on the fields. */
type Operators = readonly DifferentialOperator[];

/** The number of Gauss points across the lens. */
const POINTS_ACROSS = 8;

/** The value and the two derivatives of a profile. */
export function profileAt(profile: Profile, u: number): Float64Array {
  const out = new Float64Array(3);
  for (let k = profile.length - 1; k >= 0; k--) {
    out[2] = out[2] * u + 2 * out[1];
    out[1] = out[1] * u + out[0];
    out[0] = out[0] * u + profile[k];
  }
  return out;
}

/** A profile at the Gauss points across the lens. */
const tabulated = memoised((profile: Profile) =>
  Array.from(gauss(POINTS_ACROSS).points, (v) => profileAt(profile, (1 + v) / 2)),
);

const amplitudeCount = (terms: readonly Term[]): number => terms[terms.length - 1].amplitude + 1;

const lensPoint = new LensPoint();
const derivatives = new Float64Array(DERIVATIVE_COUNT);

/**
 * The components at each point of the lens, times the square root of its area. They are ordered by component, by point
 * along the side, by point across the lens and by amplitude.
 */
function componentsIn({ rays, weights }: Lens, terms: readonly Term[], components: Operators): Float64Array {
  const size = amplitudeCount(terms);
  const points = weights.length * POINTS_ACROSS;
  const values = new Float64Array(components.length * points * size);
  // For each term a list of triples: a place in `values` at the first point, a derivative and its weight.
  const contributions = terms.map(({ field, amplitude }) => {
    const list: number[] = [];
    components.forEach((operator, component) => {
      for (const each of operator)
        if (each[0] === field) list.push(component * points * size + amplitude, each[1], each[2]);
    });
    return new Float64Array(list);
  });
  const across = gauss(POINTS_ACROSS);
  const profiles = terms.map(({ profile }) => tabulated(profile));
  for (let point = 0; point < points; point++) {
    const i = Math.floor(point / POINTS_ACROSS);
    const j = point % POINTS_ACROSS;
    const { det } = lensPoint.moveTo(rays, RAY_LENGTH * i, (1 + across.points[j]) / 2);
    const root = Math.sqrt((Math.abs(det) * weights[i] * across.weights[j]) / 2);
    // A point of a very narrow panel may be rounded to an end of the side, where the lens has no width.
    if (!root) continue;
    for (let term = 0; term < terms.length; term++) {
      const f = terms[term].along;
      const list = contributions[term];
      if (list.length)
        lensPoint.differentiate(f[0][i], f[1][i], f.length > 2 ? f[2][i] : 0, profiles[term][j], derivatives);
      for (let k = 0; k < list.length; k += 3)
        values[list[k] + point * size] += root * list[k + 2] * derivatives[list[k + 1]];
    }
  }
  return values;
}

/**
 * The energy, integrated across the lens only. At each point of the side it is a quadratic form in the f, f′ and f″ that
 * multiply each profile. It takes as long to set up as a few energies, and makes all further ones quick.
 */
class EnergyAcross {
  /** For each term, the first of its rows in a form. Terms with the same field and profile share their rows. */
  private readonly rows: number[];
  private readonly size: number;
  private readonly forms: Float64Array;
  private readonly work: Float64Array;

  constructor(lens: Lens, terms: readonly Term[], components: Operators, metric: Float64Array) {
    const { length } = lens.weights;
    const zeros = new Float64Array(length);
    const ones = new Float64Array(length).fill(1);
    const units: Term[] = [];
    this.rows = terms.map(({ field, along, profile }) => {
      const known = units.findIndex((unit) => unit.field === field && unit.profile === profile);
      if (known >= 0) return known;
      for (const order of along.keys())
        units.push({
          field,
          profile,
          along: along.map((_, k) => (k === order ? ones : zeros)),
          amplitude: units.length,
        });
      return units.length - along.length;
    });
    const size = units.length;
    const values = componentsIn(lens, units, components);
    const weighted = matrixProduct(metric, values, components.length);
    const block = POINTS_ACROSS * size;
    const [left, right] = [0, 1].map(() => new Float64Array(components.length * block));
    this.size = size;
    this.work = new Float64Array(size);
    this.forms = new Float64Array(length * size * size);
    for (let i = 0; i < length; i++) {
      for (let component = 0, from = i * block; component < components.length; component++, from += length * block) {
        left.set(values.subarray(from, from + block), component * block);
        right.set(weighted.subarray(from, from + block), component * block);
      }
      this.forms.set(transposedProduct(left, right, left.length / size), i * size * size);
    }
  }

  /** The terms must have the fields and profiles of those that the forms were set up for. */
  products(terms: readonly Term[]): Float64Array {
    const { rows, size, forms, work } = this;
    assert(terms.length === rows.length, 'the terms are of the same kinds');
    const count = amplitudeCount(terms);
    const products = new Float64Array(count * count);
    for (let i = 0, start = 0; start < forms.length; i++, start += size * size) {
      for (let first = 0; first < terms.length; first++) {
        const { along, amplitude } = terms[first];
        const at = start + rows[first] * size;
        const value = along[0][i];
        const slope = along[1][i];
        for (let k = 0; k < size; k++) work[k] = value * forms[at + k] + slope * forms[at + size + k];
        if (along.length > 2) addScaled(work, 0, along[2][i], forms, at + 2 * size, size);
        for (let second = 0; second <= first; second++) {
          const other = terms[second];
          const row = rows[second];
          let product = work[row] * other.along[0][i] + work[row + 1] * other.along[1][i];
          if (other.along.length > 2) product += work[row + 2] * other.along[2][i];
          products[amplitude * count + other.amplitude] += product;
          if (second < first) products[other.amplitude * count + amplitude] += product;
        }
      }
    }
    return products;
  }
}

/** A lens gets an `EnergyAcross` when it has been used this many times, as by the modes of a modal analysis. */
const USES_BEFORE_SETUP = 2;
/** With more terms than this, as a thick plate has, its forms would take too much memory. */
const MAX_TERMS = 6;

/** How often a lens has been used with some operators and a metric. The operators determine the kinds of terms. */
const usesOf = memoised<Lens, { components: Operators; metric: Float64Array; count: number; across?: EnergyAcross }[]>(
  () => [],
);

/** The matrix of the energy, with a row and a column for each amplitude. `metric` is that of the components. */
export function energyMatrix(
  lens: Lens,
  terms: readonly Term[],
  components: Operators,
  metric: Float64Array,
): Float64Array {
  const values = componentsIn(lens, terms, components);
  return transposedProduct(
    values,
    matrixProduct(metric, values, components.length),
    values.length / amplitudeCount(terms),
  );
}

/** Like `energyMatrix`, and quicker if it is called many times with the same lens, operators and metric. */
export function repeatedEnergyMatrix(
  lens: Lens,
  terms: readonly Term[],
  components: Operators,
  metric: Float64Array,
): Float64Array {
  if (terms.length > MAX_TERMS) return energyMatrix(lens, terms, components, metric);
  const uses = usesOf(lens);
  const use = uses.find((each) => each.components === components && each.metric === metric);
  if (!use) uses.push({ components, metric, count: 1 });
  if (!use || use.count++ < USES_BEFORE_SETUP) return energyMatrix(lens, terms, components, metric);
  use.across ??= new EnergyAcross(lens, terms, components, metric);
  return use.across.products(terms);
}

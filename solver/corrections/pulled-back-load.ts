// The norms of a load on an element. A load that is orthogonal to the polynomials on a curved element is only nearly
// orthogonal to them when it is pulled back to the straight triangle. Its part of each degree is therefore measured
// there, so that only the small parts of low degree get the large constants of low degree.
import { preimagesOf, type AreaRule } from '../fem/quadrature';
import { addScaled, dotProduct } from '../linalg/vectors';
import { PREIMAGE_LENGTH, type ElementMapping } from '../mesh/element-mapping';
import { inPhysicalAxes } from '../mesh/element-shape';
import { memoised } from '../mesh/mesh';
import { orthogonal, polynomialCount } from '../polynomials/orthogonal';

/** The L² norm. `load` has one or two components at each point of the rule. */
export function normOfLoad({ det }: ElementMapping, { weight, count }: AreaRule, load: Float64Array): number {
  const components = load.length / count;
  let squared = 0;
  for (let point = 0, at = 0; point < count; point++)
    for (const end = at + components; at < end; at++) squared += weight[point] * load[at] * load[at];
  return Math.sqrt(det * squared);
}

/** For each point of a rule, det G, followed by G⁻¹ det G by rows. */
const factorsOf = memoised((rule: AreaRule): Float64Array => {
  const preimages = preimagesOf(rule);
  const factors = new Float64Array(5 * rule.count);
  for (let point = 0, at = 0; point < rule.count; point++, at += PREIMAGE_LENGTH) {
    const gradient = inPhysicalAxes(rule.mapping, [
      preimages[at + 2],
      preimages[at + 3],
      preimages[at + 4],
      preimages[at + 5],
    ]);
    factors[5 * point] = gradient[0] * gradient[3] - gradient[1] * gradient[2];
    factors[5 * point + 1] = gradient[3];
    factors[5 * point + 2] = -gradient[1];
    factors[5 * point + 3] = -gradient[2];
    factors[5 * point + 4] = gradient[0];
  }
  return factors;
});

const tablesOf = memoised<AreaRule, Float64Array[]>(() => []);

/** The orthogonal polynomials of the straight triangle, with a row for the preimage of each point of a rule. */
export function pulledBackPolynomials(rule: AreaRule, degree: number): Float64Array {
  const tables = tablesOf(rule);
  if (tables[degree]) return tables[degree];
  const terms = polynomialCount(degree);
  const preimages = preimagesOf(rule);
  tables[degree] = new Float64Array(terms * rule.count);
  for (let point = 0, at = 0; point < rule.count; point++, at += PREIMAGE_LENGTH)
    orthogonal(degree, preimages[at], preimages[at + 1], tables[degree], point * terms);
  return tables[degree];
}

/** A load on the straight triangle, split by degree. */
export interface LoadParts {
  /** Its integrals with the orthogonal polynomials, component after component. */
  moments: Float64Array;
  /** The L² norms of its parts of each degree, followed by that of the rest. */
  norms: number[];
}

/** With the gradient G of the blended map, a scalar load f is pulled back to f det G, and a vector load b to G⁻¹b det G. */
export function partsByDegree(mapping: ElementMapping, rule: AreaRule, load: Float64Array, degree: number): LoadParts {
  const components = load.length / rule.count;
  const terms = polynomialCount(degree);
  const factors = factorsOf(rule);
  const polynomials = pulledBackPolynomials(rule, degree);
  const moments = new Float64Array(components * terms);
  let total = 0;
  for (let point = 0, at = 0; point < rule.count; point++, at += 5) {
    const area = (mapping.det * rule.weight[point]) / factors[at];
    for (let i = 0; i < components; i++) {
      const value =
        components === 1
          ? factors[at] * load[point]
          : factors[at + 1 + 2 * i] * load[2 * point] + factors[at + 2 + 2 * i] * load[2 * point + 1];
      addScaled(moments, i * terms, area * value, polynomials, point * terms, terms);
      total += area * value * value;
    }
  }
  const norms: number[] = [];
  for (let n = 0; n <= degree; n++) {
    let squared = 0;
    for (let at = polynomialCount(n - 1); at < moments.length; at += terms)
      squared += (2 * dotProduct(moments, at, moments, at, n + 1)) / mapping.det;
    norms.push(Math.sqrt(squared));
    total -= squared;
  }
  norms.push(Math.sqrt(Math.max(0, total)));
  return { moments, norms };
}

// The norms of a load on an element. A load that is orthogonal to the polynomials on a curved element is only nearly
// orthogonal to them when it is pulled back to the straight triangle. Its part of each degree is therefore measured
// there, so that only the small parts of low degree get the large constants of low degree.
import { preimagesOf, type AreaRule } from '../fem/quadrature';
import { addScaled, dotProduct, sumOf } from '../linalg/vectors';
import { PREIMAGE_LENGTH, type ElementMapping } from '../mesh/element-mapping';
import { inPhysicalAxes } from '../mesh/element-shape';
import { memoised } from '../mesh/mesh';
import { orthogonal, polynomialCount } from '../polynomials/orthogonal';

/** The L² norm. `load` has one or two components at each point of the rule. */
export function normOfLoad({ det }: ElementMapping, { weight, count }: AreaRule, load: Float64Array): number {
  const components = load.length / count;
  let squared = 0;
  for (let point = 0, at = 0; point < count; point++, at += components)
    squared += weight[point] * dotProduct(load, at, load, at, components);
  return Math.sqrt(det * squared);
}

/** What the pull-back needs at each point of a rule. It does not depend on the load. */
interface PullBack {
  /** The area on the straight triangle. */
  areas: Float64Array;
  /** det G, followed by G⁻¹ det G by rows. */
  factors: Float64Array;
  /** The orthogonal polynomials of the straight triangle, for each degree that has been asked for. */
  polynomials: Float64Array[];
}

const pullBackOf = memoised((rule: AreaRule): PullBack => {
  const { mapping, count, weight } = rule;
  const preimages = preimagesOf(rule);
  const areas = new Float64Array(count);
  const factors = new Float64Array(5 * count);
  for (let point = 0, at = 0; point < count; point++, at += PREIMAGE_LENGTH) {
    const gradient = inPhysicalAxes(mapping, [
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
    areas[point] = (weight[point] * mapping.det) / factors[5 * point];
  }
  return { areas, factors, polynomials: [] };
});

function tabulated(rule: AreaRule, degree: number): Float64Array {
  const terms = polynomialCount(degree);
  const preimages = preimagesOf(rule);
  const table = new Float64Array(terms * rule.count);
  for (let point = 0, at = 0; point < rule.count; point++, at += PREIMAGE_LENGTH)
    orthogonal(degree, preimages[at], preimages[at + 1], table, point * terms);
  return table;
}

/**
 * The L² norms on the straight triangle of the load's parts of degree 0 … `degree`, followed by that of the rest. With
 * the gradient G of the blended map, a scalar load f is pulled back to f det G, and a vector load b to G⁻¹b det G.
 */
export function normsByDegree(mapping: ElementMapping, rule: AreaRule, load: Float64Array, degree: number): number[] {
  const components = load.length / rule.count;
  const terms = polynomialCount(degree);
  const { areas, factors, polynomials } = pullBackOf(rule);
  polynomials[degree] ??= tabulated(rule, degree);
  const moments = new Float64Array(components * terms);
  let total = 0;
  for (let point = 0; point < rule.count; point++) {
    for (let i = 0; i < components; i++) {
      const value = dotProduct(
        factors,
        5 * point + (components === 1 ? 0 : 1 + 2 * i),
        load,
        components * point,
        components,
      );
      addScaled(moments, i * terms, areas[point] * value, polynomials[degree], point * terms, terms);
      total += areas[point] * value ** 2;
    }
  }
  const squares = Array.from({ length: degree + 1 }, (_, n) => {
    let squared = 0;
    for (let at = polynomialCount(n - 1); at < moments.length; at += terms)
      squared += dotProduct(moments, at, moments, at, n + 1);
    return (2 * squared) / mapping.det;
  });
  return [...squares, Math.max(0, total - sumOf(squares))].map(Math.sqrt);
}

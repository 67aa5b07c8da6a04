// The norms of a load on an element. A load that is orthogonal to the polynomials on a curved element is only nearly
// orthogonal to them when it is pulled back to the straight triangle. Its part of each degree is therefore measured
// there, so that only the small parts of low degree get the large constants of low degree.
import type { AreaRule } from '../fem/quadrature';
import { addScaled, dotProduct, sumOf } from '../linalg/vectors';
import type { ElementMapping } from '../mesh/element-mapping';
import { memoised } from '../mesh/mesh';
import { orthogonal, polynomialCount } from '../polynomials/orthogonal';

/** The L² norm. `load` has one or two components at each point of the rule. */
export function normOfLoad({ det }: ElementMapping, { weight, count }: AreaRule, load: Float64Array): number {
  const components = load.length / count;
  let squared = 0;
  for (let i = 0; i < load.length; i++) squared += weight[Math.floor(i / components)] * load[i] ** 2;
  return Math.sqrt(det * squared);
}

const preimagesOf = memoised(({ mapping, xi, eta }: AreaRule) =>
  Array.from(xi, (value, point) => mapping.unmap(value, eta[point])),
);

/**
 * The L² norms on the straight triangle of the load's parts of degree 0 … `degree`, followed by that of the rest. With
 * the gradient G of the blended map, a scalar load f is pulled back to f det G, and a vector load b to G⁻¹b det G.
 */
export function normsByDegree(mapping: ElementMapping, rule: AreaRule, load: Float64Array, degree: number): number[] {
  const components = load.length / rule.count;
  const terms = polynomialCount(degree);
  const polynomials = new Float64Array(terms);
  const moments = new Float64Array(components * terms);
  let total = 0;
  preimagesOf(rule).forEach(({ at, jacobian: [a, b, c, d] }, point) => {
    const det = a * d - b * c;
    let pulledBack = [det * load[point]];
    if (components === 2) {
      const [xi, eta] = mapping.toReference(load[2 * point], load[2 * point + 1]);
      const u = d * xi - b * eta;
      const v = a * eta - c * xi;
      pulledBack = [mapping.xXi * u + mapping.xEta * v, mapping.yXi * u + mapping.yEta * v];
    }
    const area = (rule.weight[point] * mapping.det) / det;
    orthogonal(degree, at[0], at[1], polynomials);
    pulledBack.forEach((value, i) => {
      addScaled(moments, i * terms, area * value, polynomials, 0, terms);
      total += area * value ** 2;
    });
  });
  const squares = Array.from({ length: degree + 1 }, (_, n) => {
    let squared = 0;
    for (let at = polynomialCount(n - 1); at < moments.length; at += terms)
      squared += dotProduct(moments, at, moments, at, n + 1);
    return (2 * squared) / mapping.det;
  });
  return [...squares, Math.max(0, total - sumOf(squares))].map(Math.sqrt);
}

// Products in energy of two pairs. A link counts as a strain of its own: its stretch.
import { sumOf } from '../linalg/dense';
import { areaRule } from '../fem/quadrature';
import { mappingsOf } from '../mesh/element-mapping';
import type { Pair } from './pair';

export interface Products {
  /** Of the two equilibrium solutions, and of the two displacement solutions. */
  balanced: number;
  compatible: number;
  /** For each element, of the two differences between those. */
  gaps: Float64Array;
}

export function energyProducts(first: Pair, second: Pair): Products {
  const { mesh, setup, models } = first;
  const { laws, stress, degree } = setup.theory;
  const size = stress.length;
  const products = { balanced: 0, compatible: 0, gaps: new Float64Array(mesh.elementCount) };
  const add = (element: number, weight: number, a: number, b: number, c: number, d: number): void => {
    products.balanced += weight * a * c;
    products.compatible += weight * b * d;
    products.gaps[element] += weight * (a - b) * (c - d);
  };
  mappingsOf(mesh).forEach((mapping, element) => {
    const rule = areaRule(mapping, degree + 1);
    const { compliance } = laws[mesh.faces[element]];
    const [a, b] = first.on(element).stresses.map((each) => each.valuesOn(rule));
    const [c, d] = first === second ? [a, b] : second.on(element).stresses.map((each) => each.valuesOn(rule));
    for (let entry = 0; entry < size * size; entry++) {
      if (!compliance[entry]) continue;
      for (
        let point = 0, i = Math.floor(entry / size), j = entry % size;
        point < rule.count;
        point++, i += size, j += size
      )
        add(element, mapping.det * rule.weight[point] * compliance[entry], a[i], b[i], c[j], d[j]);
    }
  });
  for (const link of models[0].linked) {
    for (const sample of link.samples) {
      const [a, b, c, d] = [first, second].flatMap((pair) => [0, 1].map((model) => pair.outflow(model, link, sample)));
      add(mesh.elementsAt(link.side)[0], (sample.weight * sample.speed) / link.conductance, a, b, c, d);
    }
  }
  return products;
}

/** The distance between a pair's two solutions, and √(U + V). */
export function distanceOf(pair: Pair): { error: number; norm: number; squares: Float64Array } {
  const { balanced, compatible, gaps } = energyProducts(pair, pair);
  return {
    error: Math.sqrt(Math.abs(sumOf(gaps))),
    norm: Math.sqrt((balanced + compatible) / 2),
    squares: gaps.map(Math.abs),
  };
}

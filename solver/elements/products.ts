// The energy products of two scalar pairs, over the elements and the edges with a Robin condition.
import { EnergyProductSum, type EnergyProducts } from '../bounds/energy-products';
import { both } from '../fem/both';
import { areaRule } from '../fem/quadrature';
import { mappingsOf } from '../mesh/element-mapping';
import { ScalarPair } from './pair';

export function energyProducts(first: ScalarPair, second: ScalarPair): EnergyProducts {
  const { mesh, setup, models } = first;
  const { laws, stress, degree } = setup.theory;
  const sum = new EnergyProductSum(mesh.elementCount, first, second);
  mappingsOf(mesh).forEach((mapping, element) => {
    const rule = areaRule(mapping, degree + 1);
    const metric = laws[mesh.faces[element]].compliance;
    sum.add({ element, size: stress.length, metric, weights: rule.weight, measure: mapping.det }, (pair) =>
      both(pair.on(element).stresses, (stresses) => stresses.valuesOn(rule)),
    );
  });
  // On such an edge the flow takes the place of a stress, and the resistance that of the compliance.
  for (const link of models[0].linked) {
    const [element] = mesh.elementsAt(link.side);
    const weights = link.samples.map(({ weight, speed }) => weight * speed);
    sum.add({ element, size: 1, metric: Float64Array.of(1 / link.conductance), weights, measure: 1 }, (pair) =>
      both(models, (_, model) => Float64Array.from(link.samples, (sample) => pair.outflow(model, link, sample))),
    );
  }
  return sum;
}

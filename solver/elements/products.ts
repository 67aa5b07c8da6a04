// The energy products of two pairs of scalar solutions, over the elements and the edges with a Robin condition.
import { EnergyProductSum, type EnergyProducts } from '../bounds/energy-products';
import { both } from '../fem/both';
import { areaRule } from '../fem/quadrature';
import { mappingsOf } from '../mesh/element-mapping';
import type { ScalarPair } from './pair';

export function energyProducts(first: ScalarPair, second: ScalarPair): EnergyProducts {
  const { mesh, setup, models } = first;
  const { laws, stress, degree } = setup.theory;
  const sum = new EnergyProductSum(mesh.elementCount, first, second);
  mappingsOf(mesh).forEach((mapping, element) => {
    const rule = areaRule(mapping, degree + 1);
    const metric = laws[mesh.faces[element]].compliance;
    sum.add({ element, size: stress.length, metric, weights: rule.weight, weightFactor: mapping.det }, (pair) =>
      both(pair.stressesOn(element), (stresses) => stresses.valuesOn(rule)),
    );
  });
  // On a side with a Robin condition, the flow acts as the stress, and 1 / conductance acts as the compliance.
  for (const robin of models[0].robinSides) {
    const [element] = mesh.elementsAt(robin.side);
    const weights = robin.samples.map(({ weight, speed }) => weight * speed);
    sum.add({ element, size: 1, metric: Float64Array.of(1 / robin.conductance), weights, weightFactor: 1 }, (pair) =>
      both(models, (_, model) => Float64Array.from(robin.samples, (sample) => pair.outflow(model, robin, sample))),
    );
  }
  return sum;
}

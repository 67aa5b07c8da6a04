import type { AreaRule } from '../fem/quadrature';
import { TriangleField, type Components } from '../fem/triangle-field';
import type { MeshLocation } from '../mesh/locate';
import type { ScalarPair } from './pair';

/** One solution of a pair as a field. `model` is 0 for the equilibrium model, and 1 for the displacement model. */
export class ScalarField extends TriangleField {
  constructor(
    private readonly pair: ScalarPair,
    private readonly model: 0 | 1,
  ) {
    super(pair.mesh, pair.setup.problem.physics.componentCount);
  }

  sample(location: MeshLocation, out: Float64Array, wanted: Components): void {
    const { pair, model } = this;
    const isEquilibrium = model === 0;
    // A temperature that loads a stress analysis is read very often, so this case skips the other results.
    if (!isEquilibrium && wanted === 'primary') {
      out[0] = pair.primaryAt(location);
      return;
    }
    const { primary, equilibriumCorrection, derived } = pair.resultsOn(location.element);
    const { writeComponents } = pair.setup.theory.laws[this.mesh.faces[location.element]];
    let value = 0;
    if (wanted !== 'derived')
      value = primary.valuesAt(location)[0] + (isEquilibrium ? equilibriumCorrection.valuesAt(location)[0] : 0);
    writeComponents(value, derived[model].valuesAt(location), 0, out, 0);
  }

  sampleAll(element: number, rule: AreaRule, wanted: Components): Float64Array {
    const { pair, model, componentCount } = this;
    const { primary, equilibriumCorrection, derived } = pair.resultsOn(element);
    const { writeComponents } = pair.setup.theory.laws[this.mesh.faces[element]];
    const primaryValues = wanted === 'derived' ? undefined : primary.valuesOn(rule);
    const corrections = primaryValues && model === 0 ? equilibriumCorrection.valuesOn(rule) : undefined;
    const derivedValues = derived[model].valuesOn(rule);
    const out = new Float64Array(componentCount * rule.count);
    for (let point = 0; point < rule.count; point++) {
      const value = (primaryValues?.[point] ?? 0) + (corrections?.[point] ?? 0);
      writeComponents(value, derivedValues, point * derived[model].fields, out, point * componentCount);
    }
    return out;
  }
}

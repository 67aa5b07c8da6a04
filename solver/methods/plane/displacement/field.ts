import { SXX } from '../../../../app/physics/plane/fields';
import type { AreaRule } from '../../../fem/quadrature';
import type { Components } from '../../../fem/triangle-field';
import { subtractProduct, toStresses } from '../../../materials/elasticity';
import type { MeshLocation } from '../../../mesh/locate';
import { PlaneField } from '../problem/field';
import type { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import type { DisplacementModel } from './model';

/** The displacements of the displacement model, and the stresses that follow from their strains. */
export class DisplacementField extends PlaneField {
  private readonly thermalStrain = new Float64Array(3);

  constructor(
    setup: PlaneProblem,
    loading: MeshLoading,
    readonly model: DisplacementModel,
    readonly values: Float64Array,
  ) {
    super(setup, loading);
  }

  sample(location: MeshLocation, out: Float64Array, wanted: Components): void {
    this.model.elements.sample(this.values, location, out, wanted);
    if (wanted !== 'primary') this.convertToStresses(location.element, location.xi, location.eta, out, 0);
  }

  sampleAll(element: number, rule: AreaRule, wanted: Components): Float64Array {
    const out = this.bufferFor(rule);
    this.model.elements.sampleAll(this.values, element, rule, out, this.componentCount, wanted);
    if (wanted === 'primary') return out;
    for (let point = 0; point < rule.count; point++)
      this.convertToStresses(element, rule.xi[point], rule.eta[point], out, this.componentCount * point);
    return out;
  }

  /**
   * Subtracts the effect of the thermal strain from the stress resultants at a point, and converts them to stresses.
   */
  private convertToStresses(element: number, xi: number, eta: number, out: Float64Array, at: number): void {
    const elasticity = this.elasticityOf(element);
    const rise = this.temperatureRiseAt(element, xi, eta);
    if (rise) {
      for (let i = 0; i < 3; i++) this.thermalStrain[i] = rise * elasticity.expansion[i];
      subtractProduct(elasticity.stiffness, this.thermalStrain, 0, out, at + SXX);
    }
    toStresses(elasticity, rise, out, at);
  }
}

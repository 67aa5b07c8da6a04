import { SXX, UX } from '../../../../app/physics/plane/fields';
import type { AreaRule } from '../../../fem/quadrature';
import type { Components } from '../../../fem/triangle-field';
import { toStresses } from '../../../materials/elasticity';
import type { MeshLocation } from '../../../mesh/locate';
import { Side } from '../../../mesh/side';
import { PlaneField } from '../problem/field';
import { displacementOnSide } from '../problem/side-basis';
import type { PlanePair } from './discretisations';

/**
 * The field of the static equilibrium solution. The equilibrium model has displacements only on the sides of its
 * elements, so the displacements inside an element are taken from the displacement solution.
 */
export class StaticEquilibriumField extends PlaneField {
  override readonly hasSideDisplacements = true;

  constructor(private readonly pair: PlanePair) {
    super(pair.setup, pair.loading);
  }

  sample(location: MeshLocation, out: Float64Array, wanted: Components): void {
    const { element, xi, eta } = location;
    if (wanted !== 'derived')
      this.pair.displacementModel.elements.sample(this.pair.displacement.values, location, out, 'primary');
    if (wanted === 'primary') return;
    this.pair.equilibriumModel.stressAt(this.pair.equilibrium, location, out, SXX);
    toStresses(this.elasticityOf(element), this.temperatureRiseAt(element, xi, eta), out, 0);
  }

  sampleAll(element: number, rule: AreaRule, wanted: Components): Float64Array {
    const { equilibriumModel, equilibrium, displacementModel, displacement } = this.pair;
    const stride = this.componentCount;
    const out = this.bufferFor(rule);
    if (wanted !== 'derived')
      displacementModel.elements.sampleAll(displacement.values, element, rule, out, stride, 'primary');
    if (wanted === 'primary') return out;
    equilibriumModel.stressesOn(equilibrium, element, rule, out, SXX, stride);
    const elasticity = this.elasticityOf(element);
    for (let point = 0; point < rule.count; point++)
      toStresses(elasticity, this.temperatureRiseAt(element, rule.xi[point], rule.eta[point]), out, stride * point);
    return out;
  }

  override sampleSide(element: number, side: number, s: number, out: Float64Array, wanted: Components): void {
    const { equilibriumModel, equilibrium } = this.pair;
    super.sampleSide(element, side, s, out, wanted);
    // The spurious modes of unsplit triangles leave their side displacements undetermined.
    if (wanted === 'derived' || equilibriumModel.hasUnsplit) return;
    const point = new Side(this.mesh, side).point(s);
    out.set(displacementOnSide(equilibriumModel.basis, equilibrium.sides, side, point), UX);
  }
}

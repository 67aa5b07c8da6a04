import { SZZ } from '../../../../app/physics/plane/fields';
import type { AreaRule } from '../../../fem/quadrature';
import { TriangleField } from '../../../fem/triangle-field';
import type { Elasticity } from '../../../materials/elasticity';
import { mappingsOf } from '../../../mesh/element-mapping';
import type { MeshLoading } from './mesh-loading';
import type { PlaneProblem } from './setup';

/** The base class of the fields of both plane models. Their components are ux, uy, sxx, syy, sxy and szz. */
export abstract class PlaneField extends TriangleField {
  private buffer = new Float64Array(0);

  constructor(
    protected readonly setup: PlaneProblem,
    protected readonly loading: MeshLoading,
  ) {
    super(loading.mesh, SZZ + 1);
  }

  /** An array for the components at all points of a quadrature rule. The next call may return the same array. */
  protected bufferFor({ count }: AreaRule): Float64Array {
    if (this.buffer.length !== this.componentCount * count) this.buffer = new Float64Array(this.componentCount * count);
    return this.buffer;
  }

  protected elasticityOf(element: number): Elasticity {
    return this.setup.elasticity[this.mesh.faces[element]];
  }

  /** The rise in temperature at a point of an element. */
  protected temperatureRiseAt(element: number, xi: number, eta: number): number {
    if (!this.loading.loading.temperatureChanges.length) return 0;
    return this.loading.temperatureRiseAt(this.mesh.faces[element], mappingsOf(this.mesh)[element].position(xi, eta));
  }
}

import { cross, type Point } from '../../../../app/geometry/vector';
import { distanceOf, type PairDistance } from '../../../bounds/energy-products';
import type { Both } from '../../../fem/both';
import type { TriangleField, FieldSet } from '../../../fem/triangle-field';
import { nearestOnSides } from '../../../mesh/locate';
import { DisplacementField } from '../displacement/field';
import type { DisplacementModel } from '../displacement/model';
import { EquilibriumField } from '../equilibrium/field';
import type { EquilibriumModel, EquilibriumResult } from '../equilibrium/model';
import type { DisplacementResult } from '../pair/displacement-correction';
import { energyProducts } from '../pair/energy-products';
import type { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { relativeDisplacement } from '../problem/springs';

/** The fields of both models, at one time of a transient or in one mode of vibration. */
export class PairedFields extends EquilibriumField implements FieldSet {
  readonly fields: Both<TriangleField>;
  private distance?: PairDistance;

  constructor(
    setup: PlaneProblem,
    loading: MeshLoading,
    model: EquilibriumModel,
    sides: Float64Array,
    private readonly displacementModel: DisplacementModel,
    private readonly values: Float64Array,
  ) {
    super(setup, loading, model, sides);
    this.fields = [this, new DisplacementField(setup, loading, displacementModel, values)];
  }

  opening(at: Point): readonly [number, number] {
    const { mesh, model, displacementModel } = this;
    const sides = this.setup.problem.interfaces.flatMap(({ edges }) => edges.flatMap((edge) => mesh.edgeSides[edge]));
    const { side, point } = nearestOnSides(mesh, sides, at);
    const faces = { side, twin: mesh.twinOf(side) ?? side };
    return [
      cross(point.tangent, relativeDisplacement(model.basis, this.sides, faces, point)),
      cross(point.tangent, relativeDisplacement(displacementModel.basis, this.values, faces, point)),
    ];
  }

  /** Both solutions, with the equilibrium stresses of at least the given elements. */
  pairOn(elements: Iterable<number>): EquilibriumResult & DisplacementResult {
    return {
      ...this.resultOn(elements),
      displacementModel: this.displacementModel,
      displacement: { values: this.values },
    };
  }

  /** The distance between the two solutions in the energy norm. */
  gap(): PairDistance {
    if (this.distance) return this.distance;
    const pair = this.pairOn(this.mesh.faces.keys());
    this.distance = distanceOf(energyProducts(pair, pair));
    return this.distance;
  }
}

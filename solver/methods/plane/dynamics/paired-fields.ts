import { cross, type Point } from '../../../../app/geometry/vector';
import { SXX, SZZ } from '../../../../app/physics/plane';
import { sumOf } from '../../../linalg/dense';
import type { AreaRule } from '../../../fem/quadrature';
import { nearestOnSides, locationOnSide, type MeshLocation } from '../../../mesh/locate';
import type { Sample } from '../../../contracts/static';
import type { DisplacementModel } from '../displacement/model';
import { subtractProduct, toStresses } from '../../../materials/elasticity';
import { EquilibriumFields } from '../equilibrium/fields';
import type { EquilibriumModel } from '../equilibrium/model';
import type { MeshLoading } from '../problem/mesh-loading';
import { energyProducts } from '../pair/products';
import type { PlaneProblem } from '../problem/setup';
import { stretchOf } from '../problem/springs';

const COMPONENTS = SZZ + 1;

/** Both models at one instant of a transient, or in one mode. */
export class PairedFields extends EquilibriumFields {
  private gaps?: { error: number; norm: number; squares: Float64Array };

  constructor(
    setup: PlaneProblem,
    loading: MeshLoading,
    model: EquilibriumModel,
    sides: Float64Array,
    private readonly other: DisplacementModel,
    private readonly values: Float64Array,
  ) {
    super(setup, loading, model, sides);
  }

  private completeOther(element: number, xi: number, eta: number, values: Float64Array, at: number): void {
    const elasticity = this.setup.elasticity[this.mesh.faces[element]];
    const rise = this.riseAt(element, xi, eta);
    if (rise)
      subtractProduct(
        elasticity.stiffness,
        elasticity.expansion.map((strain) => rise * strain),
        0,
        values,
        at + SXX,
      );
    toStresses(elasticity, rise, values, at);
  }

  override sample(location: MeshLocation, out: Sample): void {
    super.sample(location, out);
    this.other.elements.sample(this.values, location, out.displacement);
    this.completeOther(location.element, location.xi, location.eta, out.displacement, 0);
  }

  override sampleAll(element: number, rule: AreaRule): Sample {
    const { equilibrium } = super.sampleAll(element, rule);
    const displacement = new Float64Array(equilibrium.length);
    this.other.elements.sampleAll(this.values, element, rule, displacement, COMPONENTS);
    for (let point = 0; point < rule.count; point++)
      this.completeOther(element, rule.xi[point], rule.eta[point], displacement, COMPONENTS * point);
    return { equilibrium, displacement };
  }

  override sampleSide(element: number, side: number, s: number, out: Sample): void {
    this.sample(locationOnSide(this.mesh, element, side, s), out);
    out.equilibrium.set(this.faceAt(element, side, s));
  }

  opening(at: Point): readonly [number, number] {
    const { mesh, model, other } = this;
    const sides = this.setup.problem.interfaces.flatMap(({ edges }) => edges.flatMap((edge) => mesh.edgeSides[edge]));
    const { side, point } = nearestOnSides(mesh, sides, at);
    const faces = { side, twin: mesh.twinOf(side) ?? side };
    return [
      cross(point.tangent, stretchOf(model.basis, this.sides, faces, point)),
      cross(point.tangent, stretchOf(other.basis, this.values, faces, point)),
    ];
  }

  /** The distance between the two stress fields, √(U + V), and each element's part of the squared distance. */
  gap(): { error: number; norm: number; squares: Float64Array } {
    if (this.gaps) return this.gaps;
    const pair = {
      ...this.balanced(this.mesh.faces.keys()),
      displacementModel: this.other,
      displacement: { values: this.values },
    };
    const { compatible, balanced, gaps } = energyProducts(pair, pair);
    return (this.gaps = {
      error: Math.sqrt(Math.abs(sumOf(gaps))),
      norm: Math.sqrt((compatible + balanced) / 2),
      squares: gaps,
    });
  }
}

// The solution of a cracked part as a function of position.
import type { Resultant } from '../../../../app/result/summary';
import type { FieldSet } from '../../../fem/triangle-field';
import { mappingsOf } from '../../../mesh/element-mapping';
import { Side } from '../../../mesh/side';
import { EquilibriumField } from '../equilibrium/field';
import { reactionsOf } from '../pair/reactions';
import { applyRigidMotionFit, RigidMotionFit } from '../pair/rigid-motion-fit';
import { MeshLoading } from '../problem/mesh-loading';
import { openingAt } from './opening';
import { forEachCohesivePoint, tractionOf, type CohesiveVector } from './state';
import type { CrackedStructure } from './structure';

/** The stresses and displacements of one state of a cracked part. */
export class CrackedField extends EquilibriumField {
  private displayedSides?: Float64Array;
  private resultants?: Map<string, Resultant>;

  constructor(
    readonly structure: CrackedStructure,
    readonly state: CohesiveVector,
  ) {
    const { mesh, setup, model, loadSets } = structure;
    super(setup, new MeshLoading(mesh, setup, loadSets.loadingAt(state.factors)), model, state.sides);
  }

  protected override unknownsOf(element: number): Float64Array {
    return this.structure.facesOf(element, this.state);
  }

  protected override placedUnknownsOf(element: number): Float64Array {
    return this.structure.facesOf(element, { sides: this.placedSides(), jumps: this.state.jumps });
  }

  /**
   * The displacements to be shown. A part without mass that is free to move gets the same rigid motion as in a static
   * analysis.
   */
  private placedSides(): Float64Array {
    const { mesh, model, setup } = this;
    if (this.displayedSides || !setup.rigid.free.length || this.structure.inertia)
      return this.displayedSides ?? this.sides;
    const sides = this.sides.slice();
    this.displayedSides = sides;
    const fit = new RigidMotionFit(setup.rigid);
    const perSide = 2 * (setup.degree + 1);
    mappingsOf(mesh).forEach(({ det }, element) => {
      const faces = this.unknownsOf(element);
      for (let local = 0; local < 3; local++) {
        const { middle } = new Side(mesh, mesh.elementSides[3 * element + local]);
        fit.add(mesh.faces[element], middle, [-faces[local * perSide], -faces[local * perSide + 1]], det);
      }
    });
    applyRigidMotionFit(
      fit,
      setup,
      (motion) => model.addMotion(sides, motion),
      (point) => this.misfit(point),
    );
    return sides;
  }

  get reactions(): Map<string, Resultant> {
    const { mesh, model } = this;
    if (this.resultants) return this.resultants;
    const equilibrated = this.resultOn([...mesh.segments.keys()].flatMap((side) => mesh.elementsAt(side)));
    const { sides: residual, largestForce } = this.structure.residualForces(this.state);
    this.resultants = reactionsOf({
      ...equilibrated,
      equilibrium: { ...equilibrated.equilibrium, ...model.reactions(residual), largestForce },
    });
    return this.resultants;
  }

  override storedEnergy(): number {
    const { state } = this;
    let energy = super.storedEnergy();
    forEachCohesivePoint(this.structure.cohesiveElements, (cohesive, index, { area }) => {
      for (const entry of [2 * index, 2 * index + 1])
        energy += (area * tractionOf(cohesive, state, entry) * state.jumps[entry]) / 2;
    });
    return energy;
  }
}

/** The field as the probes read it. The reactions and the forces in the bars are computed only if they are read. */
export function fieldSetOf(field: CrackedField): FieldSet {
  return {
    mesh: field.mesh,
    fields: [field],
    get bars() {
      return field.bars;
    },
    get reactions() {
      return field.reactions;
    },
    opening(at) {
      const quantity = openingAt(field.structure, at);
      // The contact condition holds at the cohesive points. The polynomial through them may be slightly negative
      // between them.
      const opening = Math.max(quantity.minOpening, quantity.read(field.state));
      return [opening, opening];
    },
  };
}

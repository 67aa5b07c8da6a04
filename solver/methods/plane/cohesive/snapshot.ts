import type { Point } from '../../../../app/geometry/vector';
import type { Resultant } from '../../../../app/result/summary';
import type { FieldSet } from '../../../fem/triangle-field';
import { mappingsOf } from '../../../mesh/element-mapping';
import { nearestOnSides } from '../../../mesh/locate';
import { Side } from '../../../mesh/side';
import { EquilibriumField } from '../equilibrium/fields';
import { RigidMotionFit, applyRigidMotionFit } from '../pair/placement';
import { reactionsOf } from '../pair/tractions';
import { MeshLoading } from '../problem/mesh-loading';
import type { Gauge } from './newton';
import { sideOfSeam, type Seam } from './seam';
import { eachPoint, tractionOf, type Motion } from './state';
import type { CrackedStructure } from './structure';

/** The polynomial through values at a seam's points, `stride` apart from `first` on. */
function alongSeam({ points }: Seam, values: ArrayLike<number>, first: number, stride: number, s: number): number {
  return points.reduce(
    (sum, own, i) =>
      sum +
      points.reduce(
        (term, other) => (other === own ? term : (term * (s - other.s)) / (own.s - other.s)),
        values[first + i * stride],
      ),
    0,
  );
}

/** The opening at a point of the given interfaces. */
export function openingGauge(
  { mesh, seams }: Pick<CrackedStructure, 'mesh' | 'seams'>,
  at: Point,
): Gauge & { least: number } {
  const sides = seams.filter(({ given }) => given).map((seam) => sideOfSeam(mesh, seam).side);
  const { side, point } = nearestOnSides(mesh, sides, at);
  const index = sides.indexOf(side);
  const seam = seams[index];
  return {
    isLength: true,
    least: seam.stiffness ? -Infinity : 0,
    read: ({ jumps }) => alongSeam(seam, jumps, 2 * index * seam.points.length, 2, point.s),
  };
}

/** The fields of one state of a cracked part. */
export class CrackedFields extends EquilibriumField implements FieldSet {
  readonly fields = [this] as const;
  private placed?: Float64Array;
  private resultants?: Map<string, Resultant>;

  constructor(
    readonly structure: CrackedStructure,
    readonly state: Motion,
  ) {
    const { mesh, setup, model, programme } = structure;
    super(setup, new MeshLoading(mesh, setup, programme.loadingAt(state.factors)), model, state.sides);
  }

  protected override unknownsOf(element: number): Float64Array {
    return this.structure.facesOf(element, this.state);
  }

  protected override placedUnknownsOf(element: number): Float64Array {
    return this.structure.facesOf(element, { sides: this.placedSides(), jumps: this.state.jumps });
  }

  /** A part that is free to move, and has no mass, is put where the static analysis would put it. */
  private placedSides(): Float64Array {
    const { mesh, model, setup } = this;
    if (this.placed || !setup.rigid.free.length || this.structure.inertia) return this.placed ?? this.sides;
    const sides = (this.placed = this.sides.slice());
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

  opening(at: Point): readonly [number, number] {
    const gauge = openingGauge(this.structure, at);
    // Contact holds at the seam's points; the polynomial through them may dip a little between.
    const opening = Math.max(gauge.least, gauge.read(this.state));
    return [opening, opening];
  }

  get reactions(): Map<string, Resultant> {
    const { mesh, model } = this;
    if (this.resultants) return this.resultants;
    const balanced = this.resultOn([...mesh.segments.keys()].flatMap((side) => mesh.elementsAt(side)));
    const { sides: residual, largestForce } = this.structure.imbalance(this.state);
    return (this.resultants = reactionsOf({
      ...balanced,
      equilibrium: { ...balanced.equilibrium, ...model.reactions(residual), largestForce },
    }));
  }

  override storedEnergy(): number {
    const { state } = this;
    let energy = super.storedEnergy();
    eachPoint(this.structure.seams, (seam, index, { area }) => {
      for (const entry of [2 * index, 2 * index + 1])
        energy += (area * tractionOf(seam, state, entry) * state.jumps[entry]) / 2;
    });
    return energy;
  }
}

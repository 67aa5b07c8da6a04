import { unit, type Point } from '../../app/geometry/vector';
import type { FieldDescription, PhysicsDescription } from '../../app/physics/description';
import { latticeOn } from '../fem/lattice';
import type { MeshLocation } from '../mesh/locate';
import { mappingsOf } from '../mesh/element-mapping';
import type { Fields, Sample, Solution } from '../contracts/static';

/** A field's value by the equilibrium model and by the displacement model. */
export type Reading = readonly [number, number];

export function newSample({ componentCount }: PhysicsDescription): Sample {
  return { equilibrium: new Float64Array(componentCount), displacement: new Float64Array(componentCount) };
}

/** Reads one field of a solution. */
export class FieldReader<Source extends Fields = Solution> {
  private readonly sample: Sample;

  constructor(
    readonly solution: Source,
    readonly field: FieldDescription,
    readonly physics: PhysicsDescription,
  ) {
    this.sample = newSample(physics);
  }

  at(location: MeshLocation): Reading {
    this.solution.sample(location, this.sample);
    return this.reading();
  }

  /** By each model, at the points that `lattice` gives. */
  onLattice(element: number, rings: number): [number[], number[]] {
    const rule = latticeOn(mappingsOf(this.solution.mesh)[element], rings);
    const { equilibrium, displacement } = this.solution.sampleAll(element, rule);
    const stride = this.sample.equilibrium.length;
    const values: [number[], number[]] = [[], []];
    for (let point = 0; point < rule.count; point++) {
      values[0].push(this.field.of(equilibrium, stride * point));
      values[1].push(this.field.of(displacement, stride * point));
    }
    return values;
  }

  onSide(element: number, side: number, s: number): Reading {
    this.solution.sampleSide(element, side, s, this.sample);
    return this.reading();
  }

  /** The direction in the plane of the displacement that the field measures at a point. */
  directionAt(location: MeshLocation): Point {
    const { movement, componentCount } = this.physics;
    this.solution.sample(location, this.sample);
    const [x = 0, y = 0] = movement.map((component) =>
      this.field.linear
        ? this.field.of(new Float64Array(componentCount).fill(1, component, component + 1), 0)
        : this.sample.displacement[component],
    );
    return unit([x, y]);
  }

  private reading(): Reading {
    return [this.field.of(this.sample.equilibrium, 0), this.field.of(this.sample.displacement, 0)];
  }
}

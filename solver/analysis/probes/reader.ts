import type { FieldDescription, PhysicsDescription } from '../../../app/physics/description';
import type { Spot } from '../../mesh/locate';
import type { Sample, Solution } from '../../physics';

/** A field's value by the equilibrium model and by the displacement model. */
export type Reading = readonly [number, number];

export function newSample({ componentCount }: PhysicsDescription): Sample {
  return { equilibrium: new Float64Array(componentCount), displacement: new Float64Array(componentCount) };
}

/** Reads one field of a solution. */
export class FieldReader {
  private readonly sample: Sample;

  constructor(
    readonly solution: Solution,
    readonly field: FieldDescription,
    physics: PhysicsDescription,
  ) {
    this.sample = newSample(physics);
  }

  at(spot: Spot): Reading {
    this.solution.sample(spot, this.sample);
    return this.reading();
  }

  onSide(element: number, side: number, s: number): Reading {
    this.solution.sampleSide(element, side, s, this.sample);
    return this.reading();
  }

  private reading(): Reading {
    return [this.field.of(this.sample.equilibrium, 0), this.field.of(this.sample.displacement, 0)];
  }
}

import { unit, type Point } from '../../app/geometry/vector';
import type { FieldDescription } from '../../app/model/field-description';
import type { PhysicsDescription } from '../../app/model/physics-description';
import type { Both } from '../fem/both';
import { latticeOn } from '../fem/lattice';
import { fromEach, type Components, type FieldSet } from '../fem/triangle-field';
import { mappingsOf } from '../mesh/element-mapping';
import type { MeshLocation } from '../mesh/locate';
import type { TriangleSolution } from './solution';

/** A value from the equilibrium solution and from the displacement solution. With one solution, the two are equal. */
export type Reading = Both<number>;

/** Reads one of the physics' fields, such as the von Mises stress, from each solution of a state. */
export class FieldReader<Source extends FieldSet = TriangleSolution> {
  private readonly components: Float64Array;
  private readonly wanted: Components;

  constructor(
    readonly solution: Source,
    readonly field: FieldDescription,
    readonly physics: PhysicsDescription,
  ) {
    this.components = new Float64Array(physics.componentCount);
    this.wanted = field.derivative ? 'derived' : 'primary';
  }

  at(location: MeshLocation): Reading {
    return fromEach(this.solution, (source) => {
      source.sample(location, this.components, this.wanted);
      return this.field.of(this.components, 0);
    });
  }

  /** The values at the points of an element's lattice, in the order of `latticePoints`. */
  onLattice(element: number, rings: number): Both<number[]> {
    const rule = latticeOn(mappingsOf(this.solution.mesh)[element], rings);
    return fromEach(this.solution, (source) => {
      const components = source.sampleAll(element, rule, this.wanted);
      const values: number[] = [];
      for (let point = 0; point < rule.count; point++)
        values.push(this.field.of(components, source.componentCount * point));
      return values;
    });
  }

  /** The values at the coordinate s, from −1 to 1, along one of an element's sides. */
  onSide(element: number, side: number, s: number): Reading {
    return fromEach(this.solution, (source) => {
      source.sampleSide(element, side, s, this.components, this.wanted);
      return this.field.of(this.components, 0);
    });
  }

  /**
   * The direction in which the field measures the displacement. For a single component this is the component's axis,
   * and for the magnitude it is the direction in which the given location moves.
   */
  directionAt(location: MeshLocation): Point {
    const { inPlaneComponents, componentCount } = this.physics;
    const { fields } = this.solution;
    fields[fields.length - 1].sample(location, this.components, 'primary');
    const [x = 0, y = 0] = inPlaneComponents.map((component) =>
      this.field.linear
        ? this.field.of(new Float64Array(componentCount).fill(1, component, component + 1), 0)
        : this.components[component],
    );
    return unit([x, y]);
  }
}

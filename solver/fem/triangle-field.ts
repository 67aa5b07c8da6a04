// Solutions on a mesh of triangles. They can be read by element and local coordinates, which needs no search.
import type { Point, Vector3 } from '../../app/geometry/vector';
import type { Resultant } from '../../app/result/summary';
import { mappingsOf } from '../mesh/element-mapping';
import { locate, locationOnSide, type MeshLocation } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import type { Both } from './both';
import type { Field } from './field';
import { latticeOn, nodeAt } from './lattice';
import type { AreaRule } from './quadrature';
import { divisionsOf } from './triangle-display';

/**
 * Which components a caller needs: the primary unknowns (displacements or the temperature), those derived from them
 * (stresses or heat flows), or all. A field may save time by leaving the others undefined.
 */
export type Components = 'primary' | 'derived' | 'all';

export abstract class TriangleField implements Field {
  /** Whether `sampleSide` gives displacements that belong to the side, and differ from those inside the element. */
  readonly hasSideDisplacements: boolean = false;

  constructor(
    readonly mesh: Mesh,
    readonly componentCount: number,
  ) {}

  abstract sample(location: MeshLocation, out: Float64Array, wanted: Components): void;

  /** The components at all points of a rule, point by point. The next call may overwrite the result. */
  abstract sampleAll(element: number, rule: AreaRule, wanted: Components): Float64Array;

  /** The components at the point s, from −1 to 1, of one of an element's sides. */
  sampleSide(element: number, side: number, s: number, out: Float64Array, wanted: Components): void {
    this.sample(locationOnSide(this.mesh, element, side, s), out, wanted);
  }

  /** On a side or a corner, where stresses may jump, this gives the value in one of the elements that meet there. */
  evaluate([x, y]: Vector3): Float64Array | undefined {
    const [location] = locate(this.mesh, [x, y]);
    if (!location) return undefined;
    const components = new Float64Array(this.componentCount);
    this.sample(location, components, 'all');
    return components;
  }

  displayValues(budget?: number): Float32Array {
    const divisions = divisionsOf(this.mesh, budget);
    const perElement = 3 * nodeAt(divisions + 1, 0) * this.componentCount;
    const values = new Float32Array(perElement * this.mesh.elementCount);
    mappingsOf(this.mesh).forEach((mapping, element) =>
      values.set(this.sampleAll(element, latticeOn(mapping, divisions), 'all'), element * perElement),
    );
    return values;
  }
}

/** A stiffener's bar along one side of the mesh. */
export interface StiffenerBar {
  name: string;
  side: number;
  area: number;
  strength?: number;
  /** The axial force at the point s of the side. With one solution, the two values are equal. */
  force(s: number): Both<number>;
}

/** All solutions for one state of the part: one load case, mode or time step. */
export interface FieldSet {
  mesh: Mesh;
  /** One solution, or the equilibrium and then the displacement solution of a pair. */
  fields: readonly [TriangleField] | readonly [TriangleField, TriangleField];
  bars?: StiffenerBar[];
  /** Absent if the reactions also depend on velocities and accelerations. */
  reactions?: Map<string, Resultant>;
  /** The normal opening at a point of an interface. Absent if the physics has no cracks. */
  opening?(at: Point): Both<number>;
}

/** Reads something from each solution of a state. If there is only one solution, its value is returned twice. */
export function fromEach<T>({ fields }: Pick<FieldSet, 'fields'>, read: (field: TriangleField) => T): Both<T> {
  const first = read(fields[0]);
  return [first, fields[1] ? read(fields[1]) : first];
}

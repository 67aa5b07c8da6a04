// Elastic supports and elastic interfaces, as springs distributed along the sides of the mesh:
//   K = ∫ Nᵀk N ds.
// Both models treat them alike. The force is the stiffness k times the model's own displacement of the side, measured
// from the ground or from the opposite side of the interface.
import { add, dot, leftNormal, scale, subtract, type Point } from '../../../../app/geometry/vector';
import type { BlockGroup } from '../../../linalg/system';
import { dotProduct } from '../../../linalg/vectors';
import type { Mesh } from '../../../mesh/mesh';
import { Side, type SidePoint, type SideSample } from '../../../mesh/side';
import type { BoundaryConditions, Spring } from './boundary-conditions';
import { displacementOnSide, type SideBasis } from './side-basis';

/** A side of the mesh that has a distributed spring. */
export interface SpringSide {
  side: number;
  /** The opposite side of an interface. It is absent for a spring that is attached to the ground. */
  twin?: number;
  stiffness: Point;
  samples: SideSample[];
}

/** The force per length that a spring exerts on a side with the given displacement. */
export function springForce({ stiffness }: Pick<Spring, 'stiffness'>, tangent: Point, displacement: Point): Point {
  const normal = leftNormal(tangent);
  return add(
    scale(normal, -stiffness[0] * dot(displacement, normal)),
    scale(tangent, -stiffness[1] * dot(displacement, tangent)),
  );
}

export function springSidesOf(
  mesh: Mesh,
  { springs, elasticInterfaces }: BoundaryConditions,
  degree: number,
): SpringSide[] {
  const along = (edge: number, stiffness: Point): SpringSide[] =>
    mesh.edgeSides[edge].map((side) => ({ side, stiffness, samples: new Side(mesh, side).samples(degree) }));
  return [
    ...springs.flatMap((onEdge, edge) => onEdge.flatMap(({ stiffness }) => along(edge, stiffness))),
    ...[...elasticInterfaces]
      .flatMap(([edge, stiffness]) => along(edge, stiffness))
      .map((spring) => ({ ...spring, twin: mesh.twinOf(spring.side) })),
  ];
}

/** The displacement of a side relative to its twin, or to the ground if it has no twin. */
export function relativeDisplacement(
  basis: SideBasis,
  values: Float64Array,
  { side, twin }: Pick<SpringSide, 'side' | 'twin'>,
  point: SidePoint,
): Point {
  const displacement = displacementOnSide(basis, values, side, point);
  return twin === undefined ? displacement : subtract(displacement, displacementOnSide(basis, values, twin, point));
}

export class SpringBlocks implements BlockGroup {
  readonly count: number;
  private readonly matrices: Float64Array[];

  constructor(
    private readonly mesh: Mesh,
    readonly springSides: SpringSide[],
    private readonly basis: SideBasis,
  ) {
    this.count = springSides.length;
    this.matrices = springSides.map((spring, block) => {
      const size = this.dofs(block).length;
      const matrix = new Float64Array(size * size);
      for (const sample of spring.samples) {
        const own = basis.shapeFunctions(sample);
        const functions = spring.twin === undefined ? own : [...own, ...own.map((shape) => scale(shape, -1))];
        functions.forEach((displacement, i) => {
          const force = springForce(spring, sample.tangent, displacement);
          functions.forEach((shape, j) => (matrix[i * size + j] -= sample.weight * sample.speed * dot(force, shape)));
        });
      }
      return matrix;
    });
  }

  host(block: number): number {
    return this.mesh.elementsAt(this.springSides[block].side)[0];
  }

  dofs(block: number): number[] {
    const { side, twin } = this.springSides[block];
    return [...this.basis.dofs(side), ...(twin === undefined ? [] : this.basis.dofs(twin))];
  }

  matrix(block: number): Float64Array {
    return this.matrices[block];
  }

  subtractInternalForces(values: Float64Array, forces: Float64Array): void {
    this.matrices.forEach((matrix, block) => {
      const dofs = this.dofs(block);
      const local = Float64Array.from(dofs, (dof) => values[dof]);
      dofs.forEach((dof, i) => (forces[dof] -= dotProduct(matrix, i * dofs.length, local, 0, dofs.length)));
    });
  }
}

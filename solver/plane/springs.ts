// Elastic supports. Both models treat them alike: the spring's force is its stiffness times that model's own
// displacement of the side.
import { add, dot, leftNormal, scale, type Point } from '../../app/geometry/vector';
import { dotProduct } from '../linalg/dense';
import type { BlockGroup } from '../linalg/system';
import type { Mesh } from '../mesh/mesh';
import { Side, type SideSample } from '../mesh/side';
import type { Restraints, Spring } from './restraints';
import type { SideBasis } from './side-basis';

export interface SprungSide {
  side: number;
  stiffness: Point;
  samples: SideSample[];
}

/** The force per length of a spring on a side that has moved. */
export function springForce({ stiffness }: Pick<Spring, 'stiffness'>, tangent: Point, moved: Point): Point {
  const normal = leftNormal(tangent);
  return add(scale(normal, -stiffness[0] * dot(moved, normal)), scale(tangent, -stiffness[1] * dot(moved, tangent)));
}

export function sprungSides(mesh: Mesh, { springs }: Restraints, degree: number): SprungSide[] {
  return springs.flatMap((onEdge, edge) =>
    onEdge.flatMap(({ stiffness }) =>
      mesh.edgeSides[edge].map((side) => ({ side, stiffness, samples: new Side(mesh, side).samples(degree) })),
    ),
  );
}

export class SpringBlocks implements BlockGroup {
  readonly count: number;
  private readonly matrices: Float64Array[];

  constructor(
    private readonly mesh: Mesh,
    private readonly sprung: SprungSide[],
    private readonly basis: SideBasis,
  ) {
    this.count = sprung.length;
    this.matrices = sprung.map((spring) => {
      const size = basis.dofs(spring.side).length;
      const matrix = new Float64Array(size * size);
      for (const sample of spring.samples) {
        const shapes = basis.shapes(sample);
        shapes.forEach((moved, i) => {
          const force = springForce(spring, sample.tangent, moved);
          shapes.forEach((shape, j) => (matrix[i * size + j] -= sample.weight * sample.speed * dot(force, shape)));
        });
      }
      return matrix;
    });
  }

  host(block: number): number {
    return this.mesh.elementsAt(this.sprung[block].side)[0];
  }

  dofs(block: number): number[] {
    return this.basis.dofs(this.sprung[block].side);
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

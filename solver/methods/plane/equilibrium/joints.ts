import { add, dot, leftNormal, scale, type Point } from '../../../../app/geometry/vector';
import type { Constraints } from '../../../linalg/constraints';
import { spansPlane } from '../../../mesh/corners';
import type { Mesh } from '../../../mesh/mesh';
import type { Bar } from '../problem/bars';
import type { BoundaryConditions } from '../problem/boundary-conditions';
import type { PlaneLoading } from '../problem/loading';
import { endConditions, type EndCondition } from '../problem/side-conditions';
import type { EquilibriumState } from './state';

interface Joint {
  dof: number;
  face: number;
  /** The directions of the bars and the Dirichlet conditions at the joint. */
  directions: Point[];
}

/**
 * The points at which the bars of the equilibrium model end, each with two degrees of freedom. The triangles cannot
 * carry a point force, so the equilibrium of a joint involves only bars, point loads and supports.
 */
export class Joints {
  private readonly joints = new Map<number, Joint>();
  private readonly rows: { condition: EndCondition['condition']; at: Point; direction: Point; row: number }[] = [];

  constructor(
    private readonly mesh: Mesh,
    bars: readonly Bar[],
    firstDof: number,
  ) {
    for (const { side, geometry } of bars) {
      for (const end of [0, 1]) {
        const point = mesh.sideEnds[2 * side + end];
        const joint = this.joints.get(point) ?? {
          dof: firstDof + this.dofCount,
          face: mesh.faces[mesh.elementsAt(side)[0]],
          directions: [],
        };
        joint.directions.push(geometry.point(2 * end - 1).tangent);
        this.joints.set(point, joint);
      }
    }
  }

  get dofCount(): number {
    return 2 * this.joints.size;
  }

  dofsAt(point: number): number[] {
    const joint = this.joints.get(point);
    return joint ? [joint.dof, joint.dof + 1] : [];
  }

  /**
   * Adds the joints' constraints. The end of a bar is attached to the part, so the Dirichlet conditions of an edge also
   * apply to a bar that ends on that edge.
   */
  constrain(boundaryConditions: BoundaryConditions, firstTie: number, constraints: Constraints): void {
    const along = ({ dof }: Joint, [x, y]: Point): [number, number][] => [
      [dof, x],
      [dof + 1, y],
    ];
    for (const { condition, point, direction } of this.joints.size
      ? endConditions(this.mesh, boundaryConditions)
      : []) {
      const joint = this.joints.get(point);
      if (!joint) continue;
      const at = this.mesh.point(point);
      this.rows.push({ condition, at, direction, row: constraints.rowCount });
      constraints.add(
        [...along(joint, direction), ...(condition.tie === undefined ? [] : [[firstTie + condition.tie, -1] as const])],
        (dof) => dof < firstTie,
      );
      joint.directions.unshift(direction);
    }
    // If all directions at a joint are parallel, it has no stiffness and no load across them, so that component is
    // fixed.
    for (const joint of this.joints.values())
      if (!spansPlane(joint.directions)) constraints.add(along(joint, leftNormal(joint.directions[0])));
  }

  addValues({ prescribed }: PlaneLoading, values: Float64Array): void {
    for (const { condition, at, direction, row } of this.rows)
      values[row] = prescribed.get(condition)?.at(at, direction) ?? 0;
  }

  addLoads({ pointLoads }: PlaneLoading, forces: Float64Array): void {
    for (const { vertex, force } of pointLoads)
      this.dofsAt(vertex).forEach((dof, axis) => (forces[dof] += force[axis]));
  }

  addMotion(values: Float64Array, displacementAt: (face: number, at: Point) => Point): void {
    for (const [point, { dof, face, directions }] of this.joints) {
      const displacement = displacementAt(face, this.mesh.point(point));
      const kept = spansPlane(directions) ? displacement : scale(directions[0], dot(displacement, directions[0]));
      values.set(add([values[dof], values[dof + 1]], kept), dof);
    }
  }

  /** The reactions at the joints, from the Lagrange multipliers of the constraints. */
  reactions(multipliers: Float64Array): EquilibriumState['jointReactions'] {
    return this.rows.map(({ condition, at, direction, row }) => ({
      condition,
      at,
      force: scale(direction, -multipliers[row]),
    }));
  }
}

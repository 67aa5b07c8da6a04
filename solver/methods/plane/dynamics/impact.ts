// When the velocity of a support jumps by Δv, a plane wave leaves it with the traction Z Δv, where Z = ρc is the
// impedance. In a slender part that force may die away within a fraction of a step, so that no step shows it.
import { facesOf } from '../../../../app/geometry/part';
import { leftNormal, type Point } from '../../../../app/geometry/vector';
import { bilinear } from '../../../materials/elasticity';
import type { Mesh } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import type { PlaneLoading } from '../problem/loading';
import { massesPerArea } from '../problem/mass';
import type { PlaneProblem } from '../problem/setup';

/** The impedance √(mass per area × modulus) per unit length of an edge with the normal n, for a movement along d. */
function impedance(setup: PlaneProblem, face: number, [nx, ny]: Point, [dx, dy]: Point): number {
  const strain = Float64Array.of(dx * nx, dy * ny, dx * ny + dy * nx);
  return Math.sqrt(
    massesPerArea(setup.problem)[face] * bilinear(setup.elasticity[face].stiffness, strain, 0, strain, 0),
  );
}

/**
 * The supports on curves start to move suddenly at these `velocities`. Returns the work that their first tractions do
 * on the `virtual` movement.
 */
export function impactForce(mesh: Mesh, setup: PlaneProblem, velocities: PlaneLoading, virtual: PlaneLoading): number {
  let force = 0;
  for (const restraint of setup.boundaryConditions.byEdge.flat()) {
    const velocity = velocities.prescribed.get(restraint);
    const movement = virtual.prescribed.get(restraint);
    if (!velocity || !movement) continue;
    const samples = mesh.edgeSides[restraint.edge].flatMap((side) => new Side(mesh, side).samples(setup.degree));
    for (const { at, tangent, speed, weight } of samples) {
      const direction = restraint.direction(tangent);
      const work = weight * speed * velocity.at(at, direction) * movement.at(at, direction);
      for (const face of facesOf(mesh.part.edges[restraint.edge]))
        force += work * impedance(setup, face, leftNormal(tangent), direction);
    }
  }
  return force;
}

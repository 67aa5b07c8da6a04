// Where a body that is free to move ends up. Stresses do not depend on it, but displacements do, so it is chosen
// without regard to the mesh: point supports are met first, and what freedom is left goes to a mean motion of zero.
import { Matrix, pseudoInverse, solve } from 'ml-matrix';
import { faceAt } from '../../../../app/geometry/part';
import { dot, type Point } from '../../../../app/geometry/vector';
import { areaRule } from '../../../fem/quadrature';
import type { Mesh } from '../../../mesh/mesh';
import { mappingsOf } from '../../../mesh/element-mapping';
import { Side } from '../../../mesh/side';
import { fanAt } from '../../../mesh/topology';
import type { DisplacementModel } from '../displacement/model';
import type { EquilibriumModel } from '../equilibrium/model';
import type { PlaneLoading } from '../problem/loading';
import type { PointCondition } from '../problem/boundary-conditions';
import type { RigidMotion, RigidMotions } from '../problem/rigid';
import type { PlaneProblem } from '../problem/setup';
import { displacementOnSide } from '../problem/side-basis';

/** Least squares for the amounts of the free motions, with the equations given one at a time. */
export class Fit {
  readonly normal: Matrix;
  readonly right: Matrix;

  constructor(private readonly rigid: RigidMotions) {
    this.normal = Matrix.zeros(rigid.free.length, rigid.free.length);
    this.right = Matrix.zeros(rigid.free.length, 1);
  }

  add(face: number, at: Point, wanted: Point, weight: number): void {
    const moves = this.rigid.free.map((motion) => this.rigid.displacement(motion, face, at));
    moves.forEach((move, i) => {
      if (!move[0] && !move[1]) return;
      this.right.set(i, 0, this.right.get(i, 0) + weight * dot(move, wanted));
      moves.forEach((other, j) => this.normal.set(i, j, this.normal.get(i, j) + weight * dot(move, other)));
    });
  }

  motion(amounts: Matrix = solve(this.normal, this.right)): RigidMotion {
    const { free } = this.rigid;
    return free[0].map((_, dof) => free.reduce((sum, motion, i) => sum + amounts.get(i, 0) * motion[dof], 0));
  }
}

/** By how much the displacement at a point support falls short of its value. */
export function pointMisfit(
  mesh: Mesh,
  { movements }: PlaneLoading,
  displacement: Float64Array,
  restraint: PointCondition,
): number {
  const { vertex, direction } = restraint;
  const fan = fanAt(mesh, vertex);
  return (
    (movements.get(restraint)?.at(mesh.point(vertex), direction) ?? 0) -
    dot([displacement[2 * fan], displacement[2 * fan + 1]], direction)
  );
}

/** The free motion whose displacements, taken as a force per area, cancel these works on the free motions. */
export function inertiaRelief(mesh: Mesh, rigid: RigidMotions, works: number[]): RigidMotion {
  const fit = new Fit(rigid);
  mappingsOf(mesh).forEach((mapping, element) => {
    const { weight, xi, eta } = areaRule(mapping, mapping.curved ? 5 : 1);
    weight.forEach((share, point) =>
      fit.add(mesh.faces[element], mapping.position(xi[point], eta[point]), [0, 0], share * mapping.det),
    );
  });
  return fit.motion(solve(fit.normal, Matrix.columnVector(works).mul(-1)));
}

/** Adds a free motion to the displacement solution. */
export function place(
  model: DisplacementModel,
  setup: PlaneProblem,
  loading: PlaneLoading,
  displacement: Float64Array,
): void {
  const { mesh } = model;
  const fit = new Fit(setup.rigid);
  mappingsOf(mesh).forEach((mapping, element) => {
    const rule = areaRule(mapping, model.degree - 1);
    const moved = model.elements.displacements(element, displacement, rule);
    rule.weight.forEach((weight, point) => {
      const at = mapping.position(rule.xi[point], rule.eta[point]);
      fit.add(mesh.faces[element], at, [-moved[2 * point], -moved[2 * point + 1]], weight * mapping.det);
    });
  });
  const misfit = (point: PointCondition): number => pointMisfit(mesh, loading, displacement, point);
  settle(fit, setup, (motion) => model.addMotion(displacement, motion), misfit);
}

/** Moves a solution by the fit, and then by the least that meets the point supports. */
export function settle(
  fit: Fit,
  { rigid, restraints: { idle: points }, problem: { part } }: PlaneProblem,
  move: (motion: RigidMotion) => unknown,
  misfit: (point: PointCondition) => number,
): void {
  move(fit.motion());
  if (!points.length) return;

  // The motion of least mean square that meets the point supports: M⁻¹Aᵀ (A M⁻¹Aᵀ)⁺ b.
  const reach = new Matrix(
    points.map(({ vertex, direction }) =>
      rigid.free.map((motion) => {
        const along = dot(rigid.displacement(motion, faceAt(part, vertex), part.vertices[vertex].at), direction);
        return Math.abs(along) > 1e-9 ? along : 0;
      }),
    ),
  );
  const spread = solve(fit.normal.clone().div(fit.normal.max()), reach.transpose());
  const misfits = Matrix.columnVector(points.map(misfit));
  move(fit.motion(spread.mmul(pseudoInverse(reach.mmul(spread), 1e-11)).mmul(misfits)));
}

/** Adds the free motion that brings the equilibrium model's sides closest to the displacement solution. */
export function follow(
  model: EquilibriumModel,
  sides: Float64Array,
  leader: DisplacementModel,
  displacement: Float64Array,
  rigid: RigidMotions,
): void {
  const { mesh } = model;
  const fit = new Fit(rigid);
  for (const index of mesh.segments.keys()) {
    for (const sample of new Side(mesh, index).samples(model.degree)) {
      const [x, y] = displacementOnSide(leader.basis, displacement, index, sample);
      const [ownX, ownY] = displacementOnSide(model.basis, sides, index, sample);
      fit.add(mesh.faces[mesh.elementsAt(index)[0]], sample.at, [x - ownX, y - ownY], sample.weight * sample.speed);
    }
  }
  model.addMotion(sides, fit.motion());
}

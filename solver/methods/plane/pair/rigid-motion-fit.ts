// Chooses the rigid-body motion of a part that is free to move. The stresses do not depend on this motion, but the
// displacements do, so the choice must not depend on the mesh. The point supports are satisfied first, and the mean of
// any motion that is still free is set to zero.
import { Matrix, pseudoInverse, solve } from 'ml-matrix';
import { dot, type Point } from '../../../../app/geometry/vector';
import { areaRule } from '../../../fem/quadrature';
import { mappingsOf } from '../../../mesh/element-mapping';
import type { Mesh } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import { fanAt } from '../../../mesh/topology';
import type { DisplacementModel } from '../displacement/model';
import type { EquilibriumModel } from '../equilibrium/model';
import type { PointCondition } from '../problem/boundary-conditions';
import type { PlaneLoading } from '../problem/loading';
import { NEGLIGIBLE_MOTION, type RigidMotion, type RigidMotions } from '../problem/rigid-motions';
import type { PlaneProblem } from '../problem/setup';
import { displacementOnSide } from '../problem/side-basis';

/**
 * Singular values below this threshold are rounding error. They arise where several point supports fix the same motion.
 */
const PSEUDO_INVERSE_THRESHOLD = 1e-11;
/** The degree of the quadrature rule on a curved element, where the integrand is not a polynomial. */
const CURVED_RULE_DEGREE = 5;

/** A weighted least-squares fit of the free rigid-body motions to displacements that are added point by point. */
export class RigidMotionFit {
  /** The matrix of the normal equations. `rightHandSide` is their right-hand side. */
  readonly normal: Matrix;
  readonly rightHandSide: Matrix;

  constructor(private readonly rigid: RigidMotions) {
    this.normal = Matrix.zeros(rigid.free.length, rigid.free.length);
    this.rightHandSide = Matrix.zeros(rigid.free.length, 1);
  }

  add(face: number, at: Point, target: Point, weight: number): void {
    const modes = this.rigid.free.map((motion) => this.rigid.displacement(motion, face, at));
    modes.forEach((mode, i) => {
      if (!mode[0] && !mode[1]) return;
      this.rightHandSide.set(i, 0, this.rightHandSide.get(i, 0) + weight * dot(mode, target));
      modes.forEach((other, j) => this.normal.set(i, j, this.normal.get(i, j) + weight * dot(mode, other)));
    });
  }

  motion(amplitudes: Matrix = solve(this.normal, this.rightHandSide)): RigidMotion {
    const { free } = this.rigid;
    return free[0].map((_, dof) => free.reduce((sum, motion, i) => sum + amplitudes.get(i, 0) * motion[dof], 0));
  }
}

/** The prescribed displacement at a point support minus the computed one. */
export function pointMisfit(
  mesh: Mesh,
  { prescribed }: PlaneLoading,
  displacement: Float64Array,
  condition: PointCondition,
): number {
  const { vertex, direction } = condition;
  const fan = fanAt(mesh, vertex);
  return (
    (prescribed.get(condition)?.at(mesh.point(vertex), direction) ?? 0) -
    dot([displacement[2 * fan], displacement[2 * fan + 1]], direction)
  );
}

/** The free motion whose displacements, applied as a force per area, cancel the given works on the free motions. */
export function inertiaRelief(mesh: Mesh, rigid: RigidMotions, works: number[]): RigidMotion {
  const fit = new RigidMotionFit(rigid);
  mappingsOf(mesh).forEach((mapping, element) => {
    const { weight, xi, eta } = areaRule(mapping, mapping.curved ? CURVED_RULE_DEGREE : 1);
    weight.forEach((share, point) =>
      fit.add(mesh.faces[element], mapping.position(xi[point], eta[point]), [0, 0], share * mapping.det),
    );
  });
  return fit.motion(solve(fit.normal, Matrix.columnVector(works).mul(-1)));
}

/** Adds to the displacement solution the free motion that satisfies the point supports and removes the mean motion. */
export function fixRigidMotion(
  model: DisplacementModel,
  setup: PlaneProblem,
  loading: PlaneLoading,
  displacement: Float64Array,
): void {
  const { mesh } = model;
  const fit = new RigidMotionFit(setup.rigid);
  mappingsOf(mesh).forEach((mapping, element) => {
    const rule = areaRule(mapping, model.degree - 1);
    const computed = model.elements.displacements(element, displacement, rule);
    rule.weight.forEach((weight, point) => {
      const at = mapping.position(rule.xi[point], rule.eta[point]);
      fit.add(mesh.faces[element], at, [-computed[2 * point], -computed[2 * point + 1]], weight * mapping.det);
    });
  });
  const misfit = (point: PointCondition): number => pointMisfit(mesh, loading, displacement, point);
  applyRigidMotionFit(fit, setup, (motion) => model.addMotion(displacement, motion), misfit);
}

/** Moves a solution by the fitted motion, and then by the smallest further motion that satisfies the point supports. */
export function applyRigidMotionFit(
  fit: RigidMotionFit,
  { rigid, boundaryConditions: { unloadedPoints } }: PlaneProblem,
  move: (motion: RigidMotion) => unknown,
  misfit: (point: PointCondition) => number,
): void {
  move(fit.motion());
  if (!unloadedPoints.length) return;

  // The motion of least mean square with A x = b is M⁻¹Aᵀ (A M⁻¹Aᵀ)⁺ b, where M is the normal matrix and b the misfits.
  const constraintMatrix = new Matrix(
    unloadedPoints.map((point) =>
      rigid.free.map((motion) => {
        const along = rigid.displacementAlong(motion, point);
        return Math.abs(along) > NEGLIGIBLE_MOTION ? along : 0;
      }),
    ),
  );
  const weightedTranspose = solve(fit.normal.clone().div(fit.normal.max()), constraintMatrix.transpose());
  const misfits = Matrix.columnVector(unloadedPoints.map(misfit));
  move(
    fit.motion(
      weightedTranspose
        .mmul(pseudoInverse(constraintMatrix.mmul(weightedTranspose), PSEUDO_INVERSE_THRESHOLD))
        .mmul(misfits),
    ),
  );
}

/** Adds to the equilibrium solution the free motion that brings its sides closest to the displacement solution. */
export function matchRigidMotion(
  model: EquilibriumModel,
  sides: Float64Array,
  displacementModel: DisplacementModel,
  displacement: Float64Array,
  rigid: RigidMotions,
): void {
  const { mesh } = model;
  const fit = new RigidMotionFit(rigid);
  for (const index of mesh.segments.keys()) {
    for (const sample of new Side(mesh, index).samples(model.degree)) {
      const [x, y] = displacementOnSide(displacementModel.basis, displacement, index, sample);
      const [ownX, ownY] = displacementOnSide(model.basis, sides, index, sample);
      fit.add(mesh.faces[mesh.elementsAt(index)[0]], sample.at, [x - ownX, y - ownY], sample.weight * sample.speed);
    }
  }
  model.addMotion(sides, fit.motion());
}

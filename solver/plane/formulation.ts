import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { dot } from '../../app/geometry/vector';
import type { Problem } from '../../app/model/problem';
import type { Warning } from '../../app/result/summary';
import type { Mesh } from '../mesh/mesh';
import type { Formulation } from '../physics';
import { CornerConditions } from './displacement/corner-conditions';
import type { Law } from './elasticity';
import { hasForces, hasMovements } from './loading';
import { MeshLoading } from './mesh-loading';
import { setUp, type Setup } from './setup';
import { singularities } from './singularities';
import { PlaneSolution } from './solution';

export class PlaneFormulation implements Formulation {
  readonly degree: number;
  readonly setup: Setup;

  constructor(problem: Problem, law: Law) {
    this.setup = setUp(problem, law);
    this.degree = this.setup.degree;
  }

  check(mesh: Mesh): Warning[] {
    const { restraints, loading, rigid, degree, problem } = this.setup;
    CornerConditions.check(mesh, restraints, loading);
    rigid.checkBalance(new MeshLoading(mesh, loading, degree + 1));
    const warnings = this.rigidMotionNote();
    if (!hasForces(loading) && !hasMovements(loading)) {
      warnings.push({ code: 'no-load', message: 'Nothing loads the part, so it has no stress.' });
    }
    if (degree > (problem.model.mesh.degree ?? degree)) {
      warnings.push({
        code: 'degree-raised',
        message: `Degree ${degree} is used, since degree 1 cannot balance a body force that varies.`,
      });
    }
    return warnings;
  }

  private rigidMotionNote(): Warning[] {
    const { rigid, restraints, problem } = this.setup;
    if (!rigid.free.length) return [];
    const reach = restraints.points.map(({ vertex, direction }) =>
      rigid.free.map((motion) =>
        dot(rigid.displacement(motion, rigid.faceAt(vertex), problem.part.vertices[vertex].at), direction),
      ),
    );
    const fixed = reach.length
      ? new SingularValueDecomposition(new Matrix(reach), { autoTranspose: true }).diagonal.filter(
          (value) => value > 1e-8,
        ).length
      : 0;
    const count = rigid.free.length - fixed;
    if (!count) return [];
    const { subject, action } = rigid.describe(rigid.free[0]);
    const freedom =
      rigid.free.length === 1
        ? `Nothing holds ${subject}, which could ${action}`
        : `The supports leave ${count} rigid ${count > 1 ? 'motions' : 'motion'} free`;
    return [
      {
        code: 'rigid-motion',
        message: `${freedom}; the loads are balanced, so displacements are given with the mean of that motion removed.`,
      },
    ];
  }

  singularities(mesh: Mesh): Map<number, number> {
    return singularities(mesh, this.setup);
  }

  solve(mesh: Mesh): PlaneSolution {
    return new PlaneSolution(mesh, this.setup);
  }
}

import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { InputError } from '../../../app/errors';
import { faceAt } from '../../../app/geometry/part';
import { dot } from '../../../app/geometry/vector';
import type { Problem } from '../../../app/model/problem';
import type { Warning } from '../../../app/result/summary';
import type { Mesh } from '../../mesh/mesh';
import { REFERENCE_MAPPING } from '../../mesh/element-mapping';
import type { StaticFormulation, Singularity } from '../../contracts/static';
import { adjointOf } from './pair/adjoint';
import { CornerConditions } from './displacement/corner-conditions';
import { scalarFunctions } from './displacement/tables';
import { DualModel } from './pair/dual-model';
import type { Law } from '../../materials/elasticity';
import { EquilibriumElement } from './equilibrium/element';
import { stressSpace } from './equilibrium/stress-space';
import { measureGap } from './pair/gap';
import { partsOf } from './problem/loading';
import { MeshLoading } from './problem/mesh-loading';
import { planeProblem, stressDegree, type PlaneProblem } from './problem/setup';
import { singularities } from './problem/singularities';
import { PlaneSolution, type Adjoints } from './pair/solution';

export class PlaneFormulation implements StaticFormulation {
  readonly degree: number;
  readonly setup: PlaneProblem;

  private kept?: { model: DualModel; adjoints: Map<string, ReturnType<Adjoints>> };

  constructor(
    problem: Problem,
    private readonly law: Law,
    earlier?: PlaneProblem,
  ) {
    this.setup = planeProblem(problem, law, earlier);
    this.degree = this.setup.degree;
  }

  reloaded(problem: Problem): PlaneFormulation | undefined {
    const next = new PlaneFormulation(problem, this.law, this.setup);
    if (next.degree !== this.degree || stressDegree(next.setup) !== stressDegree(this.setup)) return undefined;
    next.kept = this.kept;
    this.kept = undefined;
    if (next.kept) next.kept.model.setup = next.setup;
    return next;
  }

  prepare(): void {
    const space = stressSpace(this.degree, this.setup.problem.model.mesh.element !== 'plain');
    new EquilibriumElement(space, REFERENCE_MAPPING, this.setup.elasticity[0]).stiffness();
    scalarFunctions(this.degree + 1).products(REFERENCE_MAPPING);
  }

  release(): void {
    this.kept?.model.release();
    this.kept = undefined;
  }

  check(mesh: Mesh): Warning[] {
    const { restraints, loadings, rigid, degree, problem } = this.setup;
    loadings.forEach((loading, index) => {
      try {
        const conflict = CornerConditions.conflict(mesh, restraints, loading);
        if (conflict) throw conflict;
        rigid.checkBalance(new MeshLoading(mesh, this.setup, loading));
      } catch (error) {
        const { kind, name } = problem.scenarios[index];
        throw index && error instanceof InputError
          ? new InputError(`In ${kind} "${name}": ${error.message}`, error.place)
          : error;
      }
    });
    const warnings = this.rigidMotionNote();
    if (!Object.values(partsOf(loadings[0])).some(Boolean))
      warnings.push({ code: 'no-load', message: 'Nothing loads the part, so it has no stress.' });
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
    const { part } = problem;
    if (!rigid.free.length) return [];
    const reach = restraints.idle.map(({ vertex, direction }) =>
      rigid.free.map((motion) =>
        dot(rigid.displacement(motion, faceAt(part, vertex), part.vertices[vertex].at), direction),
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

  singularities(mesh: Mesh): Map<number, Singularity> {
    return singularities(mesh, this.setup);
  }

  solve(mesh: Mesh): PlaneSolution[] {
    if (this.kept?.model.mesh !== mesh) {
      // A model is refused when it is made, and takes its memory when it is first solved.
      const fresh = new DualModel(mesh, this.setup);
      this.release();
      this.kept = { model: fresh, adjoints: new Map() };
    }
    const { model, adjoints: known } = this.kept;
    const solveAdjoint: Adjoints = (probe) => {
      const loading = adjointOf(this.setup, mesh, probe);
      if (typeof loading !== 'object') return loading;
      const pair = model.solve(loading);
      return { pair, gap: measureGap(pair) };
    };
    const adjoints: Adjoints = (probe) => {
      if (!known.has(probe.name)) known.set(probe.name, solveAdjoint(probe));
      return known.get(probe.name);
    };
    return this.setup.loadings.map((loading) => new PlaneSolution(model, loading, adjoints));
  }
}

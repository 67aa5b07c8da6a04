import { InputError } from '../../../app/errors';
import type { Problem } from '../../../app/problem/problem';
import type { Warning } from '../../../app/result/summary';
import type { DualSolver } from '../../bounds/dual-pair';
import type { DualProblem } from '../../dual-analysis/dual-problem';
import type { PieceMechanics } from '../../dual-analysis/piece-bounds';
import { HIGHEST_EXACT_DEGREE } from '../../fem/side-quadrature';
import type { Law } from '../../materials/elasticity';
import { REFERENCE_MAPPING } from '../../mesh/element-mapping';
import type { Mesh } from '../../mesh/mesh';
import type { Singularity } from '../../singularities/singularity';
import { CornerConditions } from './displacement/corner-conditions';
import { scalarShapeFunctions } from './displacement/shape-functions';
import { EquilibriumElement } from './equilibrium/element';
import { stressSpace } from './equilibrium/stress-space';
import { PlaneDiscretisations, type PlanePair } from './pair/discretisations';
import { planePieces } from './pair/pieces';
import { planeResults, planeSolver } from './pair/solution';
import { partsOf, type PlaneLoading } from './problem/loading';
import { MeshLoading } from './problem/mesh-loading';
import { planeProblem, stressDegree, type PlaneProblem } from './problem/setup';
import { singularities } from './problem/singularities';
import { rigidMotionWarnings } from './problem/warnings';

/** The static problem of a plane part. */
export class PlaneStatics implements DualProblem<PlaneDiscretisations, PlaneLoading, PlanePair> {
  readonly setup: PlaneProblem;
  readonly degree: number;
  readonly loadings: readonly PlaneLoading[];
  readonly resultsOf = planeResults;

  constructor(
    readonly problem: Problem,
    private readonly law: Law,
    earlier?: PlaneProblem,
  ) {
    this.setup = planeProblem(problem, law, { earlier });
    this.degree = this.setup.degree;
    this.loadings = this.setup.loadings;
  }

  withLoadsOf(problem: Problem): PlaneStatics | undefined {
    const next = new PlaneStatics(problem, this.law, this.setup);
    // The degrees are chosen to represent the loads exactly, so different loads may need different elements.
    // A temperature that is not a polynomial has quadrature points of its own, which the kept adjoints do not share.
    const hasSameRules =
      stressDegree(next.setup) === stressDegree(this.setup) && stressDegree(this.setup) <= HIGHEST_EXACT_DEGREE;
    return next.degree === this.degree && hasSameRules ? next : undefined;
  }

  /** Computes the reference integrals of both elements, which are cached and do not depend on the mesh. */
  prepare(): void {
    const space = stressSpace(this.degree, this.setup.problem.model.mesh.element !== 'plain');
    new EquilibriumElement(space, REFERENCE_MAPPING, this.setup.elasticity[0]).stiffness();
    scalarShapeFunctions(this.degree + 1).gradientProducts(REFERENCE_MAPPING);
  }

  check(mesh: Mesh): Warning[] {
    const { boundaryConditions, loadings, rigid, degree, problem } = this.setup;
    loadings.forEach((loading, index) => {
      try {
        const conflict = CornerConditions.conflict(mesh, boundaryConditions, loading);
        if (conflict) throw conflict;
        rigid.checkBalance(new MeshLoading(mesh, this.setup, loading));
      } catch (error) {
        const { kind, name } = problem.scenarios[index];
        throw index && error instanceof InputError
          ? new InputError(`In ${kind} "${name}": ${error.message}`, error.place)
          : error;
      }
    });
    const warnings = rigidMotionWarnings(this.setup);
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

  singularities(mesh: Mesh): Map<number, Singularity> {
    return singularities(mesh, this.setup);
  }

  discretise(mesh: Mesh): PlaneDiscretisations {
    return new PlaneDiscretisations(mesh, this.setup);
  }

  solverOn(models: PlaneDiscretisations): DualSolver<PlaneLoading, PlanePair> {
    return planeSolver(this.setup, models);
  }

  piecesOn(models: PlaneDiscretisations): PieceMechanics<PlaneLoading, PlanePair> {
    return planePieces(this.setup, models);
  }

  async deck(mesh: Mesh): Promise<string> {
    return (await import('./deck')).deckOf(this.setup, mesh);
  }
}

// The static problem of any theory with a scalar field.
import { isDeepStrictEqual } from 'node:util';
import type { Problem } from '../../app/problem/problem';
import type { Warning } from '../../app/result/summary';
import type { BoundedSolution } from '../bounds/bounded-solution';
import type { DualSolver } from '../bounds/dual-pair';
import { geometryCaveat } from '../bounds/geometry';
import type { DualProblem, PairResults } from '../dual-analysis/dual-problem';
import type { PieceMechanics } from '../dual-analysis/piece-bounds';
import { HIGHEST_EXACT_DEGREE } from '../fem/side-quadrature';
import type { Mesh } from '../mesh/mesh';
import type { Singularity } from '../singularities/singularity';
import { scalarAdjointLoads } from './adjoint';
import { ambientOf } from './boundary-conditions';
import { checkAgreement } from './dirichlet-constraints';
import { ScalarDiscretisation } from './discretisation';
import { elementTypesOf } from './element-types';
import { checkLoadBalance } from './free-motions';
import { junctionNotes } from './junctions';
import { partsOf, type ScalarLoading } from './loading';
import { checkReactions, SCALAR_MEASURES } from './measures';
import { scalarPieces } from './pieces';
import type { ScalarProblem, ScalarProblemWithNotes } from './setup';
import { ScalarDiscretisations, type StaticScalarPair } from './static-solver';

/**
 * Whether two problems put the same terms for convection and contact into the matrices. The quadrature rule on a
 * convection edge depends on the ambient temperature, so this temperature must be a polynomial of the same degree in
 * both.
 */
function haveSameRobinTerms(first: ScalarProblem, second: ScalarProblem): boolean {
  const ambientDegrees = ({ robinConditions, problem }: ScalarProblem): number[] =>
    robinConditions.map((robin) => ambientOf(problem, robin)?.degree ?? 0);
  return (
    isDeepStrictEqual(
      [first.robinConditions, ambientDegrees(first)],
      [second.robinConditions, ambientDegrees(second)],
    ) && ambientDegrees(first).every((degree) => degree <= HIGHEST_EXACT_DEGREE)
  );
}

/** The static problem of a plate, or the steady problem of conduction. */
export class ScalarStatics implements DualProblem<ScalarDiscretisations, ScalarLoading, StaticScalarPair> {
  readonly degree: number;
  readonly loadings: readonly ScalarLoading[];
  private readonly setup: ScalarProblem;
  private readonly notes: Warning[];

  /** `setUp` chooses the theory and its degree for a problem. */
  constructor(
    readonly problem: Problem,
    private readonly setUp: (problem: Problem) => ScalarProblemWithNotes,
  ) {
    const { setup, notes } = setUp(problem);
    this.setup = setup;
    this.notes = notes;
    this.degree = setup.theory.degree;
    this.loadings = setup.loadings;
  }

  withLoadsOf(problem: Problem): ScalarStatics | undefined {
    const next = new ScalarStatics(problem, this.setUp);
    if (next.degree !== this.degree || !haveSameRobinTerms(this.setup, next.setup)) return undefined;
    // The theory does not depend on the loads. Keeping the same object reuses the element types that are cached for it.
    next.setup.theory = this.setup.theory;
    return next;
  }

  prepare(): void {
    elementTypesOf(this.setup.theory);
  }

  check(mesh: Mesh): Warning[] {
    const { setup } = this;
    const { loadings, theory } = setup;
    checkAgreement(mesh, setup, loadings);
    const warnings = [...this.notes, ...junctionNotes(mesh, setup)];
    if (setup.freeMotions.length) {
      const model = new ScalarDiscretisation(mesh, setup, elementTypesOf(theory).displacement);
      const motions = model.freeMotionValues();
      for (const loading of loadings) checkLoadBalance(setup, motions, model.sourceForces(loading));
      warnings.push({ code: 'rigid-motion', message: theory.freeMotionMessages.balanced });
    }
    if (!Object.values(partsOf(loadings[0])).some(Boolean))
      warnings.push({ code: 'no-load', message: 'Nothing loads the part, so every result is zero.' });
    return warnings;
  }

  singularities(mesh: Mesh): Map<number, Singularity> {
    return this.setup.theory.singularities(mesh, this.setup);
  }

  discretise(mesh: Mesh): ScalarDiscretisations {
    return new ScalarDiscretisations(mesh, this.setup);
  }

  solverOn(discretisations: ScalarDiscretisations): DualSolver<ScalarLoading, StaticScalarPair> {
    const { setup } = this;
    return {
      part: setup.problem.part,
      measures: SCALAR_MEASURES,
      adjointLoads: scalarAdjointLoads(setup, discretisations.models[1]),
      solve: (loading) => discretisations.solve(loading),
      partsOf,
      caveat: geometryCaveat(discretisations.mesh, setup),
      check: checkReactions,
    };
  }

  piecesOn(discretisations: ScalarDiscretisations): PieceMechanics<ScalarLoading, StaticScalarPair> {
    return scalarPieces(this.setup, discretisations);
  }

  resultsOf({ primal }: BoundedSolution<ScalarLoading, StaticScalarPair>): PairResults {
    const { solutions, reactions, applied } = primal.pair;
    return { fields: solutions.fields, reactions, applied };
  }
}

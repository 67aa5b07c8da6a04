// The adaptive static analysis, for any method: solve, estimate the error, and refine where the error is largest.
import type { Summary } from '../../../app/analyses/static/summary';
import { assert } from '../../../app/errors';
import { listNames } from '../../../app/names';
import { caseNames } from '../../../app/problem/load-cases';
import { discontinuousLoads } from '../../../app/problem/discontinuous-loads';
import type { Problem } from '../../../app/problem/problem';
import { addReason } from '../../../app/result/point-value';
import type { DisplayMesh } from '../../../app/result/display';
import type { Warning } from '../../../app/result/summary';
import type { AnyMesh, InitialMesh } from '../../adaptivity/meshing';
import type { Solution, StaticFormulation } from '../../contracts/static';
import { displayFields } from '../../fem/field';
import { excitedPoints } from '../../singularities/singular-points';
import type { Singularities, Singularity } from '../../singularities/singularity';
import { runAdaptively, type Adapted } from '../common/adaptive-run';
import type { CompletedAnalysis, Driver, KeptStates, OnProgress } from '../common/driver';
import { assess } from './assessment';
import { allowedError, scenarioResults } from './scenario';
import { scenarioSummaries, type StaticPass } from './scenario-summaries';
import { summarise } from './summarise';

export interface CompletedStatic extends CompletedAnalysis {
  summary: Summary;
  /** One for each scenario. */
  solutions: Solution[];
  /** The points that the loads of some scenario make singular. */
  singular: Singularities;
}

/** Where a solve begins. */
interface Start {
  first: InitialMesh<AnyMesh>;
  /** The first mesh, or a refinement of it. */
  mesh: AnyMesh;
  /** The picture of `mesh` from an earlier solve, with the singular vertices that it marks. */
  drawn?: { mesh: DisplayMesh; singular: string };
  /** Whether only the fields will be read, so that the reactions of the pieces of the supports are not needed. */
  isForFields?: boolean;
}

export function staticDriver(problem: Problem, formulation: StaticFormulation): Driver {
  return {
    meshing: formulation.meshing,
    prepare: () => formulation.prepare?.(),
    check: (first) => checkWellPosed(problem, formulation, first),
    solve: (first, { onProgress }) => solveStatic(problem, formulation, { first, mesh: first.mesh }, onProgress),
  };
}

function checkWellPosed(problem: Problem, formulation: StaticFormulation, first: InitialMesh<AnyMesh>): Warning[] {
  formulation.meshing.refinement(formulation.degree, new Map()).checkInitial(first.mesh);
  return [...first.warnings, ...formulation.check(first.mesh), ...unusedCaseWarnings(problem)];
}

function unusedCaseWarnings({ scenarios, model }: Problem): Warning[] {
  const combinations = scenarios.filter(({ kind }) => kind === 'combination');
  const unused = caseNames(model).filter((name) => !combinations.some(({ factors }) => factors.has(name)));
  const message = `No combination includes load case ${listNames(unused, 'or')}, so the envelope leaves that out.`;
  return combinations.length && unused.length ? [{ code: 'unused-case', message }] : [];
}

/** The result keeps the factorisations until it is released. */
export async function solveStatic(
  problem: Problem,
  formulation: StaticFormulation,
  start: Start,
  onProgress: OnProgress = () => {},
): Promise<CompletedStatic> {
  try {
    const warnings = checkWellPosed(problem, formulation, start.first);
    const singular = formulation.singularities?.(start.first.mesh) ?? new Map<number, Singularity>();
    const adapted = await adaptStatic(problem, formulation, start.mesh, singular, onProgress);
    const { solutions } = adapted.result;
    const excited = excitedPoints(singular, solutions);
    const common = { tolerance: problem.tolerance, degree: formulation.degree, mesher: start.first.mesher, warnings };
    const summaries = scenarioSummaries(problem, adapted, excited, common);
    // The pieces do not guide the refinement, so they are bounded only once, on the last mesh.
    const pieces = start.isForFields ? undefined : formulation.pieceReactions?.(solutions);
    const summary = summarise(
      problem,
      summaries.map((each, scenario) => ({ ...each, ...pieces?.[scenario] })),
    );
    const valuesAt: KeptStates['valuesAt'] = (scenario, field, points) => {
      assert(formulation.valuesAt, 'the method reads its fields at points');
      const values = formulation.valuesAt(solutions[scenario], scenario, singular, field, points);
      if (discontinuousLoads(problem).length)
        for (const value of values)
          addReason(value, 'a load jumps inside a region, so the error may exceed the uncertainty');
      return values;
    };
    return completed(formulation, start, adapted.mesh, { summary, solutions, singular: excited }, valuesAt);
  } catch (error) {
    formulation.release();
    throw error;
  }
}

async function adaptStatic(
  problem: Problem,
  formulation: StaticFormulation,
  start: AnyMesh,
  singular: Singularities,
  onProgress: OnProgress,
): Promise<Adapted<AnyMesh, StaticPass>> {
  const { tolerance, scenarios } = problem;
  const refinement = formulation.meshing.refinement(formulation.degree, singular);
  const postprocessors = scenarios.map((_, scenario) => formulation.postprocessor(scenario, singular));
  let factorised = start;
  const adapted = await runAdaptively<AnyMesh, unknown, StaticPass>(start, {
    problem,
    refinement,
    onProgress,
    solve(mesh, plan) {
      factorised = mesh;
      const solutions = formulation.solve(mesh);
      const results = solutions.map((solution, scenario) => {
        const allowed = allowedError(solution, tolerance);
        if (solution.error > allowed) refinement.mark(plan, mesh, solution, allowed);
        return scenarioResults(solution, postprocessors[scenario].read(solution, plan), mesh.elementCount, tolerance);
      });
      const passes = results.map(({ pass }) => pass);
      return { result: { solutions, results }, passes, ...assess(solutions, results, tolerance) };
    },
  });
  // The last results need the factorisations of the mesh that was kept. If a later mesh was tried, it has freed them.
  if (adapted.mesh !== factorised) adapted.result.solutions = formulation.solve(adapted.mesh);
  return adapted;
}

function completed(
  formulation: StaticFormulation,
  start: Start,
  mesh: AnyMesh,
  results: Pick<CompletedStatic, 'summary' | 'solutions' | 'singular'>,
  valuesAt: KeptStates['valuesAt'],
): CompletedStatic {
  const { summary, solutions, singular } = results;
  const { cut, deck } = formulation;
  const singularVertices = String([...singular.keys()]);
  let drawn = mesh === start.mesh && start.drawn?.singular === singularVertices ? start.drawn : undefined;
  return {
    ...results,
    mesh,
    loadError: Math.max(...solutions.map(({ loadError = 0 }) => loadError)),
    states: {
      valuesAt,
      display() {
        drawn ??= { mesh: formulation.meshing.display(mesh, singular), singular: singularVertices };
        return {
          mesh: drawn.mesh,
          fields: solutions.map(({ fields, shares }) => displayFields(fields, undefined, shares)),
        };
      },
    },
    resume(problem) {
      // A mesh that missed the tolerance may be at a limit of size, and is a poor start for other loads.
      const next = summary.converged ? formulation.withLoadsOf?.(problem) : undefined;
      return next && (({ onProgress }) => solveStatic(problem, next, { first: start.first, mesh, drawn }, onProgress));
    },
    cut: cut && ((scenario, from, to) => cut.call(formulation, solutions[scenario], from, to)),
    deck: deck && (() => deck.call(formulation, mesh)),
    release: () => formulation.release(),
  };
}

// The adaptive static analysis, for any physics: solve twice, measure the gap, refine where it is largest.
import { capitalise } from '../../app/errors';
import type { Problem } from '../../app/model/problem';
import { caseNames } from '../../app/model/scenarios';
import { listNames } from '../../app/names';
import type { Progress } from '../../app/protocol/solver';
import { formatPercent } from '../../app/result/format';
import type { Summary, Warning } from '../../app/result/summary';
import { formulate } from '../formulations';
import { Unreachable } from '../linalg/memory';
import type { FirstMesh } from '../mesh/generate';
import type { Mesh } from '../mesh/mesh';
import { emptyPlan } from '../mesh/refine';
import type { Formulation, Singularity, Solution } from '../physics';
import { Adaptation } from './adaptation';
import { checkUnknowns, unknownsOn } from './unknowns';
import { tipWarnings } from './probes/tips';
import { excitedPoints, singularWarnings } from './singular-points';
import { summarise } from './summarise';
import { ScenarioWatch, type Reading } from './watch';

export interface StaticResult {
  summary: Summary;
  /** One for each scenario. */
  solutions: Solution[];
  singular: Map<number, Singularity>;
}

export type Report = (progress: Progress) => Promise<void> | void;

/** Throws what is wrong with the problem on its first mesh, and otherwise gives the notes on it. */
export function checkPosed(problem: Problem, formulation: Formulation, { mesh, warnings }: FirstMesh): Warning[] {
  checkUnknowns(unknownsOn(mesh, formulation.degree));
  const combinations = problem.scenarios.filter(({ kind }) => kind === 'combination');
  const unused = combinations.length
    ? caseNames(problem.model).filter((name) => !combinations.some(({ factors }) => factors.has(name)))
    : [];
  const message = `No combination includes load case ${listNames(unused, 'or')}, so the envelope leaves that out.`;
  return [...warnings, ...formulation.check(mesh), ...(unused.length ? [{ code: 'unused-case', message }] : [])];
}

/** `start` is the first mesh or a refinement of it. */
export async function solveStatic(
  problem: Problem,
  first: FirstMesh,
  report: Report = () => {},
  formulation = formulate(problem),
  start = first.mesh,
): Promise<StaticResult> {
  const { tolerance, scenarios } = problem;
  const { degree } = formulation;
  const notes = checkPosed(problem, formulation, first);
  const singular = formulation.singularities(first.mesh);
  const watches = scenarios.map((_, scenario) => new ScenarioWatch({ problem, degree, singular, scenario }));
  const { passes } = watches[0];
  const adaptation = new Adaptation(problem, degree, formulation.finest);

  let [next, solutions, readings]: [Mesh | string, Solution[], Reading[]] = [start, [], []];
  while (typeof next !== 'string') {
    const mesh: Mesh = next;
    await report({ stage: 'solving', elements: mesh.elementCount, passes });
    try {
      solutions = formulation.solve(mesh);
    } catch (error) {
      if (!(error instanceof Unreachable && solutions.length)) throw error;
      next = error.obstacle;
      break;
    }
    const plan = emptyPlan(mesh);
    readings = watches.map((watch, index) => watch.read(solutions[index], plan));
    next = adaptation.nextMesh(mesh, plan, Math.max(...readings.map(({ shortfall }) => shortfall?.factor ?? 0)));
  }

  await report({ stage: 'reading', elements: solutions[0].mesh.elementCount, passes });
  const stop = next;
  const stops = readings.map(({ shortfall }, index): Warning[] => {
    const where = index ? `in ${scenarios[index].kind} "${scenarios[index].name}", ` : '';
    return shortfall
      ? [
          {
            code: 'not-converged',
            message: capitalise(
              `${where}${shortfall.subject}, above the tolerance of ${formatPercent(tolerance)}, because ${stop}.`,
            ),
          },
        ]
      : [];
  });
  const excited = excitedPoints(singular, solutions);
  const poles = singularWarnings(problem, excited);
  const summaries = readings.map((reading, index): Summary => {
    const warnings = index
      ? [...stops[index], ...solutions[index].review()]
      : [...stops.flat(), ...notes, ...solutions[0].review(), ...poles, ...tipWarnings(reading.results.tips)];
    const conclusions = watches[index].conclude(solutions[index], reading);
    return {
      analysis: 'static',
      ...reading.results,
      ...conclusions,
      tolerance,
      degree,
      mesher: first.mesher,
      warnings,
    };
  });
  return { summary: summarise(problem, summaries), solutions, singular: excited };
}

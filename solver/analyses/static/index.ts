// The adaptive static analysis, for any physics: solve twice, measure the gap, refine where it is largest.
import { capitalise } from '../../../app/errors';
import type { Problem } from '../../../app/model/problem';
import { caseNames } from '../../../app/model/scenarios';
import { listNames } from '../../../app/names';
import type { Progress } from '../../../app/protocol/solver';
import { formatPercent } from '../../../app/result/format';
import type { Summary, Warning } from '../../../app/result/summary';
import { formulate } from '../../methods';
import type { FirstMesh } from '../../mesh/generate';
import type { StaticFormulation, Singularity, Solution } from '../../contracts/static';
import { adapt } from '../../adaptivity/adaptation';
import { assess } from './assessment';
import { checkUnknowns, unknownsOn } from '../../adaptivity/unknowns';
import { safetyWarnings } from '../../probes/strength';
import { tipWarnings } from '../../probes/tips';
import { excitedPoints, singularWarnings } from '../../singularities/singular-points';
import { summarise } from './summarise';
import { ScenarioWatch } from './scenario-results';

export interface StaticResult {
  summary: Summary;
  /** One for each scenario. */
  solutions: Solution[];
  singular: Map<number, Singularity>;
}

export type OnProgress = (progress: Progress) => Promise<void> | void;

/** Throws what is wrong with the problem on its first mesh, and otherwise gives the notes on it. */
export function checkPosed(problem: Problem, formulation: StaticFormulation, { mesh, warnings }: FirstMesh): Warning[] {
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
  report: OnProgress = () => {},
  formulation = formulate(problem),
  start = first.mesh,
): Promise<StaticResult> {
  const { tolerance, scenarios } = problem;
  const { degree } = formulation;
  const notes = checkPosed(problem, formulation, first);
  const singular = formulation.singularities(first.mesh);
  const watches = scenarios.map((_, scenario) => new ScenarioWatch({ problem, degree, singular, scenario }));
  const { passes } = watches[0];

  let factorised = start;
  const { result, stopped } = await adapt(start, {
    problem,
    degree,
    singular,
    async solve(mesh, plan) {
      await report({ stage: 'solving', elements: mesh.elementCount, passes });
      const solutions = formulation.solve((factorised = mesh));
      const readings = watches.map((watch, index) => watch.read(solutions[index], plan));
      return { result: { solutions, readings }, ...assess(solutions, readings, tolerance) };
    },
  });
  const { readings } = result;
  const { mesh } = result.solutions[0];
  // What is read at the end needs the factors, which a later mesh has freed if that one was not kept.
  const solutions = mesh === factorised ? result.solutions : formulation.solve(mesh);

  await report({ stage: 'reading', elements: mesh.elementCount, passes });
  const stops = readings.map(({ shortfall }, index): Warning[] => {
    const where = index ? `in ${scenarios[index].kind} "${scenarios[index].name}", ` : '';
    return shortfall
      ? [
          {
            code: 'not-converged',
            message: capitalise(
              `${where}${shortfall.subject}, above the tolerance of ${formatPercent(tolerance)}, because ${stopped}.`,
            ),
          },
        ]
      : [];
  });
  const excited = excitedPoints(singular, solutions);
  const poles = singularWarnings(problem, excited);
  const conclusions = readings.map((reading, index) => watches[index].conclude(solutions[index], reading));
  const cautions = safetyWarnings(
    problem,
    conclusions.map(({ safety }) => safety),
  );
  const summaries = readings.map((reading, index): Summary => {
    const warnings = index
      ? [...stops[index], ...solutions[index].review()]
      : [
          ...stops.flat(),
          ...notes,
          ...solutions[0].review(),
          ...cautions,
          ...poles,
          ...tipWarnings(reading.results.tips),
        ];
    return {
      analysis: 'static',
      ...reading.results,
      ...conclusions[index],
      tolerance,
      degree,
      mesher: first.mesher,
      warnings,
    };
  });
  return { summary: summarise(problem, summaries), solutions, singular: excited };
}

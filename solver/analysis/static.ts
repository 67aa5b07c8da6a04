// The adaptive static analysis, for any physics: solve twice, measure the gap, refine where it is largest.
import { capitalise } from '../../app/errors';
import type { Problem } from '../../app/model/problem';
import { caseNames } from '../../app/model/scenarios';
import { listNames } from '../../app/names';
import type { Progress } from '../../app/protocol/solver';
import { formatPercent, formatPoint } from '../../app/result/format';
import type { Summary, Warning } from '../../app/result/summary';
import { formulate } from '../formulations';
import type { FirstMesh } from '../mesh/generate';
import type { Formulation, Singularity, Solution } from '../physics';
import { adapt } from './adaptation';
import { assess } from './assessment';
import { checkUnknowns, unknownsOn } from './unknowns';
import { tipWarnings } from './probes/tips';
import { summarise } from './summarise';
import { ScenarioWatch } from './watch';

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
  const watches = scenarios.map(() => new ScenarioWatch({ problem, degree, singular, firstMesh: first.mesh }));
  const { passes } = watches[0];

  const { result, stopped } = await adapt(start, {
    ...{ problem, degree, singular, finest: formulation.finest },
    async solve(mesh, plan) {
      await report({ stage: 'solving', elements: mesh.elementCount, passes });
      const solutions = formulation.solve(mesh);
      // The passes are copied, so that they end with this one if it is the one that is kept.
      const readings = watches.map((watch, i) => ({ ...watch.read(solutions[i], plan), passes: [...watch.passes] }));
      return { result: { solutions, readings }, ...assess(solutions, readings, tolerance) };
    },
  });
  const { solutions, readings } = result;

  await report({ stage: 'reading', elements: solutions[0].mesh.elementCount, passes });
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
  const poles = [...singular].map(([vertex, singularity]) => singularWarning(problem, vertex, singularity));
  const summaries = readings.map((reading, index): Summary => {
    const warnings = index
      ? [...stops[index], ...solutions[index].review()]
      : [...stops.flat(), ...notes, ...solutions[0].review(), ...poles, ...tipWarnings(reading.tips)];
    const summary = { ...reading, tolerance, degree, mesher: first.mesher, warnings };
    delete summary.shortfall;
    return summary;
  });
  return { summary: summarise(problem, summaries), solutions, singular };
}

function singularWarning({ part, physics }: Problem, vertex: number, { cause, advice }: Singularity): Warning {
  const { at } = part.vertices[vertex];
  const message = `${physics.words.gradient} can be unbounded at ${formatPoint(at)}, ${cause}, so a peak there only reflects the mesh; ${advice}, or read a mean ${physics.isSheet ? 'or a cut ' : ''}nearby.`;
  return { code: 'singular-point', message, at };
}

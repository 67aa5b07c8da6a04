// The adaptive static analysis, for any physics: solve twice, measure the gap, refine where it is largest.
import { capitalise, InputError } from '../../app/errors';
import type { Problem } from '../../app/model/problem';
import { caseNames } from '../../app/model/scenarios';
import { listNames } from '../../app/names';
import type { Progress } from '../../app/protocol/solver';
import { formatNumber, formatPercent, formatPoint } from '../../app/result/format';
import type { Summary, Warning } from '../../app/result/summary';
import { formulate } from '../formulations';
import { TooLarge } from '../linalg/memory';
import type { FirstMesh } from '../mesh/generate';
import type { Mesh } from '../mesh/mesh';
import { refine, type RefinementPlan } from '../mesh/refine';
import { unsoundElements, USABLE } from '../mesh/validity';
import type { Formulation, Singularity, Solution } from '../physics';
import { tipWarnings } from './probes/tips';
import { summarise } from './summarise';
import { ScenarioWatch, type Reading } from './watch';

export const MOST_UNKNOWNS = 4_000_000;
const MOST_PASSES = 40;
/** Passes beyond the tolerance, for estimates that ask for them. */
const MOST_PASSES_FOR_ESTIMATES = 5;
/** Refinement gives up when this many passes have not lowered the error by a fifth. */
const PATIENCE = 4;

export interface StaticResult {
  summary: Summary;
  /** One for each scenario. */
  solutions: Solution[];
  singular: Map<number, Singularity>;
}

export type Report = (progress: Progress) => Promise<void> | void;

/** About how many unknowns the two models will have together. */
const unknownsOn = (mesh: Mesh, degree: number): number =>
  (2 * degree + 2) * mesh.sideCount + (degree + 1) ** 2 * mesh.elementCount;

/** Throws what is wrong with the problem on its first mesh, and otherwise gives the notes on it. */
export function checkPosed(problem: Problem, formulation: Formulation, { mesh, warnings }: FirstMesh): Warning[] {
  const unknowns = unknownsOn(mesh, formulation.degree);
  if (unknowns > MOST_UNKNOWNS) {
    throw new InputError(
      `The first mesh has about ${formatNumber(unknowns, 2)} unknowns, and the limit is ${MOST_UNKNOWNS}; raise the mesh sizes or lower the degree.`,
      { path: ['mesh'] },
    );
  }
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
  /** By what factor each pass missed the tolerance. */
  const misses: number[] = [];

  /** The next mesh, or why there is none. */
  function nextMesh(mesh: Mesh, plan: RefinementPlan): Mesh | string {
    const miss = misses[misses.length - 1];
    if (problem.model.mesh.adapt === false) return 'mesh.adapt is off';
    if (miss && (miss > 0.8 * (misses.at(-1 - PATIENCE) || Infinity) || misses.length >= MOST_PASSES))
      return 'refining no longer lowers the error';
    if (!miss && misses.filter((each) => !each).length > MOST_PASSES_FOR_ESTIMATES)
      return 'the estimates have had their passes';
    // Below this size, rounding in the coordinates would distort an element.
    const finest = 1e-13 * (mesh.part.size + 10 * Math.max(...mesh.part.box.map(Math.abs)));
    const finer = refine(mesh, plan, finest);
    if (finer === mesh || unsoundElements(finer, USABLE).length) return 'the elements cannot be made any smaller';
    return unknownsOn(finer, degree) > MOST_UNKNOWNS
      ? `the next mesh would have more than ${MOST_UNKNOWNS} unknowns`
      : finer;
  }

  let [next, solutions, readings]: [Mesh | string, Solution[], Reading[]] = [start, [], []];
  while (typeof next !== 'string') {
    const mesh: Mesh = next;
    await report({ stage: 'solving', elements: mesh.elementCount, passes });
    try {
      solutions = formulation.solve(mesh);
    } catch (error) {
      if (!(error instanceof TooLarge && solutions.length)) throw error;
      next = 'the next mesh would not fit in memory';
      break;
    }
    const plan: RefinementPlan = { bisections: new Uint8Array(mesh.elementCount), gradings: new Map() };
    readings = watches.map((watch, index) => watch.read(solutions[index], plan));
    misses.push(Math.max(...readings.map(({ shortfall }) => shortfall?.factor ?? 0)));
    next = nextMesh(mesh, plan);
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
  const poles = [...singular].map(([vertex, singularity]) => singularWarning(first.mesh, vertex, singularity));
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

function singularWarning({ part }: Mesh, vertex: number, { cause, advice }: Singularity): Warning {
  const { at } = part.vertices[vertex];
  const message = `Stress can be unbounded at ${formatPoint(at)}, ${cause}, so a peak there only reflects the mesh; ${advice}, or read a mean or a cut nearby.`;
  return { code: 'singular-point', message, at };
}

// The jobs that a solver process can be asked to do. They reach every analysis and method through the two registries.
import { assert, toFailure } from '../app/errors';
import { ungrouped } from '../app/model/groups';
import { oversightWarnings } from '../app/problem/oversights';
import type { Problem } from '../app/problem/problem';
import { validateModel } from '../app/problem/read';
import { resolveModel } from '../app/problem/resolve';
import type { Model } from '../app/problem/schema';
import { withoutPresentation, structureOf } from '../app/problem/structure';
import type { JobAnswer, JobKind, JobRequest, Outcome } from '../app/protocol/solver';
import type { Quantity } from '../app/result/summary';
import { driverFor } from './analyses';
import type { CompletedAnalysis, Driver, OnProgress, SolveOptions } from './analyses/common/driver';
import { withTemperatures } from './coupling/temperatures';
import { methodFor } from './methods';

interface KeptAnalysis {
  key: string;
  problem: Problem;
  completed: CompletedAnalysis;
  /** Whether the analysis began on the mesh of the one before it. */
  isResumed: boolean;
  /** Adds the error of a coupled model's temperatures to values that are read later. */
  widenValues(values: Quantity[]): void;
}

/**
 * The last analysis, kept so that further questions can be asked of it, and other loads solved with its factorisations.
 */
let last: KeptAnalysis | undefined;

const keyOf = (model: Model): string => JSON.stringify(withoutPresentation(ungrouped(model)));

const driverOf = (problem: Problem): Promise<Driver> => driverFor(problem, methodFor(problem));

/**
 * Whether two problems can share their meshes and matrices. A load on a point can add a vertex to the part, so the
 * parts are compared as well as the models.
 */
function differOnlyInLoads(first: Problem, second: Problem): boolean {
  const layoutOf = ({ part }: Problem): string =>
    JSON.stringify([part.vertices.map(({ at }) => at), part.edges.map(({ from, to }) => [from, to])]);
  return structureOf(first.model) === structureOf(second.model) && layoutOf(first) === layoutOf(second);
}

async function solveFromStart(problem: Problem, options: SolveOptions): Promise<CompletedAnalysis> {
  const driver = await driverOf(problem);
  driver.meshing.checkSizes();
  await options.onProgress({ stage: 'meshing', elements: 0, passes: [] });
  return driver.solve(await driver.meshing.generate(driver.prepare), options);
}

/** Without `mayReuse`, the answer does not depend on what was solved before. */
async function analyse(model: Model, options: SolveOptions, mayReuse: boolean): Promise<KeptAnalysis> {
  const key = keyOf(model);
  // An analysis that keeps no states must run again, to send its pictures with its progress.
  if (mayReuse && last?.key === key && last.completed.states) return last;
  let coupled = await withTemperatures(resolveModel(validateModel(model)));
  const resumed =
    mayReuse && last && differOnlyInLoads(last.problem, coupled.problem)
      ? last.completed.resume?.(coupled.problem)
      : undefined;
  last?.completed.release?.();
  last = undefined;
  let completed = await (resumed ? resumed(options) : solveFromStart(coupled.problem, options));
  const sharpened = coupled.sharpened?.(completed.loadError ?? 0);
  if (sharpened) {
    completed.release?.();
    coupled = await withTemperatures(sharpened);
    completed = await solveFromStart(coupled.problem, options);
  }
  const { problem, amend, widenValues } = coupled;
  amend(completed.summary);
  completed.summary.warnings.push(...oversightWarnings(model, problem));
  last = { key, problem, completed, isResumed: resumed !== undefined && !sharpened, widenValues };
  return last;
}

/** Returns the kept analysis if it belongs to this model, and otherwise solves the model. */
async function keptAnalysisOf(model: Model, onProgress: OnProgress): Promise<KeptAnalysis> {
  return last?.key === keyOf(model) ? last : analyse(model, { onProgress, draws: false }, true);
}

const JOBS: { [Kind in JobKind]: (request: JobRequest<Kind>, onProgress: OnProgress) => Promise<JobAnswer<Kind>> } = {
  async check({ model, preview }) {
    const problem = resolveModel(validateModel(model));
    const driver = await driverOf(problem);
    if (!preview) driver.meshing.checkSizes();
    const first = await driver.meshing.generate();
    const { mesh, mesher } = first;
    const previewResult = preview
      ? { preview: { mesh: driver.meshing.display(mesh), elements: mesh.elementCount, mesher } }
      : {};
    try {
      if (problem.thermal) {
        const thermal = await driverOf(problem.thermal);
        thermal.check(await thermal.meshing.generate());
      }
      return { warnings: [...driver.check(first), ...oversightWarnings(model, problem)], ...previewResult };
    } catch (error) {
      // The user can look at the mesh even if the problem is not yet well posed.
      return { warnings: [], failure: toFailure(error), ...previewResult };
    }
  },
  async solve({ model, display, reuse = false }, onProgress) {
    const meshBefore = reuse ? last?.completed.mesh : undefined;
    const { completed, isResumed } = await analyse(model, { onProgress, draws: display }, display || reuse);
    const { summary, states, mesh } = completed;
    const answer: JobAnswer<'solve'> = display && states ? { summary, display: states.display() } : { summary };
    if (!reuse) return answer;
    if (mesh === meshBefore) return { ...answer, start: 'same mesh' };
    return { ...answer, start: isResumed ? 'refined mesh' : 'new mesh' };
  },
  async mesh({ model }, onProgress) {
    const { problem, completed } = await keptAnalysisOf(model, onProgress);
    return (await driverOf(problem)).meshing.tabulate(completed.mesh);
  },
  async values({ model, state, field, points }, onProgress) {
    const { problem, completed, widenValues } = await keptAnalysisOf(model, onProgress);
    const description = problem.physics.fields.find(({ name }) => name === field);
    assert(completed.states && description, 'the analysis keeps this field');
    const values = completed.states.valuesAt(state, description, points);
    widenValues(values);
    return values;
  },
  async cut({ model, scenario, from, to }, onProgress) {
    const { cut } = (await keptAnalysisOf(model, onProgress)).completed;
    assert(cut, 'the analysis has cuts');
    return cut(scenario, from, to);
  },
  async export(request, onProgress) {
    const writeDeck = async (): Promise<string> => {
      const { deck } = (await keptAnalysisOf(request.model, onProgress)).completed;
      assert(deck, 'the analysis has a deck');
      return deck();
    };
    return (await import('./export')).exported(request, request.folder, writeDeck);
  },
};

export async function runJob<Kind extends JobKind>(
  request: JobRequest<Kind> & { kind: Kind },
  onProgress: OnProgress,
): Promise<Outcome<Kind>> {
  try {
    return { status: 'done', answer: await JOBS[request.kind](request, onProgress) };
  } catch (error) {
    return { status: 'failed', failure: toFailure(error) };
  }
}

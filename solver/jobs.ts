// The jobs that a solver process can be asked to do. They reach every analysis and method through the two registries.
import { assert, toFailure } from '../app/errors';
import { ungrouped } from '../app/model/groups';
import { oversightWarnings } from '../app/problem/oversights';
import type { Problem } from '../app/problem/problem';
import { validateModel } from '../app/problem/read';
import { resolveModel } from '../app/problem/resolve';
import type { Model } from '../app/problem/schema';
import { posed, structureOf } from '../app/problem/structure';
import type { JobAnswer, JobKind, JobRequest, Outcome } from '../app/protocol/solver';
import { driverFor } from './analyses';
import type { CompletedAnalysis, Driver, OnProgress, SolveOptions } from './analyses/common/driver';
import { withTemperatures } from './coupling/temperatures';
import { methodFor } from './methods';

/** The last analysis, kept so that further questions can be asked of it, and other loads solved with its factors. */
let last: { key: string; problem: Problem; completed: CompletedAnalysis } | undefined;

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

async function solveAfresh(problem: Problem, options: SolveOptions): Promise<CompletedAnalysis> {
  const driver = await driverOf(problem);
  driver.meshing.checkSizes();
  await options.onProgress({ stage: 'meshing', elements: 0, passes: [] });
  return driver.solve(await driver.meshing.generate(driver.prepare), options);
}

/** Without `mayReuse`, the answer does not depend on what was solved before. */
async function analyse(model: Model, options: SolveOptions, mayReuse: boolean): Promise<CompletedAnalysis> {
  const key = JSON.stringify(posed(ungrouped(model)));
  if (mayReuse && last?.key === key && last.completed.states) return last.completed;
  const { problem, amend } = await withTemperatures(resolveModel(validateModel(model)));
  const resumed =
    mayReuse && last && differOnlyInLoads(last.problem, problem) ? last.completed.resume?.(problem) : undefined;
  last?.completed.release?.();
  last = undefined;
  const completed = await (resumed ? resumed(options) : solveAfresh(problem, options));
  amend(completed.summary);
  completed.summary.warnings.push(...oversightWarnings(model, problem));
  last = { key, problem, completed };
  return completed;
}

/** The analysis of this model, which is solved first unless it was the last one. */
const recall = (model: Model, onProgress: OnProgress): Promise<CompletedAnalysis> =>
  analyse(model, { onProgress, draws: false }, true);

const JOBS: { [Kind in JobKind]: (request: JobRequest<Kind>, onProgress: OnProgress) => Promise<JobAnswer<Kind>> } = {
  async check({ model, preview }) {
    const problem = resolveModel(validateModel(model));
    const driver = await driverOf(problem);
    if (!preview) driver.meshing.checkSizes();
    const first = await driver.meshing.generate();
    const { mesh, mesher } = first;
    const shown = preview
      ? { preview: { mesh: driver.meshing.display(mesh), elements: mesh.elementCount, mesher } }
      : {};
    try {
      if (problem.thermal) {
        const thermal = await driverOf(problem.thermal);
        thermal.check(await thermal.meshing.generate());
      }
      return { warnings: [...driver.check(first), ...oversightWarnings(model, problem)], ...shown };
    } catch (error) {
      // The user can look at the mesh even if the problem is not yet well posed.
      return { warnings: [], failure: toFailure(error), ...shown };
    }
  },
  async solve({ model, display }, onProgress) {
    const { summary, states } = await analyse(model, { onProgress, draws: display }, display);
    return display && states ? { summary, display: states.display() } : { summary };
  },
  async cut({ model, scenario, from, to }, onProgress) {
    const { cut } = await recall(model, onProgress);
    assert(cut, 'the analysis has cuts');
    return cut(scenario, from, to);
  },
  async export(request, onProgress) {
    const writeDeck = async (): Promise<string> => {
      const { deck } = await recall(request.model, onProgress);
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

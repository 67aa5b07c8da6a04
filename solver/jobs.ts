import { toFailure } from '../app/errors';
import type { Problem } from '../app/model/problem';
import { validateModel } from '../app/model/read';
import { resolveModel } from '../app/model/resolve';
import type { Model } from '../app/model/schema';
import type { JobAnswer, JobKind, JobRequest, Outcome } from '../app/protocol/solver';
import { cutThrough } from './analysis/cut';
import { displayFields, displayMesh } from './analysis/display';
import { checkPosed, solveStatic, type Report, type StaticResult } from './analysis/static';
import { formulate } from './formulations';
import { firstMesh } from './mesh/generate';

type Solved = StaticResult & { problem: Problem; key: string };

/** Kept so that the window can ask further questions of it. */
let last: Solved | undefined;

async function solved(model: Model, report: Report): Promise<Solved> {
  const key = JSON.stringify(model);
  if (last?.key === key) return last;
  last = undefined;
  const problem = resolveModel(validateModel(model));
  await report({ stage: 'meshing', elements: 0, passes: [] });
  return (last = { ...(await solveStatic(problem, await firstMesh(problem), report)), problem, key });
}

const JOBS: { [Kind in JobKind]: (request: JobRequest<Kind>, report: Report) => Promise<JobAnswer<Kind>> } = {
  async check({ model, preview }) {
    const problem = resolveModel(validateModel(model));
    const first = await firstMesh(problem);
    const { mesh, mesher } = first;
    const shown = preview ? { preview: { mesh: displayMesh(mesh), elements: mesh.elementCount, mesher } } : {};
    try {
      return { warnings: checkPosed(problem, formulate(problem), first), ...shown };
    } catch (error) {
      // A mesh can be looked at before the part is held.
      return { warnings: [], failure: toFailure(error), ...shown };
    }
  },
  async solve({ model, display }, report) {
    const { problem, summary, solutions, singular } = await solved(model, report);
    if (!display) return { summary };
    const mesh = displayMesh(solutions[0].mesh, singular);
    return {
      summary,
      display: {
        mesh,
        fields: solutions.map((solution) => displayFields(solution, problem.physics, mesh.element.length)),
      },
    };
  },
  async cut({ model, scenario, from, to }, report) {
    const { problem, summary, solutions } = await solved(model, report);
    return cutThrough(problem, solutions[scenario], summary.degree, from, to);
  },
};

export async function runJob<Kind extends JobKind>(
  request: JobRequest<Kind> & { kind: Kind },
  report: Report,
): Promise<Outcome<Kind>> {
  try {
    return { status: 'done', answer: await JOBS[request.kind](request, report) };
  } catch (error) {
    return { status: 'failed', failure: toFailure(error) };
  }
}

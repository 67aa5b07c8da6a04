import { toFailure } from '../app/errors';
import { validateModel } from '../app/model/read';
import { resolveModel } from '../app/model/resolve';
import type { JobAnswer, JobRequest, Outcome } from '../app/protocol/solver';
import { displayFields, displayMesh } from './analysis/display';
import { checkPosed, solveStatic, type Report } from './analysis/static';
import { formulate } from './formulations';
import { firstMesh } from './mesh/generate';

async function answer(request: JobRequest, report: Report): Promise<JobAnswer> {
  const problem = resolveModel(validateModel(request.model));
  await report({ stage: 'meshing', elements: 0, passes: [] });
  const first = await firstMesh(problem);
  if (request.kind === 'check') return { warnings: checkPosed(formulate(problem), first) };
  const { summary, solution, singular } = await solveStatic(problem, first, report);
  if (!request.display) return { summary };
  const mesh = displayMesh(solution.mesh, singular);
  return { summary, display: { mesh, fields: displayFields(solution, problem.physics, mesh.element.length) } };
}

export async function runJob(request: JobRequest, report: Report): Promise<Outcome> {
  try {
    return { status: 'done', answer: await answer(request, report) };
  } catch (error) {
    return { status: 'failed', failure: toFailure(error) };
  }
}

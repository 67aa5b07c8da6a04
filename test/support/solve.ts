import { fromFailure } from '../../app/errors';
import { validateModel } from '../../app/problem/read';
import { solveStatic } from '../../solver/analyses/static';
import { runJob } from '../../solver/jobs';
import { methodFor } from '../../solver/methods';
import { problemOf } from './models';

export const formulate = (problem) => methodFor(problem).static(problem);

export async function solveFully(data) {
  const problem = problemOf(data);
  const formulation = formulate(problem);
  const first = await formulation.meshing.generate();
  return solveStatic(problem, formulation, { first, mesh: first.mesh });
}

/** Runs any analysis as a solver job, and returns its summary. `report` is called with the progress. */
export async function run(data, { display = false, report = () => {} } = {}) {
  const outcome = await runJob({ kind: 'solve', model: validateModel(data), display }, report);
  if (outcome.status !== 'done') throw fromFailure(outcome.failure);
  return outcome.answer.summary;
}

export const solve = async (data) => (await solveFully(data)).summary;

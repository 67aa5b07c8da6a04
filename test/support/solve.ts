import { solveStatic } from '../../solver/analysis/static';
import { firstMesh } from '../../solver/mesh/generate';
import { problemOf } from './models';

export async function solveFully(data) {
  const problem = problemOf(data);
  return solveStatic(problem, await firstMesh(problem));
}

export const solve = async (data) => (await solveFully(data)).summary;

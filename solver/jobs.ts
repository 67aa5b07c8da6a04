import { setImmediate } from 'node:timers/promises';

import { assert, toFailure } from '../app/errors';
import { ungrouped } from '../app/model/groups';
import { oversightWarnings } from '../app/model/oversights';
import type { Problem } from '../app/model/problem';
import { validateModel } from '../app/model/read';
import { resolveModel } from '../app/model/resolve';
import type { Model } from '../app/model/schema';
import { posed, structureOf } from '../app/model/structure';
import type { JobAnswer, JobKind, JobRequest, Outcome } from '../app/protocol/solver';
import type { DisplayMesh, Result } from '../app/result/display';
import { cutThrough } from './probes/cut';
import { displayFields, displayMesh } from './fem/display';
import type { Driver } from './analyses/common/driver';
import { checkPosed, solveStatic, type OnProgress, type StaticResult } from './analyses/static';
import { foreseeUnknowns } from './adaptivity/unknowns';
import type { LastSolve } from './export';
import { evolutionOf, formulate, vibrationOf } from './methods';
import { withTemperatures } from './coupling/temperatures';
import { firstMesh, type FirstMesh } from './mesh/generate';
import { findGmsh } from './mesh/gmsh';
import type { Mesh } from './mesh/mesh';
import type { StaticFormulation } from './contracts/static';

interface Solved extends StaticResult {
  problem: Problem;
  key: string;
  first: FirstMesh;
  formulation: StaticFormulation;
  shown?: DisplayMesh;
}

/** Kept so that the window can ask further questions of it, and load it anew. */
let last: Solved | undefined;

interface Start {
  first: FirstMesh;
  formulation: StaticFormulation;
  mesh: Mesh;
}

/** The last solve's meshes and factors, if they serve this problem. */
function warmStart(problem: Problem): Start | undefined {
  if (!last?.summary.converged || structureOf(last.problem.model) !== structureOf(problem.model)) return undefined;
  const formulation = last.formulation.reloaded(problem);
  return formulation && { first: last.first, formulation, mesh: last.solutions[0].mesh };
}

async function coldStart(problem: Problem, report: OnProgress): Promise<Start> {
  foreseeUnknowns(problem, problem.sizes);
  await report({ stage: 'meshing', elements: 0, passes: [] });
  const gmsh = problem.model.mesh.mesher === 'builtin' ? undefined : await findGmsh();
  // The reference elements are built while Gmsh runs.
  const [first, formulation] = await Promise.all([
    firstMesh(problem, async () => gmsh),
    setImmediate().then(() => {
      const fresh = formulate(problem);
      fresh.prepare();
      return fresh;
    }),
  ]);
  return { first, formulation, mesh: first.mesh };
}

const looksAlike = (a: StaticResult, b: StaticResult): boolean =>
  a.solutions[0].mesh === b.solutions[0].mesh && String([...a.singular.keys()]) === String([...b.singular.keys()]);

/** Without `mayReuse` the answer does not depend on what was solved before. */
async function solved(model: Model, report: OnProgress, mayReuse: boolean): Promise<Solved> {
  const key = JSON.stringify(posed(ungrouped(model)));
  if (mayReuse && last?.key === key) return last;
  const { problem, amend } = await withTemperatures(resolveModel(validateModel(model)));
  const warm = mayReuse ? warmStart(problem) : undefined;
  const before = warm && last;
  last?.formulation.release();
  last = undefined;
  const { first, formulation, mesh } = warm ?? (await coldStart(problem, report));
  try {
    const result = await solveStatic(problem, first, report, formulation, mesh);
    amend(result.summary);
    result.summary.warnings.push(...oversightWarnings(model, problem));
    const shown = before && looksAlike(before, result) ? before.shown : undefined;
    return (last = { ...result, problem, key, first, formulation, shown });
  } catch (error) {
    formulation.release();
    throw error;
  }
}

/** The other analyses are loaded when they are needed, to keep the start quick. */
async function driverOf(problem: Problem): Promise<Driver | undefined> {
  const { analysis } = problem;
  switch (analysis.type) {
    case 'static':
      return undefined;
    case 'fracture':
      return (await import('./analyses/fracture')).fractureDriver(problem, analysis);
    case 'transient':
      return (await import('./analyses/transient')).transientDriver(
        problem,
        analysis,
        await evolutionOf(problem, analysis),
      );
    case 'modal':
      return (await import('./analyses/modal')).modalDriver(problem, analysis, await vibrationOf(problem));
  }
}

async function solveOther(model: Model, report: OnProgress, draws: boolean): Promise<Result> {
  const { problem, amend } = await withTemperatures(resolveModel(validateModel(model)));
  const driver = await driverOf(problem);
  assert(driver, 'the analysis is not static');
  last?.formulation.release();
  last = undefined;
  foreseeUnknowns(problem, driver.sizes);
  await report({ stage: 'meshing', elements: 0, passes: [] });
  const result = await driver.solve(await firstMesh({ ...problem, sizes: driver.sizes }), report, draws);
  amend(result.summary);
  result.summary.warnings.push(...oversightWarnings(model, problem));
  return result;
}

const JOBS: { [Kind in JobKind]: (request: JobRequest<Kind>, report: OnProgress) => Promise<JobAnswer<Kind>> } = {
  async check({ model, preview }) {
    const problem = resolveModel(validateModel(model));
    const driver = await driverOf(problem);
    const sizes = driver?.sizes ?? problem.sizes;
    if (!preview) foreseeUnknowns(problem, sizes);
    const first = await firstMesh({ ...problem, sizes });
    const { mesh, mesher } = first;
    const shown = preview ? { preview: { mesh: displayMesh(mesh), elements: mesh.elementCount, mesher } } : {};
    try {
      if (problem.thermal) formulate(problem.thermal).check((await firstMesh(problem.thermal)).mesh);
      const warnings = driver ? driver.check(first) : checkPosed(problem, formulate(problem), first);
      return { warnings: [...warnings, ...oversightWarnings(model, problem)], ...shown };
    } catch (error) {
      // A mesh can be looked at before the part is held.
      return { warnings: [], failure: toFailure(error), ...shown };
    }
  },
  async solve({ model, display }, report) {
    if (model.analysis.type !== 'static') return solveOther(model, report, display);
    const result = await solved(model, report, display);
    const { problem, summary, solutions, singular } = result;
    if (!display) return { summary };
    const mesh = (result.shown ??= displayMesh(solutions[0].mesh, singular));
    return {
      summary,
      display: {
        mesh,
        fields: solutions.map((solution) => displayFields(solution, problem.physics, undefined, solution.shares)),
      },
    };
  },
  async cut({ model, scenario, from, to }, report) {
    const { problem, summary, solutions } = await solved(model, report, true);
    assert(problem.physics.isSheet, 'only a sheet is cut');
    return cutThrough(problem, solutions[scenario], summary.degree, from, to);
  },
  async export(request, report) {
    const lastSolve = async (): ReturnType<LastSolve> => {
      const { problem, solutions } = await solved(request.model, report, true);
      return { problem, mesh: solutions[0].mesh };
    };
    return (await import('./export')).exported(request, request.folder, lastSolve);
  },
};

export async function runJob<Kind extends JobKind>(
  request: JobRequest<Kind> & { kind: Kind },
  report: OnProgress,
): Promise<Outcome<Kind>> {
  try {
    return { status: 'done', answer: await JOBS[request.kind](request, report) };
  } catch (error) {
    return { status: 'failed', failure: toFailure(error) };
  }
}

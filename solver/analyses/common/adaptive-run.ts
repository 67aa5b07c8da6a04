// The loop that all adaptive analyses share: it solves on finer and finer meshes, reports its progress, and lists its
// passes.
import { capitalise } from '../../../app/errors';
import { formatPercent } from '../../../app/format';
import type { Problem } from '../../../app/problem/problem';
import type { Progress } from '../../../app/protocol/solver';
import type { Pass, Warning } from '../../../app/result/summary';
import { adapt, type Assessment } from '../../adaptivity/adaptation';
import type { AnyMesh, Refinement } from '../../adaptivity/meshing';
import type { OnProgress } from './driver';

/** What an analysis finds on one mesh. */
export interface PassOutcome<Result> extends Assessment {
  result: Result;
  /** One for each series of passes that the summary lists, such as each scenario. The progress shows the first. */
  passes: Pass[];
}

export interface AdaptiveRun<M extends AnyMesh, Plan, Result> {
  problem: Problem;
  refinement: Refinement<M, Plan>;
  onProgress: OnProgress;
  /** Solves on a mesh, and adds to the plan what the next mesh needs. */
  solve(mesh: M, plan: Plan): PassOutcome<Result>;
  /** Frees a result that is not kept. */
  release?(result: Result): void;
}

export interface Adapted<M, Result> {
  mesh: M;
  result: Result;
  /** The passes of one series, up to the one that was kept. */
  passes(series: number): Pass[];
  /**
   * The warning for a result that misses the tolerance. `subject` names it and gives its error. The default `cause` is
   * the reason why refinement stopped.
   */
  notConverged(subject: string, cause?: string): Warning;
}

export async function runAdaptively<M extends AnyMesh, Plan, Result>(
  start: M,
  { problem, refinement, onProgress, solve, release }: AdaptiveRun<M, Plan, Result>,
): Promise<Adapted<M, Result>> {
  const done: Pass[][] = [];
  const report = (stage: Progress['stage'], mesh: M, count = done.length): Promise<void> | void =>
    onProgress({ stage, elements: mesh.elementCount, passes: done.slice(0, count).map(([first]) => first) });
  const { result: kept, stopped } = await adapt<M, Plan, { mesh: M; result: Result; count: number }>(start, {
    refinement,
    mayRefine: problem.model.mesh.adapt !== false,
    async solve(mesh, plan) {
      await report('solving', mesh);
      const { result, passes, ...assessment } = solve(mesh, plan);
      done.push(passes);
      return { ...assessment, result: { mesh, result, count: done.length } };
    },
    release: ({ result }) => release?.(result),
  });
  const { mesh, result, count } = kept;
  await report('reading', mesh, count);
  return {
    mesh,
    result,
    passes: (series) => done.slice(0, count).map((passes) => passes[series]),
    notConverged: (subject, cause = stopped) => ({
      code: 'not-converged',
      message: capitalise(`${subject}, above the tolerance of ${formatPercent(problem.tolerance)}, because ${cause}.`),
    }),
  };
}

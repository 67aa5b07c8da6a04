// The solver process keeps one solution at a time. This file tracks which one, and restores any other by solving its
// model again. A solve is deterministic, so the same solves in the same order give the same solution.
import { analysisOf, type AnySummary } from '../../app/analyses';
import type { Result } from '../../app/problem/problem';
import type { Model } from '../../app/problem/schema';
import { withProgress, type Recording } from '../../app/result/recording';
import type { SolverProcess } from '../services/supervisor';
import type { CallQueue, RunJob } from './queue';

/** All that is needed to compute a solution again. */
export interface Solution {
  model: Model;
  summary: AnySummary;
  /** The solves that made the mesh which this one started from, oldest first. It is empty if nothing was reused. */
  predecessors: Model[];
  /** Whether the solve made or refined its mesh. If it did not, later solutions do not depend on it. */
  changedMesh: boolean;
}

/** What pictures are drawn from: the fields for display, or the snapshots of a stepped analysis. */
export interface Drawn {
  result: Result;
  recording?: Recording;
}

interface Kept {
  solution: Solution;
  process?: SolverProcess;
  drawn?: Drawn;
}

/**
 * Tracks the solution that the solver process holds. Call its methods only from a function that was passed to
 * `CallQueue.add`, so that no other job runs between their jobs.
 */
export class Solutions {
  private latest?: Kept;

  constructor(private readonly queue: CallQueue) {}

  /** The solution in the process, unless that process has ended since. */
  private get kept(): Kept | undefined {
    return this.latest?.process === this.queue.process ? this.latest : undefined;
  }

  async solve(run: RunJob, model: Model, mayReuse: boolean): Promise<Solution> {
    const before = mayReuse ? this.kept?.solution : undefined;
    // If the solve fails, the process may or may not have dropped its solution.
    this.latest = undefined;
    const request = { kind: 'solve', model, display: false, reuse: before !== undefined } as const;
    const { summary, start = 'new mesh' } = await run(request);
    const predecessors = before && start !== 'new mesh' ? meshHistory(before) : [];
    const solution = { model, summary, predecessors, changedMesh: start !== 'same mesh' };
    this.latest = { solution, process: this.queue.process };
    return solution;
  }

  /** Makes the solver process hold this solution, and solves again if necessary. */
  async restore(run: RunJob, solution: Solution): Promise<void> {
    if (this.kept?.solution === solution) return;
    this.latest = undefined;
    for (const [index, model] of [...solution.predecessors, solution.model].entries())
      await run({ kind: 'solve', model, display: false, reuse: index > 0 });
    this.latest = { solution, process: this.queue.process };
  }

  /** Makes the solver process hold this solution, and returns the data for its pictures. */
  async draw(run: RunJob, solution: Solution): Promise<Drawn> {
    const { kept } = this;
    if (kept?.solution === solution && kept.drawn) return kept.drawn;
    // A stepped analysis keeps no fields. It runs again in any case, and sends its snapshots with its progress.
    if (!analysisOf(solution.model.analysis).stepping) await this.restore(run, solution);
    this.latest = undefined;
    let recording: Recording | undefined;
    const result = await run({ kind: 'solve', model: solution.model, display: true }, ({ stepping }) => {
      if (stepping) recording = withProgress(recording, stepping);
    });
    const drawn = { result, recording };
    this.latest = { solution, process: this.queue.process, drawn };
    return drawn;
  }
}

/** The solves that made a solution's mesh, oldest first. */
function meshHistory({ predecessors, model, changedMesh }: Solution): Model[] {
  return changedMesh ? [...predecessors, model] : predecessors;
}

// What `import … from 'bracket-fea'` gives. Every name here is kept in later releases.
import type { AnySummary } from '../../app/analyses';
import { fromFailure, InputError } from '../../app/errors';
import type { Value } from '../../app/expression/values';
import { withParameters, withTolerance } from '../../app/problem/overrides';
import { readModel, validateModel } from '../../app/problem/read';
import type { Model } from '../../app/problem/schema';
import { writeModel } from '../../app/problem/write';
import type { Warning } from '../../app/result/summary';
import { SOLVER_ENTRY } from '../paths';
import { readUserFile } from '../services/disk';
import { forkSolver, Supervisor } from '../services/supervisor';

export { isModal, isStatic, isStepped } from '../../app/analyses';
export type { SteppedSummary } from '../../app/analyses';
export type { ModalSummary } from '../../app/analyses/modal/summary';
export type { Summary } from '../../app/analyses/static/summary';
export type { Quantity } from '../../app/result/summary';
export type { AnySummary, Model, Value, Warning };
export { InputError, readModel, validateModel, writeModel };

export interface SolveOptions {
  /** Other values for some of the model's parameters. */
  parameters?: Record<string, Value>;
  tolerance?: number;
  /** Ends the solver at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Reads a `.bracket` file and checks its form. */
export async function loadModel(path: string): Promise<Model> {
  return readModel(await readUserFile(path));
}

/** Each call has its own process, so calls can run side by side and none blocks the caller. */
async function inSolver<T>(work: (solver: Supervisor) => Promise<T>, signal?: AbortSignal): Promise<T> {
  signal?.throwIfAborted();
  const solver = new Supervisor(forkSolver(SOLVER_ENTRY));
  const stop = (): void => solver.stop();
  signal?.addEventListener('abort', stop);
  try {
    return await work(solver);
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

/** Finds what would stop a solve, without solving, and throws that as an `InputError`. Gives the notes otherwise. */
export async function checkModel(model: Model): Promise<Warning[]> {
  const { warnings, failure } = await inSolver((solver) =>
    solver.answer({ kind: 'check', model: validateModel(model) }),
  );
  if (failure) throw fromFailure(failure);
  return warnings;
}

/** Gives what `bracket solve --json` prints. A solve that stops short does not throw: look at `converged`. */
export async function solve(
  model: Model,
  { parameters = {}, tolerance, signal }: SolveOptions = {},
): Promise<AnySummary> {
  const given = withParameters(validateModel(model), Object.entries(parameters));
  const posed = tolerance === undefined ? given : withTolerance(given, tolerance);
  return (await inSolver((solver) => solver.answer({ kind: 'solve', model: posed, display: false }), signal)).summary;
}

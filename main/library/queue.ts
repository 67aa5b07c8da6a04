// Runs the library's calls one at a time in one solver process, and manages that process.
import { InputError } from '../../app/errors';
import { describeProgress } from '../../app/protocol/progress-text';
import type { JobAnswer, JobKind, JobRequest, Progress as JobProgress } from '../../app/protocol/solver';
import { SOLVER_ENTRY } from '../paths';
import { forkSolver, Supervisor, type SolverProcess } from '../services/supervisor';
import type { CallOptions, Progress } from './types';

export type RunJob = <Kind extends JobKind>(
  request: JobRequest<Kind> & { kind: Kind },
  onProgress?: (progress: JobProgress) => void,
) => Promise<JobAnswer<Kind>>;

/**
 * An idle solver process ends by itself when its parent has gone. A busy one would notice only after its current pass,
 * so it is ended when this process exits.
 */
const busy = new Set<Supervisor>();

function stopBusy(): void {
  for (const supervisor of busy) supervisor.stop();
}

function setBusy(supervisor: Supervisor, isBusy: boolean): void {
  if (isBusy) busy.add(supervisor);
  else busy.delete(supervisor);
  supervisor.process?.keepAlive?.(isBusy);
  process.off('exit', stopBusy);
  if (busy.size) process.on('exit', stopBusy);
}

/**
 * Ends the process of a solver that was never closed, when the solver and all its results have been garbage-collected.
 */
const forgotten = new FinalizationRegistry<Supervisor>((supervisor) => supervisor.stop());

function publicProgress(progress: JobProgress): Progress {
  const { stage, elements, passes, stepping } = progress;
  const steps = stepping && { done: stepping.done, total: stepping.steps };
  return { stage, message: describeProgress(progress), elements, passes, ...(steps && { steps }) };
}

export class CallQueue {
  private readonly supervisor = new Supervisor(forkSolver(SOLVER_ENTRY));
  /** Resolves when every call so far has ended. It never rejects. */
  private idle: Promise<void> = Promise.resolve();
  private isClosed = false;

  constructor() {
    forgotten.register(this, this.supervisor);
  }

  /** The process that is running now. An abort or a crash ends it, and the next job starts another. */
  get process(): SolverProcess | undefined {
    return this.supervisor.process;
  }

  /** Runs `work` after all earlier calls. No job of another call runs until `work` has ended. */
  async add<T>(work: (run: RunJob) => Promise<T>, options: CallOptions): Promise<T> {
    const { signal, onProgress } = options;
    if (signal && typeof signal.throwIfAborted !== 'function')
      throw new InputError('The option "signal" is not an AbortSignal; give the `signal` of an AbortController.');
    if (onProgress && typeof onProgress !== 'function')
      throw new InputError('The option "onProgress" is not a function; give one, or leave the option out.');
    if (this.isClosed) throw new Error('The solver has been closed; use it and its results before calling close().');
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const leaveQueue = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', leaveQueue);
      this.idle = this.idle.then(() => {
        signal?.removeEventListener('abort', leaveQueue);
        return this.perform(work, { signal, onProgress }).then(resolve, reject);
      });
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.idle;
    this.supervisor.stop();
  }

  private async perform<T>(work: (run: RunJob) => Promise<T>, { signal, onProgress }: CallOptions): Promise<T> {
    signal?.throwIfAborted();
    const { supervisor } = this;
    let interruption: { reason: unknown } | undefined;
    function interrupt(reason: unknown): void {
      interruption ??= { reason };
      supervisor.cancel();
    }
    const run: RunJob = async (request, onJobProgress) => {
      if (interruption) throw interruption.reason;
      return supervisor.answer(request, (progress) => {
        onJobProgress?.(progress);
        try {
          onProgress?.(publicProgress(progress));
        } catch (error) {
          interrupt(error);
        }
      });
    };
    const abort = (): void => interrupt(signal?.reason);
    signal?.addEventListener('abort', abort);
    setBusy(supervisor, true);
    try {
      return await work(run);
    } catch (error) {
      throw interruption ? interruption.reason : error;
    } finally {
      signal?.removeEventListener('abort', abort);
      setBusy(supervisor, false);
    }
  }
}

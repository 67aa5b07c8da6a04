import { fork } from 'node:child_process';
import { fromFailure } from '../../app/errors';
import type { JobAnswer, JobKind, JobRequest, Outcome, Progress, SolverMessage } from '../../app/protocol/solver';

export interface SolverProcess {
  send(request: JobRequest): void;
  kill(): void;
  /** Sets whether the process keeps Node from exiting. A new process does. */
  keepAlive?(isNeeded: boolean): void;
}

export type Spawn = (onMessage: (message: SolverMessage) => void, onExit: (how: string) => void) => SolverProcess;

/** Starts the solver as a child of Node. */
export const forkSolver =
  (entry: string): Spawn =>
  (onMessage, onExit) => {
    const child = fork(entry, {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      execArgv: [],
    });
    child.on('message', (message) => onMessage(message as SolverMessage));
    child.on('error', (error) => onExit(error.message));
    child.on('exit', (code, signal) => onExit(signal ?? `exit code ${code}`));
    return {
      send: (request) => void child.send(request),
      kill: () => void child.kill(),
      keepAlive(isNeeded) {
        for (const handle of [child, child.channel]) {
          if (isNeeded) handle?.ref();
          else handle?.unref();
        }
      },
    };
  };

/** Runs one job at a time in a solver process. If the process ends, the next job starts a new one. */
export class Supervisor {
  private solver?: SolverProcess;
  private job?: { onProgress(progress: Progress): void; finish(outcome: Outcome): void };

  constructor(private readonly spawn: Spawn) {}

  /** The process that is running now, if there is one. */
  get process(): SolverProcess | undefined {
    return this.solver;
  }

  /** Starts the process ahead of a job. */
  warmUp(): SolverProcess {
    const solver: SolverProcess =
      this.solver ??
      this.spawn(
        (message) => {
          if (solver !== this.solver) return;
          if ('progress' in message) this.job?.onProgress(message.progress);
          else this.finish(message.outcome);
        },
        (how) => {
          if (solver !== this.solver) return;
          this.solver = undefined;
          const message = `The solver stopped unexpectedly (${how}). If memory ran out, raise the tolerance or the mesh sizes.`;
          this.finish({ status: 'failed', failure: { kind: 'fault', message } });
        },
      );
    return (this.solver = solver);
  }

  run<Kind extends JobKind>(
    request: JobRequest<Kind> & { kind: Kind },
    onProgress: (progress: Progress) => void = () => {},
  ): Promise<Outcome<Kind>> {
    this.cancel();
    return new Promise((resolve) => {
      this.job = { onProgress, finish: (outcome) => resolve(outcome as Outcome<Kind>) };
      this.warmUp().send(request as JobRequest);
    });
  }

  /** Like `run`, but returns only the answer, and throws if the job fails or is cancelled. */
  async answer<Kind extends JobKind>(
    request: JobRequest<Kind> & { kind: Kind },
    onProgress?: (progress: Progress) => void,
  ): Promise<JobAnswer<Kind>> {
    const outcome = await this.run(request, onProgress);
    if (outcome.status === 'done') return outcome.answer;
    throw outcome.status === 'failed' ? fromFailure(outcome.failure) : new Error('The job was cancelled.');
  }

  /** The solver reads no messages while it computes, so a job is ended by ending the process. */
  cancel(): void {
    if (this.job) this.stop();
  }

  stop(): void {
    const { solver } = this;
    this.solver = undefined;
    solver?.kill();
    this.finish({ status: 'cancelled' });
  }

  private finish(outcome: Outcome): void {
    const { job } = this;
    this.job = undefined;
    job?.finish(outcome);
  }
}

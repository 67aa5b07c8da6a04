import { describeProgress } from '../../app/protocol/progress-text';
import type { JobAnswer, JobKind, JobRequest, Progress } from '../../app/protocol/solver';
import { SOLVER_ENTRY } from '../paths';
import { forkSolver, Supervisor } from '../services/supervisor';
import { printable, showProgress } from './terminal';

export type RunJob = <Kind extends JobKind>(
  request: JobRequest<Kind> & { kind: Kind },
  label?: string,
  onProgress?: (progress: Progress) => void,
) => Promise<JobAnswer<Kind>>;

/** By the shell's convention, the exit status is 128 plus the number of the signal. */
const SIGNAL_EXITS = { SIGINT: 130, SIGTERM: 143 } as const;

/**
 * Runs `work` with a solver process. The process starts at once, while the model is still being read, and ends with the
 * command.
 */
export async function withSolver<T>(work: (run: RunJob) => Promise<T>): Promise<T> {
  const supervisor = new Supervisor(forkSolver(SOLVER_ENTRY));
  const stop = (): void => {
    supervisor.stop();
    showProgress('');
  };
  for (const [signal, code] of Object.entries(SIGNAL_EXITS)) {
    process.once(signal, () => {
      stop();
      process.exit(code);
    });
  }
  supervisor.warmUp();
  try {
    return await work((request, label = '', onProgress) =>
      supervisor
        .answer(request, (progress) => {
          showProgress(printable(label) + describeProgress(progress));
          onProgress?.(progress);
        })
        .finally(() => showProgress('')),
    );
  } finally {
    stop();
  }
}

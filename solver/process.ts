// The entry of the solver process, whether Node forked it or Electron made it a utility process.
import type { JobRequest, SolverMessage } from '../app/protocol/solver';
import { runJob } from './jobs';

interface ParentPort {
  on(event: 'message', listener: (event: { data: JobRequest }) => void): void;
  postMessage(message: SolverMessage): void;
}

const { parentPort } = process as { parentPort?: ParentPort };

/** Resolves once the message has left, for the solver does not return to its event loop while it computes. */
function send(message: SolverMessage): Promise<void> {
  return new Promise((resolve) => {
    if (parentPort) {
      parentPort.postMessage(message);
      setImmediate(resolve);
    } else {
      process.send?.(message, undefined, undefined, (error) => (error ? process.exit(1) : resolve()));
    }
  });
}

async function serve(request: JobRequest): Promise<void> {
  await send({ outcome: await runJob(request, (progress) => send({ progress })) });
}

if (parentPort) parentPort.on('message', ({ data }) => void serve(data));
else process.on('message', (request) => void serve(request as JobRequest)).on('disconnect', () => process.exit());

// The entry point of the solver process, which runs either as a child process of Node or as a utility process of
// Electron.
import { setFlagsFromString } from 'node:v8';
import type { JobRequest, SolverMessage } from '../app/protocol/solver';
import { runJob } from './jobs';

interface ParentPort {
  on(event: 'message', listener: (event: { data: JobRequest }) => void): void;
  postMessage(message: SolverMessage): void;
}

// Only a utility process of Electron has a parent port.
const { parentPort } = process as { parentPort?: ParentPort };

// A short solve spends much of its time in slow code while it waits for the optimising compiler. With less inlining that
// compiler finishes sooner, and long solves are no slower. Electron sets the flags of its own processes.
if (!parentPort) setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');

/**
 * Resolves when the message has been sent. The solver must wait for this, because it blocks the event loop while it
 * computes, which would delay an unsent message.
 */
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

if (parentPort) {
  parentPort.on('message', ({ data }) => void serve(data));
} else {
  process.on('message', (request) => void serve(request as JobRequest));
  process.on('disconnect', () => process.exit());
}

import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Arena, Kernels } from './arena';
import { TASK_WIDTH, type TaskList } from './schedule';

const MOST_THREADS = 8;

export function availableThreads(): number {
  return Math.max(1, Math.floor(Number(process.env.BRACKET_THREADS)) || Math.min(MOST_THREADS, availableParallelism()));
}

/**
 * Takes tasks until none is left. `board` holds the next ticket, the number done, a mark of failure, and the tasks.
 * No thread is waited for unless it holds a task, so one that starts late, or never, does no harm.
 * Workers get this function as text, so it must refer to nothing outside itself.
 */
function drain(runTask: Kernels['runTask'], board: Int32Array, width: number, stack: number, scratch: number): void {
  const count = board.length / width - 1;
  const awaitDone = (wanted: number): void => {
    for (let done = Atomics.load(board, 1), spins = 0; done < wanted; done = Atomics.load(board, 1)) {
      if (++spins > 20000) Atomics.wait(board, 1, done, 50);
    }
  };
  for (let ticket = Atomics.add(board, 0, 1); ticket < count; ticket = Atomics.add(board, 0, 1)) {
    const at = (ticket + 1) * width;
    awaitDone(board[at + 5]);
    try {
      runTask(board[at], board[at + 1], board[at + 2], board[at + 3], board[at + 4], stack, scratch);
    } catch {
      Atomics.store(board, 2, 1);
    }
    Atomics.add(board, 1, 1);
    Atomics.notify(board, 1);
  }
  awaitDone(count);
}

const WORKER = `
  const { parentPort, workerData: { module, memory } } = require('node:worker_threads');
  const { runTask } = new WebAssembly.Instance(module, { env: { memory } }).exports;
  parentPort.on('message', (job) => (${drain.toString()})(runTask, ...job));`;

let crew: { arena: Arena; workers: Worker[] } | undefined;

function workersFor(arena: Arena, count: number): Worker[] {
  if (crew?.arena !== arena) {
    for (const worker of crew?.workers ?? []) void worker.terminate();
    crew = { arena, workers: [] };
  }
  while (crew.workers.length < count) {
    const worker = new Worker(WORKER, {
      eval: true,
      execArgv: [],
      workerData: { module: arena.module, memory: arena.memory },
    });
    worker.on('error', () => {}).unref();
    crew.workers.push(worker);
  }
  return crew.workers.slice(0, count);
}

/** Runs the tasks on this thread and on one worker for each further room. Workers start on first use, and stay. */
export function runTasks(arena: Arena, { numbers }: TaskList, rooms: { stack: number; scratch: number }[]): void {
  const board = new Int32Array(new SharedArrayBuffer(4 * (TASK_WIDTH + numbers.length)));
  board.set(numbers, TASK_WIDTH);
  const [own, ...others] = rooms;
  if (others.length)
    workersFor(arena, others.length).forEach((worker, i) =>
      worker.postMessage([board, TASK_WIDTH, others[i].stack, others[i].scratch]),
    );
  drain(arena.kernels.runTask, board, TASK_WIDTH, own.stack, own.scratch);
  if (board[2]) throw new Error('A kernel of the factorisation failed.');
}

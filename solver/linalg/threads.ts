import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Arena, Kernels } from './arena';
import { TASK_WIDTH, type TaskList } from './schedule';

/**
 * The default limit. Each thread needs its own stack, and the fronts near the root give further threads little to do.
 */
const MAX_THREADS = 8;

/** The addresses of one thread's own memory: its stack of update matrices, and its scratch space. */
export interface Workspace {
  stack: number;
  scratch: number;
}

export function availableThreads(): number {
  return Math.max(1, Math.floor(Number(process.env.BRACKET_THREADS)) || Math.min(MAX_THREADS, availableParallelism()));
}

/**
 * Runs tasks until none is left. `board` is shared by all threads. It starts with the index of the next task, the
 * number of finished tasks and a failure flag, and the tasks follow. A thread is only waited for while it runs a task,
 * so a worker that starts late, or never, does no harm.
 * Workers receive this function as text, so it must not refer to anything outside itself.
 */
function runTaskQueue(
  runTask: Kernels['runTask'],
  board: Int32Array,
  width: number,
  stack: number,
  scratch: number,
): void {
  // Most waits are shorter than the time to wake a thread, so a thread polls this many times before it sleeps.
  const MAX_SPINS = 20000;
  // A sleeping thread looks again after this time, even if it has not been woken.
  const LONGEST_SLEEP_MS = 50;
  const count = board.length / width - 1;
  const awaitDone = (wanted: number): void => {
    for (let done = Atomics.load(board, 1), spins = 0; done < wanted; done = Atomics.load(board, 1)) {
      if (++spins > MAX_SPINS) Atomics.wait(board, 1, done, LONGEST_SLEEP_MS);
    }
  };
  for (let task = Atomics.add(board, 0, 1); task < count; task = Atomics.add(board, 0, 1)) {
    const at = (task + 1) * width;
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
  parentPort.on('message', (job) => (${runTaskQueue.toString()})(runTask, ...job));`;

let pool: { arena: Arena; workers: Worker[] } | undefined;

function workersFor(arena: Arena, count: number): Worker[] {
  if (pool?.arena !== arena) {
    for (const worker of pool?.workers ?? []) void worker.terminate();
    pool = { arena, workers: [] };
  }
  while (pool.workers.length < count) {
    const worker = new Worker(WORKER, {
      eval: true,
      execArgv: [],
      workerData: { module: arena.module, memory: arena.memory },
    });
    // A worker that fails to start takes no tasks, so the other threads do its share.
    worker.on('error', () => {}).unref();
    pool.workers.push(worker);
  }
  return pool.workers.slice(0, count);
}

/**
 * Runs the tasks on this thread, and on one worker for each further workspace. Workers start on first use and are kept.
 */
export function runTasks(arena: Arena, { numbers }: TaskList, workspaces: Workspace[]): void {
  const board = new Int32Array(new SharedArrayBuffer(4 * (TASK_WIDTH + numbers.length)));
  board.set(numbers, TASK_WIDTH);
  const [own, ...others] = workspaces;
  if (others.length)
    workersFor(arena, others.length).forEach((worker, i) =>
      worker.postMessage([board, TASK_WIDTH, others[i].stack, others[i].scratch]),
    );
  runTaskQueue(arena.kernels.runTask, board, TASK_WIDTH, own.stack, own.scratch);
  if (board[2]) throw new Error('A kernel of the factorisation failed.');
}

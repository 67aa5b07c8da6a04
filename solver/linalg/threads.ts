import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Arena, Kernels } from './arena';
import { TASK_WIDTH, type TaskList } from './schedule';

/**
 * The maximum number of threads, unless BRACKET_THREADS is set. Each thread needs its own stack, and the fronts near
 * the root have too little parallel work for more threads.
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
 * Runs tasks until none is left. `queue` is shared by all threads. It starts with the index of the next task, the
 * number of finished tasks and a failure flag, and the tasks follow. Threads wait only for tasks that have been
 * started, so a worker that starts late, or never starts, blocks no other thread. Workers receive this function as
 * text, so it must not refer to anything outside itself.
 */
function runTaskQueue(
  runTask: Kernels['runTask'],
  queue: Int32Array,
  width: number,
  stack: number,
  scratch: number,
): void {
  // Most waits are shorter than the time to wake a thread, so a thread polls this many times before it sleeps.
  const MAX_SPINS = 20000;
  // A sleeping thread checks the queue again after this time, even if it has not been woken.
  const MAX_SLEEP_MS = 50;
  const count = queue.length / width - 1;
  const awaitDone = (wanted: number): void => {
    for (let done = Atomics.load(queue, 1), spins = 0; done < wanted; done = Atomics.load(queue, 1)) {
      if (++spins > MAX_SPINS) Atomics.wait(queue, 1, done, MAX_SLEEP_MS);
    }
  };
  for (let task = Atomics.add(queue, 0, 1); task < count; task = Atomics.add(queue, 0, 1)) {
    const at = (task + 1) * width;
    awaitDone(queue[at + 5]);
    try {
      runTask(queue[at], queue[at + 1], queue[at + 2], queue[at + 3], queue[at + 4], stack, scratch);
    } catch {
      Atomics.store(queue, 2, 1);
    }
    Atomics.add(queue, 1, 1);
    Atomics.notify(queue, 1);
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
  const queue = new Int32Array(new SharedArrayBuffer(4 * (TASK_WIDTH + numbers.length)));
  queue.set(numbers, TASK_WIDTH);
  const [own, ...others] = workspaces;
  if (others.length)
    workersFor(arena, others.length).forEach((worker, i) =>
      worker.postMessage([queue, TASK_WIDTH, others[i].stack, others[i].scratch]),
    );
  runTaskQueue(arena.kernels.runTask, queue, TASK_WIDTH, own.stack, own.scratch);
  if (queue[2]) throw new Error('A kernel of the factorisation failed.');
}

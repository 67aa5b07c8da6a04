// Divides a factorisation among threads. Each subtree of the elimination tree goes to one thread, and the large fronts
// above the subtrees are cut into pieces that all threads share. Every number is computed by the same operations in the
// same order, so the result does not depend on the number of threads.
import { sliversFor, triangleSize } from './layout';
import { frontSize, workOf, type SymbolicFactor } from './symbolic';

/** The kinds of task. The comment on each lists its arguments. */
export const TaskKind = {
  /** address, bytes */
  clear: 0,
  /** first supernode, count */
  fronts: 1,
  /** supernode, first sliver, last */
  gather: 2,
  /** supernode, block, first sliver, last */
  factor: 3,
  /** supernode, block */
  update: 4,
} as const;

/** A task is stored as six numbers: its kind, four arguments, and how many tasks must be done before it can start. */
export const TASK_WIDTH = 6;

/** A list of tasks in phases. The tasks of one phase are independent, and start when all earlier phases are done. */
export class TaskList {
  readonly numbers: number[] = [];

  addPhase(tasks: (readonly number[])[]): void {
    const before = this.numbers.length / TASK_WIDTH;
    for (const [kind, subject, a = 0, b = 0, c = 0] of tasks) this.numbers.push(kind, subject, a, b, c, before);
  }
}

export interface FactorSchedule {
  /** The first and the last supernode of each subtree, largest first. */
  subtrees: [number, number][];
  /** The supernodes that are in no subtree, children before their parents. */
  top: number[];
  /**
   * The byte offset of each supernode's update matrix. An even value is an offset into the shared work memory. An odd
   * value is 1 + an offset into the stack of the thread that runs the subtree.
   */
  updates: Float64Array;
  sharedBytes: number;
  stackBytes: number;
}

/** Moving one entry of a front in memory costs about as much as this many multiplications. */
const COST_OF_COPYING = 12;
/**
 * A large front is cut into tasks of this many slivers. Smaller tasks balance better, but each repeats some packing.
 */
const SLIVERS_PER_TASK = 48;
/** The threads count as balanced when the lightest load is at least this share of the heaviest. */
const EVEN_LOAD_RATIO = 0.96;
/**
 * The maximum number of shared fronts, per thread. It is limited because the threads wait for each other several times
 * in each shared front.
 */
const MAX_SHARED_FRONTS_PER_THREAD = 16;

const updateBytes = (symbolic: SymbolicFactor, supernode: number): number =>
  8 * triangleSize(sliversFor(frontSize(symbolic, supernode) - symbolic.pivots[supernode]));

/** Splits the most costly subtree at its root, again and again, until the threads can share the subtrees evenly. */
function partition(symbolic: SymbolicFactor, threads: number): Pick<FactorSchedule, 'subtrees' | 'top'> {
  const { count, parent } = symbolic;
  const cost = new Float64Array(count);
  const first = Int32Array.from(parent.keys());
  let roots: number[] = [];
  for (let supernode = 0; supernode < count; supernode++) {
    cost[supernode] += workOf(symbolic, supernode) + COST_OF_COPYING * frontSize(symbolic, supernode) ** 2;
    const parentNode = parent[supernode];
    if (parentNode < 0) {
      roots.push(supernode);
    } else {
      cost[parentNode] += cost[supernode];
      first[parentNode] = Math.min(first[parentNode], first[supernode]);
    }
  }
  const top: number[] = [];
  for (;;) {
    roots.sort((a, b) => cost[b] - cost[a]);
    const loads = Array<number>(threads).fill(0);
    for (const root of roots) loads[loads.indexOf(Math.min(...loads))] += cost[root];
    if (
      Math.min(...loads) >= EVEN_LOAD_RATIO * Math.max(...loads) ||
      top.length >= MAX_SHARED_FRONTS_PER_THREAD * threads
    )
      break;
    const [largest, ...others] = roots;
    top.push(largest);
    roots = others;
    for (let child = largest - 1; child >= first[largest]; child = first[child] - 1) roots.push(child);
  }
  return { subtrees: roots.map((root) => [first[root], root]), top: top.sort((a, b) => a - b) };
}

/**
 * Places the update matrices on two stacks, one for even and one for odd depths in the tree, so that a parent's matrix
 * never overlaps those of its children. Returns the bytes that both stacks need.
 */
function stackUpdates(
  symbolic: SymbolicFactor,
  supernodes: readonly number[],
  depth: Int32Array,
  updates: Float64Array,
  base: number,
): number {
  const waiting: number[][] = [[], []];
  const tops = [0, 0];
  const peaks = [0, 0];
  for (const supernode of supernodes) {
    const stack = depth[supernode] & 1;
    updates[supernode] = tops[stack];
    tops[stack] += updateBytes(symbolic, supernode);
    peaks[stack] = Math.max(peaks[stack], tops[stack]);
    waiting[stack].push(supernode);
    while (symbolic.parent[waiting[1 - stack].at(-1) ?? -1] === supernode)
      tops[1 - stack] = updates[waiting[1 - stack].pop() ?? 0];
  }
  for (const supernode of supernodes) updates[supernode] += base + (depth[supernode] & 1 ? peaks[0] : 0);
  return peaks[0] + peaks[1];
}

/** With `keepUpdates`, each update matrix has its own memory, so that any path to the root can be factorised again. */
export function schedule(symbolic: SymbolicFactor, threads: number, keepUpdates: boolean): FactorSchedule {
  const { count, parent } = symbolic;
  const { subtrees, top } = partition(symbolic, threads);
  const updates = new Float64Array(count);
  let sharedBytes = 0;
  let stackBytes = 0;
  for (const supernode of keepUpdates ? updates.keys() : subtrees.map(([, root]) => root)) {
    updates[supernode] = sharedBytes;
    sharedBytes += updateBytes(symbolic, supernode);
  }
  if (!keepUpdates) {
    const depth = new Int32Array(count);
    for (let supernode = count - 1; supernode >= 0; supernode--) depth[supernode] = (depth[parent[supernode]] ?? 0) + 1;
    sharedBytes += stackUpdates(symbolic, top, depth, updates, sharedBytes);
    for (const [first, root] of subtrees) {
      stackBytes = Math.max(
        stackBytes,
        stackUpdates(
          symbolic,
          Array.from({ length: root - first }, (_, i) => first + i),
          depth,
          updates,
          1,
        ),
      );
    }
  }
  return { subtrees, top, updates, sharedBytes, stackBytes };
}

function strips(first: number, last: number, width: number): [number, number][] {
  return Array.from({ length: Math.ceil((last - first) / width) }, (_, i) => [
    first + i * width,
    Math.min(last, first + (i + 1) * width),
  ]);
}

/** Adds the phases in which all threads factorise one front. `record` is the address of the supernode's record. */
export function addFront(
  tasks: TaskList,
  symbolic: SymbolicFactor,
  supernode: number,
  record: number,
  block: number,
): void {
  const q = sliversFor(symbolic.pivots[supernode]);
  const slivers = sliversFor(frontSize(symbolic, supernode) - symbolic.pivots[supernode]);
  tasks.addPhase(
    strips(0, q + slivers, SLIVERS_PER_TASK)
      .reverse()
      .map((strip) => [TaskKind.gather, record, ...strip]),
  );
  for (const [first, last] of strips(0, q, block)) {
    tasks.addPhase([[TaskKind.factor, record, first, first, last]]);
    tasks.addPhase(
      strips(last, q + slivers, SLIVERS_PER_TASK).map((strip) => [TaskKind.factor, record, first, ...strip]),
    );
  }
  tasks.addPhase(strips(0, slivers, block).map(([first]) => [TaskKind.update, record, first]));
}

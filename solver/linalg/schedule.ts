// Shares a factorisation among threads. Whole subtrees go to one thread each; the large fronts above them are cut into
// pieces. Every number is still the result of the same operations in the same order, so the result does not depend on
// how many threads there are.
import { sliversFor, triangleSize } from './layout';
import { frontSize, workOf, type Analysis } from './symbolic';

/** The kinds of task, with their arguments. */
export const Task = {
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

/** Kind, three numbers after the first argument, and how many tasks must be done before it starts. */
export const TASK_WIDTH = 6;

/** Tasks in phases. Those of one phase are independent, and start when all before are done. */
export class TaskList {
  readonly numbers: number[] = [];

  addPhase(tasks: (readonly number[])[]): void {
    const before = this.numbers.length / TASK_WIDTH;
    for (const [kind, subject, a = 0, b = 0, c = 0] of tasks) this.numbers.push(kind, subject, a, b, c, before);
  }
}

export interface Schedule {
  /** The first and the last supernode of each subtree, largest first. */
  subtrees: [number, number][];
  /** The supernodes above them, children first. */
  top: number[];
  /** Where each update is, in bytes: in the shared room or, if odd, one past its place in a thread's stack. */
  updates: Float64Array;
  sharedBytes: number;
  stackBytes: number;
}

/** Moving a number costs about as much as this many multiplications. */
const TRAFFIC = 12;
/** Slivers to a task of a large front. */
const STRIP = 48;

const updateBytes = (analysis: Analysis, supernode: number): number =>
  8 * triangleSize(sliversFor(frontSize(analysis, supernode) - analysis.pivots[supernode]));

/** Takes subtrees apart until the threads can share them evenly. */
function partition(analysis: Analysis, threads: number): Pick<Schedule, 'subtrees' | 'top'> {
  const { count, parent } = analysis;
  const cost = new Float64Array(count);
  const first = Int32Array.from(parent.keys());
  let roots: number[] = [];
  for (let supernode = 0; supernode < count; supernode++) {
    cost[supernode] += workOf(analysis, supernode) + TRAFFIC * frontSize(analysis, supernode) ** 2;
    const above = parent[supernode];
    if (above < 0) roots.push(supernode);
    else [cost[above], first[above]] = [cost[above] + cost[supernode], Math.min(first[above], first[supernode])];
  }
  const top: number[] = [];
  for (;;) {
    roots.sort((a, b) => cost[b] - cost[a]);
    const loads = Array<number>(threads).fill(0);
    for (const root of roots) loads[loads.indexOf(Math.min(...loads))] += cost[root];
    if (Math.min(...loads) >= 0.96 * Math.max(...loads) || top.length >= 16 * threads) break;
    const [largest, ...others] = roots;
    top.push(largest);
    roots = others;
    for (let child = largest - 1; child >= first[largest]; child = first[child] - 1) roots.push(child);
  }
  return { subtrees: roots.map((root) => [first[root], root]), top: top.sort((a, b) => a - b) };
}

/** Places updates on two stacks by turns of depth, so that a parent's never lies over its children's. Returns the bytes. */
function stackUpdates(
  analysis: Analysis,
  supernodes: readonly number[],
  depth: Int32Array,
  updates: Float64Array,
  base: number,
): number {
  const waiting: number[][] = [[], []];
  const tops = [0, 0];
  const peaks = [0, 0];
  for (const supernode of supernodes) {
    const side = depth[supernode] & 1;
    updates[supernode] = tops[side];
    peaks[side] = Math.max(peaks[side], (tops[side] += updateBytes(analysis, supernode)));
    waiting[side].push(supernode);
    while (analysis.parent[waiting[1 - side].at(-1) ?? -1] === supernode)
      tops[1 - side] = updates[waiting[1 - side].pop() ?? 0];
  }
  for (const supernode of supernodes) updates[supernode] += base + (depth[supernode] & 1 ? peaks[0] : 0);
  return peaks[0] + peaks[1];
}

/** With `keepUpdates`, every update has a place of its own, so that any path can be factorised again. */
export function schedule(analysis: Analysis, threads: number, keepUpdates: boolean): Schedule {
  const { count, parent } = analysis;
  const { subtrees, top } = partition(analysis, threads);
  const updates = new Float64Array(count);
  let sharedBytes = 0;
  let stackBytes = 0;
  for (const supernode of keepUpdates ? updates.keys() : subtrees.map(([, root]) => root)) {
    updates[supernode] = sharedBytes;
    sharedBytes += updateBytes(analysis, supernode);
  }
  if (!keepUpdates) {
    const depth = new Int32Array(count);
    for (let supernode = count - 1; supernode >= 0; supernode--) depth[supernode] = (depth[parent[supernode]] ?? 0) + 1;
    sharedBytes += stackUpdates(analysis, top, depth, updates, sharedBytes);
    for (const [first, root] of subtrees) {
      stackBytes = Math.max(
        stackBytes,
        stackUpdates(
          analysis,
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

/** Adds the phases that factorise one front with all threads. `record` is its address. */
export function addFront(tasks: TaskList, analysis: Analysis, supernode: number, record: number, block: number): void {
  const q = sliversFor(analysis.pivots[supernode]);
  const slivers = sliversFor(frontSize(analysis, supernode) - analysis.pivots[supernode]);
  tasks.addPhase(
    strips(0, q + slivers, STRIP)
      .reverse()
      .map((strip) => [Task.gather, record, ...strip]),
  );
  for (const [first, last] of strips(0, q, block)) {
    tasks.addPhase([[Task.factor, record, first, first, last]]);
    tasks.addPhase(strips(last, q + slivers, STRIP).map((strip) => [Task.factor, record, first, ...strip]));
  }
  tasks.addPhase(strips(0, slivers, block).map(([first]) => [Task.update, record, first]));
}

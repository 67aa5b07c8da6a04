// Supernodal LDLᵀ with no pivoting, assembled straight from the blocks: no global matrix is formed.
import { assert } from '../../app/errors';
import type { FactorPlan, Section } from './factor-plan';
import { FIELD, panelSize, RECORD_BYTES, sliversFor } from './layout';
import { lease, type Lease } from './memory';
import { timed } from './profile';
import { addFront, Task, TaskList } from './schedule';
import { frontSize, type Analysis } from './symbolic';
import { runTasks } from './threads';

/** Gives the full square matrix of a block, row by row. It is read at once, so one buffer can serve all blocks. */
export type BlockSource = (block: number) => Float64Array;

const CLEARED_AT_ONCE = 2 ** 23;

export class Factor {
  /** Unknowns whose pivot vanished: each stands for a mechanism, and is held at zero by `solve`. */
  mechanisms: number[] = [];
  /** How many eigenvalues of the matrix are negative. */
  negativePivots = 0;
  /** The sum of the magnitudes of the diagonal, as first assembled. */
  readonly trace: number;
  private readonly analysis: Analysis;
  private readonly kept: Lease;
  private readonly rooms: { stack: number; scratch: number }[];
  private blocksOf?: number[][];
  private isReleased = false;

  constructor(
    private readonly plan: FactorPlan,
    private readonly source: BlockSource,
  ) {
    const { analysis, schedule: order, keptBytes, offsets } = plan;
    this.analysis = analysis;
    const whole = (this.kept = lease(this, keptBytes + plan.workBytes));
    const perThread = order.stackBytes + plan.scratchBytes;
    this.rooms = Array.from({ length: plan.threads }, (_, thread) => {
      const stack = whole.address + keptBytes + order.sharedBytes + thread * perThread;
      return { stack, scratch: stack + order.stackBytes };
    });

    timed('factorisation', () => {
      this.writeRecords();
      const tasks = new TaskList();
      const starts = Array.from(
        { length: Math.ceil((keptBytes - offsets.limits) / CLEARED_AT_ONCE) },
        (_, i) => offsets.limits + i * CLEARED_AT_ONCE,
      );
      tasks.addPhase(
        starts.map((start) => [Task.clear, whole.address + start, Math.min(CLEARED_AT_ONCE, keptBytes - start)]),
      );
      runTasks(whole.arena, tasks, this.rooms);
    });
    this.trace = timed('assembly', () => this.assemble(analysis.pattern.host.keys(), 0));
    this.eliminate(order.subtrees, order.top);
    if (!plan.options.revisable) whole.arena.shrink(whole.address, keptBytes);
  }

  private address(section: Section): number {
    return this.kept.address + this.plan.offsets[section];
  }

  private record(supernode: number): number {
    return this.address('nodes') + RECORD_BYTES * supernode;
  }

  private writeRecords(): void {
    const { analysis, plan } = this;
    const { count, pivots, parent, rows, rowStart, pattern } = analysis;
    const { arena, address } = this.kept;
    const records = arena.integers(this.address('nodes'), (RECORD_BYTES / 4) * count).fill(0);
    const owners = arena.integers(this.address('owners'), pattern.size);
    arena.integers(this.address('rows'), rows.length).set(rows);
    let panel = this.address('panels');
    let limits = this.address('limits');
    for (let supernode = 0, at = 0; supernode < count; supernode++, at += RECORD_BYTES / 4) {
      const size = frontSize(analysis, supernode);
      const update = plan.schedule.updates[supernode];
      const q = sliversFor(pivots[supernode]);
      records[at + FIELD.pivots] = pivots[supernode];
      records[at + FIELD.size] = size;
      records[at + FIELD.rows] = this.address('rows') + 4 * rowStart[supernode];
      records[at + FIELD.panel] = panel;
      records[at + FIELD.update] = update % 2 ? update : address + plan.keptBytes + update;
      records[at + FIELD.limits] = limits;
      panel += 8 * panelSize(q, sliversFor(size - pivots[supernode]));
      limits += 32 * q;
      for (let i = 0; i < pivots[supernode]; i++) owners[rows[rowStart[supernode]] + i] = supernode;
      if (parent[supernode] < 0) continue;
      const link = (RECORD_BYTES / 4) * parent[supernode] + FIELD.child;
      const distance = parent[supernode] - supernode;
      records[at + FIELD.sibling] = records[link] && records[link] - distance;
      records[link] = distance;
    }
  }

  private assemble(blocks: Iterable<number>, wanted: number): number {
    const { arena } = this.kept;
    const { position, pattern } = this.analysis;
    const { largestBlock, options } = this.plan;
    const matrix = arena.doubles(this.address('block'), largestBlock ** 2);
    const positions = arena.integers(this.address('positions'), largestBlock);
    const nodes = this.address('nodes');
    const owners = this.address('owners');
    let trace = 0;
    for (const block of blocks) {
      const first = pattern.start[block];
      const count = pattern.start[block + 1] - first;
      for (let i = 0; i < count; i++) positions[i] = position[pattern.unknowns[first + i]];
      const given = this.source(block);
      matrix.set(given.length === count * count ? given : given.subarray(0, count * count));
      trace += arena.kernels.assemble(
        nodes,
        owners,
        wanted,
        matrix.byteOffset,
        count,
        positions.byteOffset,
        options.zeroPivot ?? 0,
        this.rooms[0].scratch,
      );
    }
    return trace;
  }

  private eliminate(subtrees: [number, number][], top: number[]): void {
    const { arena } = this.kept;
    const { count, position } = this.analysis;
    timed('factorisation', () => {
      const tasks = new TaskList();
      tasks.addPhase(subtrees.map(([first, last]) => [Task.fronts, this.record(first), last - first + 1]));
      for (const supernode of top)
        addFront(tasks, this.analysis, supernode, this.record(supernode), arena.kernels.BLOCK.value);
      runTasks(arena, tasks, this.rooms);
      arena.kernels.copyPivots(this.address('nodes'), count, this.address('vector'));
      const pivots = arena.doubles(this.address('vector'), position.length);
      this.mechanisms = [];
      this.negativePivots = 0;
      for (let unknown = 0; unknown < position.length; unknown++) {
        if (pivots[position[unknown]] === 0) this.mechanisms.push(unknown);
        if (pivots[position[unknown]] < 0) this.negativePivots++;
      }
    });
  }

  /** Factorises again after these blocks have changed, along their paths to the root alone. Returns those supernodes. */
  revise(changed: Iterable<number>): number[] {
    assert(this.plan.options.revisable && !this.isReleased, 'the factor was made to be revised');
    const { arena } = this.kept;
    const { count, parent, position, pattern, pivots } = this.analysis;
    const owners = arena.integers(this.address('owners'), pattern.size);
    const ownersOf = (block: number): Set<number> =>
      new Set(
        Array.from(
          pattern.unknowns.subarray(pattern.start[block], pattern.start[block + 1]),
          (unknown) => owners[position[unknown]],
        ),
      );
    if (!this.blocksOf) {
      this.blocksOf = Array.from({ length: count }, () => []);
      for (const block of pattern.host.keys()) for (const owner of ownersOf(block)) this.blocksOf[owner].push(block);
    }
    const path = new Set([...changed].flatMap((block) => [...ownersOf(block)]));
    for (const supernode of path) if (parent[supernode] >= 0) path.add(parent[supernode]);
    const supernodes = [...path].sort((a, b) => a - b);

    const wanted = new Uint8Array(arena.memory.buffer, this.address('wanted'), count).fill(0);
    for (const supernode of supernodes) {
      const record = new Uint32Array(arena.memory.buffer, this.record(supernode));
      const q = sliversFor(pivots[supernode]);
      arena.doubles(record[FIELD.panel], panelSize(q, sliversFor(record[FIELD.size] - pivots[supernode]))).fill(0);
      arena.doubles(record[FIELD.limits], 4 * q).fill(0);
      wanted[supernode] = 1;
    }
    const blocks = new Set(supernodes.flatMap((supernode) => this.blocksOf?.[supernode] ?? []));
    timed('assembly', () =>
      this.assemble(
        [...blocks].sort((a, b) => a - b),
        wanted.byteOffset,
      ),
    );
    this.eliminate([], supernodes);
    return supernodes;
  }

  /** Overwrites the load with the solution. `slots` says where each unknown is in it. */
  solve(load: Float64Array, slots?: Int32Array): void {
    assert(!this.isReleased, 'the factor has not been released');
    const { arena } = this.kept;
    const { position, count } = this.analysis;
    const x = arena.doubles(this.address('vector'), position.length);
    const local = x.byteOffset + x.byteLength;
    timed('substitution', () => {
      for (let unknown = 0; unknown < x.length; unknown++)
        x[position[unknown]] = load[slots ? slots[unknown] : unknown];
      arena.kernels.solve(this.address('nodes'), count, x.byteOffset, local, local + 8 * (this.plan.largestFront + 12));
      for (let unknown = 0; unknown < x.length; unknown++)
        load[slots ? slots[unknown] : unknown] = x[position[unknown]];
    });
  }

  /** Gives the memory back for the next factorisation. */
  release(): void {
    this.isReleased = true;
    this.kept.release();
  }
}

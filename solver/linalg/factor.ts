// The sparse factorisation A = LDLᵀ by the multifrontal method (Duff and Reid 1983), without pivoting. The element
// blocks are assembled directly into the fronts, so no global matrix is formed.
import { assert } from '../../app/errors';
import type { FactorPlan, FactorArray } from './factor-plan';
import { FIELD, paddedFrontLength, panelSize, RECORD_BYTES, sliversFor } from './layout';
import { allocateFactor, type Allocation } from './memory';
import { timed } from './profile';
import { addFront, TaskKind, TaskList } from './schedule';
import { frontSize, type SymbolicFactor } from './symbolic';
import { runTasks, type Workspace } from './threads';

/**
 * Returns the full square matrix of a block, row by row. The caller reads it at once, so one buffer can serve all
 * blocks.
 */
export type BlockSource = (block: number) => Float64Array;

/** The factor's memory is set to zero in pieces of this size, so that the threads can share that work. */
const BYTES_PER_CLEARING_TASK = 2 ** 23;

export class Factor {
  /** The unknowns whose pivot is zero. Each stands for a mechanism, and `solve` sets it to zero. */
  mechanisms: number[] = [];
  /** How many eigenvalues of the matrix are negative. */
  negativePivots = 0;
  /** The sum of the magnitudes of the diagonal, as first assembled. */
  readonly trace: number;
  private readonly analysis: SymbolicFactor;
  private readonly allocation: Allocation;
  private readonly workspaces: Workspace[];
  private blocksOf?: number[][];
  private isReleased = false;

  constructor(
    private readonly plan: FactorPlan,
    private readonly source: BlockSource,
  ) {
    const { analysis, schedule, keptBytes, offsets } = plan;
    this.analysis = analysis;
    const allocation = allocateFactor(this, keptBytes + plan.workBytes);
    this.allocation = allocation;
    const perThread = schedule.stackBytes + plan.scratchBytes;
    this.workspaces = Array.from({ length: plan.threads }, (_, thread) => {
      const stack = allocation.address + keptBytes + schedule.sharedBytes + thread * perThread;
      return { stack, scratch: stack + schedule.stackBytes };
    });

    timed('factorisation', () => {
      this.writeRecords();
      const tasks = new TaskList();
      const starts = Array.from(
        { length: Math.ceil((keptBytes - offsets.limits) / BYTES_PER_CLEARING_TASK) },
        (_, i) => offsets.limits + i * BYTES_PER_CLEARING_TASK,
      );
      tasks.addPhase(
        starts.map((start) => [
          TaskKind.clear,
          allocation.address + start,
          Math.min(BYTES_PER_CLEARING_TASK, keptBytes - start),
        ]),
      );
      runTasks(allocation.arena, tasks, this.workspaces);
    });
    this.trace = timed('assembly', () => this.assemble(analysis.pattern.host.keys(), 0));
    this.eliminate(schedule.subtrees, schedule.top);
    if (!plan.options.revisable) allocation.arena.shrink(allocation.address, keptBytes);
  }

  private address(array: FactorArray): number {
    return this.allocation.address + this.plan.offsets[array];
  }

  private record(supernode: number): number {
    return this.address('nodes') + RECORD_BYTES * supernode;
  }

  /** Describes each supernode to the kernels, in the record that `FIELD` lays out. */
  private writeRecords(): void {
    const { analysis, plan } = this;
    const { count, pivots, parent, rows, rowStart, pattern } = analysis;
    const { arena, address } = this.allocation;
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

  /**
   * Adds blocks to the panels, and returns the sum of the magnitudes of their diagonals. `wanted` is the address of a
   * mask of the supernodes to assemble, or 0 for all of them.
   */
  private assemble(blocks: Iterable<number>, wanted: number): number {
    const { arena } = this.allocation;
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
      const blockMatrix = this.source(block);
      matrix.set(blockMatrix.length === count * count ? blockMatrix : blockMatrix.subarray(0, count * count));
      trace += arena.kernels.assemble(
        nodes,
        owners,
        wanted,
        matrix.byteOffset,
        count,
        positions.byteOffset,
        options.zeroPivot ?? 0,
        this.workspaces[0].scratch,
      );
    }
    return trace;
  }

  private eliminate(subtrees: [number, number][], top: number[]): void {
    const { arena } = this.allocation;
    const { count, position } = this.analysis;
    timed('factorisation', () => {
      const tasks = new TaskList();
      tasks.addPhase(subtrees.map(([first, last]) => [TaskKind.fronts, this.record(first), last - first + 1]));
      for (const supernode of top)
        addFront(tasks, this.analysis, supernode, this.record(supernode), arena.kernels.BLOCK.value);
      runTasks(arena, tasks, this.workspaces);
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

  /**
   * Updates the factorisation after these blocks have changed. Only the supernodes on the paths from the blocks to the
   * root of the elimination tree are factorised again, and those supernodes are returned.
   */
  revise(changed: Iterable<number>): number[] {
    assert(this.plan.options.revisable && !this.isReleased, 'the factor was made to be revised');
    const { arena } = this.allocation;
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

  /** Overwrites the load with the solution. If `slots` is given, unknown i is at `load[slots[i]]`. */
  solve(load: Float64Array, slots?: Int32Array): void {
    assert(!this.isReleased, 'the factor has not been released');
    const { arena } = this.allocation;
    const { position, count } = this.analysis;
    const x = arena.doubles(this.address('vector'), position.length);
    const local = x.byteOffset + x.byteLength;
    timed('substitution', () => {
      for (let unknown = 0; unknown < x.length; unknown++)
        x[position[unknown]] = load[slots ? slots[unknown] : unknown];
      arena.kernels.solve(
        this.address('nodes'),
        count,
        x.byteOffset,
        local,
        local + 8 * paddedFrontLength(this.plan.largestFront),
      );
      for (let unknown = 0; unknown < x.length; unknown++)
        load[slots ? slots[unknown] : unknown] = x[position[unknown]];
    });
  }

  /** Frees the memory for the next factorisation. The factor cannot be used afterwards. */
  release(): void {
    this.isReleased = true;
    this.allocation.release();
  }
}

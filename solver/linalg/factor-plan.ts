import { aligned } from './arena';
import { PACKING_BYTES, paddedFrontLength, panelSize, RECORD_BYTES, sliversFor } from './layout';
import { schedule, type FactorSchedule } from './schedule';
import { frontSize, workOf, type SymbolicFactor } from './symbolic';
import { availableThreads } from './threads';

export interface FactorOptions {
  /** A pivot counts as zero when it has fallen to this share of its original diagonal entry. */
  zeroPivot?: number;
  /** Keeps the update matrices, which `Factor.revise` needs. This takes several times the memory. */
  revisable?: boolean;
  threads?: number;
}

/**
 * The minimum number of multiplications for which threads are used. With less work, starting a thread would take more
 * time than it saves.
 */
const MIN_WORK_FOR_THREADS = 4e8;

/** The arrays that one factorisation keeps in the memory of the kernels. */
export type FactorArray =
  'nodes' | 'rows' | 'owners' | 'wanted' | 'vector' | 'block' | 'positions' | 'limits' | 'panels';

/** The memory layout and the schedule of one factorisation. Offsets are in bytes from the start of its allocation. */
export class FactorPlan {
  readonly threads: number;
  readonly schedule: FactorSchedule;
  readonly offsets: Record<FactorArray, number>;
  /** The memory that is kept for solving. */
  readonly keptBytes: number;
  /** The further memory that is needed only during the factorisation. */
  readonly workBytes: number;
  readonly scratchBytes: number;
  readonly largestBlock: number;
  readonly largestFront: number;

  constructor(
    readonly analysis: SymbolicFactor,
    readonly options: FactorOptions = {},
  ) {
    const { count, pivots, pattern, rows } = analysis;
    let work = 0;
    let panels = 0;
    let limits = 0;
    let largestFront = 0;
    let largestBlock = 0;
    for (let supernode = 0; supernode < count; supernode++) {
      const size = frontSize(analysis, supernode);
      work += workOf(analysis, supernode);
      panels += panelSize(sliversFor(pivots[supernode]), sliversFor(size - pivots[supernode]));
      limits += 4 * sliversFor(pivots[supernode]);
      largestFront = Math.max(largestFront, size);
    }
    for (let block = 0; block < pattern.host.length; block++)
      largestBlock = Math.max(largestBlock, pattern.start[block + 1] - pattern.start[block]);
    this.largestBlock = largestBlock;
    this.largestFront = largestFront;
    this.threads = options.threads ?? (work < MIN_WORK_FOR_THREADS ? 1 : availableThreads());
    this.schedule = schedule(analysis, this.threads, options.revisable ?? false);
    this.scratchBytes = aligned(Math.max(PACKING_BYTES, 4 * largestFront, 4 * largestBlock));
    const sizes: Record<FactorArray, number> = {
      nodes: RECORD_BYTES * count,
      rows: 4 * rows.length,
      owners: 4 * pattern.size,
      wanted: count,
      vector: 8 * (pattern.size + 3 * paddedFrontLength(largestFront)),
      block: 8 * largestBlock ** 2,
      positions: 4 * largestBlock,
      limits: 8 * limits,
      panels: 8 * panels,
    };
    let total = 0;
    const offsets = Object.entries(sizes).map(([name, bytes]) => {
      const offset = total;
      total += aligned(bytes);
      return [name, offset];
    });
    this.offsets = Object.fromEntries(offsets) as typeof sizes;
    this.keptBytes = total;
    this.workBytes = this.schedule.sharedBytes + this.threads * (this.schedule.stackBytes + this.scratchBytes);
  }
}

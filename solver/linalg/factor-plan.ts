import { aligned } from './arena';
import { PACKING_BYTES, panelSize, RECORD_BYTES, sliversFor } from './layout';
import { schedule, type Schedule } from './schedule';
import { frontSize, workOf, type Analysis } from './symbolic';
import { availableThreads } from './threads';

export interface FactorOptions {
  /** A pivot vanishes when it falls to this share of its diagonal entry. */
  zeroPivot?: number;
  /** Keeps what `revise` needs, which takes several times the memory. */
  revisable?: boolean;
  threads?: number;
}

/** Below this many multiplications, starting a thread would cost more than it saves. */
const WORTH_THREADS = 4e8;

export type Section = 'nodes' | 'rows' | 'owners' | 'wanted' | 'vector' | 'block' | 'positions' | 'limits' | 'panels';

/** Where everything of one factorisation goes, in bytes from its start. */
export class FactorPlan {
  readonly threads: number;
  readonly schedule: Schedule;
  readonly offsets: Record<Section, number>;
  /** What is kept, and what is needed only while factorising. */
  readonly keptBytes: number;
  readonly workBytes: number;
  readonly scratchBytes: number;
  readonly largestBlock: number;
  readonly largestFront: number;

  constructor(
    readonly analysis: Analysis,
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
    this.threads = options.threads ?? (work < WORTH_THREADS ? 1 : availableThreads());
    this.schedule = schedule(analysis, this.threads, options.revisable ?? false);
    this.scratchBytes = aligned(Math.max(PACKING_BYTES, 4 * largestFront, 4 * largestBlock));
    const sizes: Record<Section, number> = {
      nodes: RECORD_BYTES * count,
      rows: 4 * rows.length,
      owners: 4 * pattern.size,
      wanted: count,
      vector: 8 * (pattern.size + 3 * (largestFront + 12)),
      block: 8 * largestBlock ** 2,
      positions: 4 * largestBlock,
      limits: 8 * limits,
      panels: 8 * panels,
    };
    let total = 0;
    this.offsets = Object.fromEntries(
      Object.entries(sizes).map(([name, bytes]) => [name, (total += aligned(bytes)) - aligned(bytes)]),
    ) as typeof sizes;
    this.keptBytes = total;
    this.workBytes = this.schedule.sharedBytes + this.threads * (this.schedule.stackBytes + this.scratchBytes);
  }
}

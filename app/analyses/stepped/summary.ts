// What an analysis that goes step by step gives. All of it is estimated.
import type { Point } from '../../geometry/vector';
import type { Course } from '../../result/recording';
import type { BaseSummary } from '../../result/summary';

/** One entry for each step, from step 0 on. The extremes are over all that lies between them too. */
export interface History {
  history: number[];
  min: number;
  max: number;
}

export interface ProbeHistory extends History {
  /** The same by the displacement model, where there is one. */
  displacement?: number[];
  /** The estimated error at any instant, and that of the extremes. */
  uncertainty?: number;
  peakUncertainty?: number;
}

export interface Crack {
  path: Point[];
  tip: Point;
  length: number;
}

export interface BaseSteppedSummary extends BaseSummary {
  guaranteed: false;
  probes: Record<string, ProbeHistory>;
  /** The largest mismatch between the work and the energies, over the largest work. */
  energyBalance: number;
  /** By the cracks. */
  dissipated?: number;
  cracks?: Crack[];
  course: Course;
  energies: Record<'work' | 'stored' | 'dissipated', number[]>;
}

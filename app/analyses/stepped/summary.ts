// The results that all stepped analyses share. Every one of them is an estimate.
import type { Point } from '../../geometry/vector';
import type { SolutionPath } from '../../result/recording';
import type { BaseSummary } from '../../result/summary';

/**
 * `history` has one value for each step, starting at step 0. `min` and `max` also cover the states between the steps.
 */
export interface History {
  history: number[];
  min: number;
  max: number;
}

export interface ProbeHistory extends History {
  /** The history that the displacement model gives, if that model was solved. */
  displacement?: number[];
  /**
   * `uncertainty` is the estimated error at any instant, and `peakUncertainty` is the estimated error of the extremes.
   */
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
  /** The largest difference between the work and the sum of the energies, divided by the largest work. */
  energyBalance: number;
  /** The energy that the cracks have dissipated. */
  dissipated?: number;
  cracks?: Crack[];
  course: SolutionPath;
  energies: Record<'work' | 'stored' | 'dissipated', number[]>;
}

import type { Problem } from '../../app/model/problem';
import type { Quantity } from '../../app/result/summary';
import type { RefinementPlan } from '../mesh/refine';
import type { Singularity } from '../singularities/singularity';
import type { TriangleSolution } from './solution';

/** Follows one probe through the passes of an analysis. */
export interface Gauge {
  /** The probe's value on this solution. Adds to `plan` what would make it more certain, if it is not yet enough so. */
  read(solution: TriangleSolution, plan: RefinementPlan): Quantity;
}

/** What stays the same from pass to pass. */
export interface GaugeContext {
  problem: Problem;
  degree: number;
  singular: ReadonlyMap<number, Singularity>;
  /** Its index among the problem's. */
  scenario: number;
}

export const estimate = (value: number, uncertainty: number): Quantity => ({ value, guaranteed: false, uncertainty });

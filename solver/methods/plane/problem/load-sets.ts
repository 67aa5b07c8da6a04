import type { Load, Support } from '../../../../app/model/resolved';
import { loadingOf, type PlaneLoading } from './loading';
import type { PlaneProblem } from './setup';

/** Divides the loads and the support movements into sets, each of which has its own load factor. */
export class LoadSets {
  /** `setOf` gives the index of the set to which a load or a support belongs. */
  constructor(
    private readonly setup: PlaneProblem,
    readonly count: number,
    private readonly setOf: (entry: Load | Support) => number,
  ) {}

  loadingAt(factors: ArrayLike<number>): PlaneLoading {
    return loadingOf(this.setup.problem, this.setup.boundaryConditions, (entry) => factors[this.setOf(entry)]);
  }

  /** For each set, the load factors that are 1 for this set and 0 for all others. */
  get units(): Float64Array[] {
    return Array.from({ length: this.count }, (_, set) => new Float64Array(this.count).fill(1, set, set + 1));
  }
}

import type { Load, Support } from '../../../../app/model/problem';
import { loadingOf, type PlaneLoading } from './loading';
import type { PlaneProblem } from './setup';

/** The loads and support movements in sets, each with a factor of its own. */
export class LoadSets {
  /** `setOf` gives the number of an entry's set. */
  constructor(
    private readonly setup: PlaneProblem,
    readonly count: number,
    private readonly setOf: (entry: Load | Support) => number,
  ) {}

  loadingAt(factors: ArrayLike<number>): PlaneLoading {
    return loadingOf(this.setup.problem, this.setup.boundaryConditions, (entry) => factors[this.setOf(entry)]);
  }

  /** For each set, the factors that apply a unit of it alone. */
  get units(): Float64Array[] {
    return Array.from({ length: this.count }, (_, set) => new Float64Array(this.count).fill(1, set, set + 1));
  }
}

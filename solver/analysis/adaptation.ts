import type { Problem } from '../../app/model/problem';
import type { Mesh } from '../mesh/mesh';
import { refine, type RefinementPlan } from '../mesh/refine';
import { unsoundElements, USABLE } from '../mesh/validity';
import type { Singularity } from '../physics';
import { planRefinement } from './marking';
import { MOST_UNKNOWNS, unknownsOn } from './unknowns';

/** One pass aims at no more than this fall in error, since a coarse mesh does not show where the last errors will be. */
export const LARGEST_STRIDE = 15;
/** Aiming below the tolerance saves a last small pass. */
export const AIM = 0.6;
const MOST_PASSES = 40;
/** Passes beyond the tolerance, for estimates that ask for them. */
const MOST_PASSES_FOR_ESTIMATES = 5;
/** Refinement gives up when this many passes have not lowered the error by a fifth. */
const PATIENCE = 4;

/** Adds to a plan what should bring an error, whose square `shares` add up to, towards the tolerance. */
export function planTowards(
  plan: RefinementPlan,
  mesh: Mesh,
  shares: Float64Array,
  error: number,
  tolerance: number,
  degree: number,
  singular: ReadonlyMap<number, Singularity>,
): void {
  planRefinement(plan, mesh, shares, Math.max(AIM * tolerance, error / LARGEST_STRIDE) ** 2, degree, singular);
}

/** Decides, pass after pass, whether to refine again. */
export class Adaptation {
  private readonly misses: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly degree: number,
    private readonly finestShare = 0,
  ) {}

  /** The next mesh, or why there is none. `miss` is the factor by which this pass missed the tolerance, or 0. */
  nextMesh(mesh: Mesh, plan: RefinementPlan, miss: number): Mesh | string {
    const { misses } = this;
    misses.push(miss);
    if (this.problem.model.mesh.adapt === false) return 'mesh.adapt is off';
    if (miss && (miss > 0.8 * (misses.at(-1 - PATIENCE) || Infinity) || misses.length >= MOST_PASSES))
      return 'refining no longer lowers the error';
    if (!miss && misses.filter((each) => !each).length > MOST_PASSES_FOR_ESTIMATES)
      return 'the estimates have had their passes';
    // Below this size, rounding in the coordinates would distort an element.
    const finest = (this.finestShare + 1e-13) * mesh.part.size + 1e-12 * Math.max(...mesh.part.box.map(Math.abs));
    const finer = refine(mesh, plan, finest);
    if (finer === mesh || unsoundElements(finer, USABLE).length) return 'the elements cannot be made any smaller';
    return unknownsOn(finer, this.degree) > MOST_UNKNOWNS
      ? `the next mesh would have more than ${MOST_UNKNOWNS} unknowns`
      : finer;
  }
}

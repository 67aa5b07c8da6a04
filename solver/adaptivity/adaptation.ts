// The loop of an adaptive analysis: solve, refine, and stop when the tolerance is met or nothing more can be gained.
import type { Problem } from '../../app/model/problem';
import type { Bracket } from '../../app/result/summary';
import { UnsolvableMeshError } from '../linalg/memory';
import type { Mesh } from '../mesh/mesh';
import { emptyPlan, halved, refine, type RefinementPlan } from '../mesh/refine';
import { unsoundElements, USABLE } from '../mesh/validity';
import type { Singularity } from '../contracts/static';
import { planRefinement } from './marking';
import { WorstRegion } from './worst-region';
import { hasStagnated, type Attainment } from './stagnation';
import { MOST_UNKNOWNS, unknownsOn } from './unknowns';

/** One pass aims at no more than this fall in error, since a coarse mesh does not show where the last errors will be. */
export const LARGEST_STRIDE = 15;
/** Aiming below the tolerance saves a last small pass. */
export const AIM = 0.6;
const MOST_PASSES = 40;
/** Passes beyond the tolerance, for estimates that ask for them. */
const MOST_PASSES_FOR_ESTIMATES = 5;
/** How many times in all a mesh that cannot be solved is replaced by a smaller one. */
const MOST_RETRIES = 4;
/** A finer mesh is preferred unless it misses the tolerance by this much more, since its probes are better. */
const TIE = 1.01;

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

/** Adds to a plan what should narrow a bracket that is `excess` times too wide. Its `shares` add up to 1. */
export function planNarrowing(
  plan: RefinementPlan,
  mesh: Mesh,
  shares: Float64Array,
  excess: number,
  degree: number,
  singular: ReadonlyMap<number, Singularity>,
): void {
  // A width is a product of two errors, so it falls as the square of one.
  planRefinement(plan, mesh, shares, Math.max(AIM ** 2 / excess, LARGEST_STRIDE ** -2), degree, singular);
}

/** How good the solution on one mesh is. */
export interface Assessment extends Pick<Attainment, 'errors' | 'uncertainties'> {
  /** The factor by which it misses the tolerance, or 0. */
  miss: number;
  /** Each element's part of the square of the largest error. */
  shares: Float64Array;
  /** Bounds on a quantity that is the same for every mesh. */
  bracket?: Bracket;
}

export interface AdaptiveAnalysis<Result> {
  problem: Problem;
  degree: number;
  singular: ReadonlyMap<number, Singularity>;
  /** Solves on a mesh, and adds to the plan what the next one needs. */
  solve(mesh: Mesh, plan: RefinementPlan): Promise<Assessment & { result: Result }>;
  /** Frees a result that is not kept. */
  release?(result: Result): void;
}

type Trial<Result> = Assessment & { result: Result; mesh: Mesh; plan: RefinementPlan; worst: WorstRegion };

/** Whether a finer mesh should be kept in place of a coarser one. */
function supersedes(finer: Assessment, coarser: Assessment): boolean {
  if (finer.miss <= TIE * coarser.miss) return true;
  const a = finer.bracket;
  const b = coarser.bracket;
  if (!a || !b || b.guaranteed) return false;
  // An estimated error may have been small only because the mesh overlooked something. So it cannot claim the tolerance
  // against a finer mesh, nor stand against a bracket that it does not overlap.
  return !coarser.miss || a.lower > b.upper || b.lower > a.upper;
}

class Adaptation<Result> {
  private readonly history: (Attainment & { miss: number })[] = [];
  private readonly finest: number;
  private retries = 0;

  constructor(
    private readonly analysis: AdaptiveAnalysis<Result>,
    { part }: Mesh,
  ) {
    // Below this size, rounding in the coordinates would distort an element.
    this.finest = 1e-13 * part.size + 1e-12 * Math.max(...part.box.map(Math.abs));
  }

  async solve(mesh: Mesh): Promise<Trial<Result>> {
    const plan = { ...emptyPlan(mesh), finest: this.finest };
    const assessment = await this.analysis.solve(mesh, plan);
    const { errors, uncertainties, miss, shares } = assessment;
    const worst = new WorstRegion(mesh, shares, this.finest);
    this.history.push({ elements: mesh.elementCount, errors, uncertainties, miss, isAtLimit: worst.isAtLimit });
    return { ...assessment, mesh, plan, worst };
  }

  private reasonToStop(last: Trial<Result>): string | undefined {
    const { history } = this;
    if (this.analysis.problem.model.mesh.adapt === false) return 'mesh.adapt is off';
    if (!last.miss)
      return history.filter(({ miss }) => !miss).length > MOST_PASSES_FOR_ESTIMATES
        ? 'the estimates have had their passes'
        : undefined;
    if (hasStagnated(history)) return last.worst.obstacle(this.analysis.singular);
    return history.length >= MOST_PASSES ? `refinement ends after ${MOST_PASSES} passes` : undefined;
  }

  private async attempt(mesh: Mesh): Promise<Trial<Result> | { stopped: string }> {
    if (unsoundElements(mesh, USABLE).length) return { stopped: 'the elements cannot be made any smaller' };
    if (unknownsOn(mesh, this.analysis.degree) > MOST_UNKNOWNS)
      return { stopped: `the next mesh would have more than ${MOST_UNKNOWNS} unknowns` };
    try {
      return await this.solve(mesh);
    } catch (error) {
      if (error instanceof UnsolvableMeshError) return { stopped: error.obstacle };
      throw error;
    }
  }

  /**
   * A tight tolerance takes long strides, and may step over the meshes on which a looser one would have ended. So a
   * mesh that cannot be solved is tried again with half the refinement.
   */
  async next(last: Trial<Result>): Promise<Trial<Result> | { stopped: string }> {
    let stopped = this.reasonToStop(last);
    if (stopped) return { stopped };
    for (let { plan } = last; ; plan = halved(plan)) {
      const finer = refine(last.mesh, plan);
      if (finer === last.mesh) return { stopped: stopped ?? last.worst.obstacle(this.analysis.singular) };
      const outcome = await this.attempt(finer);
      if (!('stopped' in outcome) || !last.miss || this.retries++ >= MOST_RETRIES) return outcome;
      ({ stopped } = outcome);
    }
  }
}

/** The best result of all passes, and why refinement went no further. */
export async function adapt<Result>(
  start: Mesh,
  analysis: AdaptiveAnalysis<Result>,
): Promise<{ result: Result; stopped: string }> {
  const adaptation = new Adaptation(analysis, start);
  let best = await adaptation.solve(start);
  try {
    for (let last = best; ;) {
      const next = await adaptation.next(last);
      if ('stopped' in next) return { result: best.result, stopped: next.stopped };
      const isBetter = supersedes(next, best);
      analysis.release?.((isBetter ? best : next).result);
      best = isBetter ? next : best;
      last = next;
    }
  } catch (error) {
    analysis.release?.(best.result);
    throw error;
  }
}

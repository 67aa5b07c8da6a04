// The loop of an adaptive analysis: solve, refine, and stop when the tolerance is met or the error no longer falls.
import type { Bracket } from '../../app/result/summary';
import { UnsolvableMeshError } from '../linalg/memory';
import type { AnyMesh, Diagnosis, Refinement } from './meshing';
import { hasStagnated, type PassErrors } from './stagnation';

/**
 * The maximum number of passes. It is only a safeguard: refinement that converges needs far fewer, and refinement that
 * stagnates is stopped earlier.
 */
const MAX_PASSES = 40;
/**
 * The maximum number of further passes, after the tolerance is met, to lower the uncertainty of probes without bounds.
 */
const MAX_PASSES_FOR_ESTIMATES = 5;
/** A mesh that cannot be solved is replaced by a smaller one at most this many times, since each try costs a solve. */
const MAX_RETRIES = 4;
/** A finer mesh gives better probes, so it is kept if its error ≤ this factor × the coarser mesh's error. */
const MAX_ERROR_GROWTH = 1.01;

/** How good the solution on one mesh is. */
export interface Assessment extends Pick<PassErrors, 'errors' | 'uncertainties'> {
  /** The error divided by the tolerance. It is 0 if the tolerance is met. */
  errorRatio: number;
  /** Each element's part of the square of the largest error. */
  shares: Float64Array;
  /** Bounds on a quantity, such as the energy, whose exact value does not depend on the mesh. */
  bracket?: Bracket;
}

export interface AdaptiveAnalysis<M extends AnyMesh, Plan, Result> {
  refinement: Refinement<M, Plan>;
  /** False if the user wants the first mesh and no other. */
  mayRefine: boolean;
  /** Solves on a mesh, and adds to the plan what the next mesh needs. */
  solve(mesh: M, plan: Plan): Promise<Assessment & { result: Result }>;
  /** Frees a result that is not kept. */
  release?(result: Result): void;
}

type Trial<M, Plan, Result> = Assessment & { result: Result; mesh: M; plan: Plan; diagnosis: Diagnosis };

/** Why no further mesh is solved. The text completes a message that ends in "because". */
interface Stop {
  stopped: string;
}

/** Whether a finer mesh should be kept in place of a coarser one. */
function supersedes(finer: Assessment, coarser: Assessment): boolean {
  if (finer.errorRatio <= MAX_ERROR_GROWTH * coarser.errorRatio) return true;
  const a = finer.bracket;
  const b = coarser.bracket;
  if (!a || !b || b.guaranteed) return false;
  // An error that is only estimated may have been small because the coarser mesh did not resolve some feature. So the
  // finer mesh is kept if the coarser one appeared to meet the tolerance, or if their brackets do not overlap.
  return !coarser.errorRatio || a.lower > b.upper || b.lower > a.upper;
}

class Adaptation<M extends AnyMesh, Plan, Result> {
  private readonly history: (PassErrors & { errorRatio: number })[] = [];
  private retries = 0;

  constructor(private readonly analysis: AdaptiveAnalysis<M, Plan, Result>) {}

  async solve(mesh: M): Promise<Trial<M, Plan, Result>> {
    const { refinement } = this.analysis;
    const plan = refinement.emptyPlan(mesh);
    const assessment = await this.analysis.solve(mesh, plan);
    const { errors, uncertainties, errorRatio, shares } = assessment;
    const diagnosis = refinement.diagnose(mesh, shares);
    this.history.push({
      elements: mesh.elementCount,
      errors,
      uncertainties,
      errorRatio,
      isAtLimit: diagnosis.isAtLimit,
    });
    return { ...assessment, mesh, plan, diagnosis };
  }

  private reasonToStop(last: Trial<M, Plan, Result>): string | undefined {
    const { history } = this;
    if (!this.analysis.mayRefine) return 'mesh.adapt is off';
    if (!last.errorRatio)
      return history.filter(({ errorRatio }) => !errorRatio).length > MAX_PASSES_FOR_ESTIMATES
        ? 'no more passes are allowed for probes without bounds'
        : undefined;
    if (hasStagnated(history)) return last.diagnosis.obstacle();
    return history.length >= MAX_PASSES ? `refinement ends after ${MAX_PASSES} passes` : undefined;
  }

  private async attempt(mesh: M): Promise<Trial<M, Plan, Result> | Stop> {
    const obstacle = this.analysis.refinement.obstacle(mesh);
    if (obstacle) return { stopped: obstacle };
    try {
      return await this.solve(mesh);
    } catch (error) {
      if (error instanceof UnsolvableMeshError) return { stopped: error.obstacle };
      throw error;
    }
  }

  /**
   * A tight tolerance refines a lot in one pass, and may jump past smaller meshes that could still have been solved. So
   * if a mesh cannot be solved, the pass is tried again with half the refinement.
   */
  async next(last: Trial<M, Plan, Result>): Promise<Trial<M, Plan, Result> | Stop> {
    const { refinement } = this.analysis;
    let stopped = this.reasonToStop(last);
    if (stopped) return { stopped };
    for (let { plan } = last; ; plan = refinement.halvePlan(plan)) {
      const finer = refinement.refine(last.mesh, plan);
      if (finer === last.mesh) return { stopped: stopped ?? last.diagnosis.obstacle() };
      const outcome = await this.attempt(finer);
      if (!('stopped' in outcome) || !last.errorRatio || this.retries++ >= MAX_RETRIES) return outcome;
      stopped = outcome.stopped;
    }
  }
}

/** Gives the best result of all passes, and the reason why refinement went no further. */
export async function adapt<M extends AnyMesh, Plan, Result>(
  start: M,
  analysis: AdaptiveAnalysis<M, Plan, Result>,
): Promise<{ result: Result } & Stop> {
  const adaptation = new Adaptation(analysis);
  let best = await adaptation.solve(start);
  try {
    for (let last = best; ;) {
      const next = await adaptation.next(last);
      if ('stopped' in next) return { result: best.result, stopped: next.stopped };
      const isBetter = supersedes(next, best);
      analysis.release?.((isBetter ? best : next).result);
      if (isBetter) best = next;
      last = next;
    }
  } catch (error) {
    analysis.release?.(best.result);
    throw error;
  }
}

// The end of an equilibrium path, and the attempt to add one step to it. The error of a step is measured by its energy
// balance, ΔW − ΔU − ΔD, where W is the work of the loads, U the stored energy and D the dissipated energy.
import { clamp } from '../../../app/geometry/vector';
import { NewtonSolver, type NewtonFailure, type NewtonResult } from './newton';
import type { PathEnergies, PathModel, PathPoint } from './path-model';
import { loadFactorOf, type ControlEquation, type Residual, type SolutionVector } from './system';

/** The fraction of the tolerance that one step's energy error may use, which leaves room for the errors to add up. */
const STEP_TOLERANCE_FRACTION = 0.15;
/**
 * If a step does almost no work, its energy error is measured relative to these fractions of the largest work so far
 * and of the stored energy. Otherwise the steps would shrink without end where the load passes through zero.
 */
const PEAK_WORK_FRACTION = 2e-3;
const STORED_ENERGY_FRACTION = 1e-6;
/** After a step that took more iterations than this, a longer step would probably not converge. */
const MAX_ITERATIONS_FOR_GROWTH = 8;
/** The next step aims at this fraction of the length that would just meet the tolerance, so that few are rejected. */
const SAFETY_FACTOR = 0.8;
/** Factors on the step length. The limits keep one poor estimate of the error from changing the length too much. */
const CUT_FACTOR_AFTER_FAILURE = 0.4;
const MIN_CUT_FACTOR = 0.2;
const MAX_CUT_FACTOR = 0.6;
const MAX_GROWTH_FACTOR = 2;

export interface StepAttempt<Point> {
  /** The end of the step. It is absent if the step must be tried again. */
  point?: Point;
  /** Present if Newton's method failed. */
  failure?: NewtonFailure;
  /** How many independent motions would release energy at `point`, with the loads and the supports kept as they are. */
  unstableModes?: number;
  /** The factor on the length of this step that gives the length of the next attempt. */
  resize: number;
}

/** The error in the energy balance of a step, relative to the energy that the step has converted. */
function energyError(last: PathEnergies, next: PathEnergies, peakWork: number): number {
  const work = next.work - last.work;
  const dissipated = next.dissipated - last.dissipated;
  const scale = Math.max(
    Math.abs(work),
    dissipated,
    PEAK_WORK_FRACTION * peakWork,
    STORED_ENERGY_FRACTION * Math.abs(next.stored),
  );
  return Math.max(0, Math.abs(work - dissipated - (next.stored - last.stored)) - next.rounding) / scale || 0;
}

export class EquilibriumPath<
  Vector extends SolutionVector,
  State extends Vector,
  R extends Residual<State>,
  Point extends PathPoint<State>,
> {
  /** The last point that was accepted. */
  point: Point;
  /** The state of the point before that one. */
  previous?: State;
  /** The state of `point` on the present mesh, if the mesh has changed since it was accepted. */
  private transferred?: State;
  private forceScale = 0;
  private peakWork = 0;

  /** `tolerance` is the relative error that is allowed in the energy balance of the whole path. */
  constructor(
    readonly model: PathModel<Vector, State, R, Point>,
    private readonly tolerance: number,
  ) {
    this.point = model.firstPoint();
  }

  /** The state from which the next step starts, on the present mesh. */
  get state(): State {
    return this.transferred ?? this.point.state;
  }

  get isDissipating(): boolean {
    return this.model.isDissipating(this.state);
  }

  /** A step that starts elastic is cut to this fraction, so that a sharp peak of the load lies exactly on the path. */
  elasticFraction(control: ControlEquation<Vector>): number {
    return this.isDissipating ? 1 : (this.model.elasticFraction?.(this.state, control) ?? 1);
  }

  /**
   * Solves one step, and solves it again for as long as the model changes its mesh. `controlOf` gives the control
   * equation on the present mesh. With `isForced`, a converged step is not rejected for being too long.
   */
  attempt(controlOf: () => ControlEquation<Vector>, isForced: boolean, guess?: State): StepAttempt<Point> {
    const { model } = this;
    for (let hasRemeshed = false; ; hasRemeshed = true) {
      const result = this.solve(controlOf(), guess);
      if ('failure' in result) return { failure: result.failure, resize: CUT_FACTOR_AFTER_FAILURE };
      const { residual, iterations, negativePivots } = result;
      const point = model.nextPoint(this.point, model.system.commit(residual.state), residual);
      // A change of mesh changes the stored energy by an amount that no shorter step would reduce.
      const errorRatio =
        this.transferred || isForced
          ? 0
          : energyError(this.point, point, this.peakWork) / (STEP_TOLERANCE_FRACTION * this.tolerance);
      // The relative error of the trapezoid rule for the work is proportional to the square of the step length.
      const idealResize = SAFETY_FACTOR / Math.sqrt(errorRatio);
      if (errorRatio > 1) return { resize: clamp(idealResize, MIN_CUT_FACTOR, MAX_CUT_FACTOR) };

      const remeshing = model.remeshingFor?.(point);
      if (!remeshing) {
        this.forceScale = Math.max(this.forceScale, residual.largestForce);
        const resize =
          iterations > MAX_ITERATIONS_FOR_GROWTH || hasRemeshed ? 1 : clamp(idealResize, 1, MAX_GROWTH_FACTOR);
        return { point, unstableModes: negativePivots, resize };
      }
      if (remeshing.overshoot > 1 && !isForced) return { resize: Math.min(MAX_CUT_FACTOR, 1 / remeshing.overshoot) };
      remeshing.carryOut();
      this.transferred = remeshing.transfer(this.state);
      if (!this.isDissipating) {
        // The elastic limit on the new mesh may lie within this step. Finding it needs equilibrium at the start.
        this.restoreEquilibrium();
        return { resize: 1 };
      }
      guess &&= remeshing.transfer(guess);
    }
  }

  accept(point: Point): void {
    this.previous = this.point.state;
    this.point = point;
    this.transferred = undefined;
    this.model.onAccepted?.(point);
    this.peakWork = Math.max(this.peakWork, Math.abs(point.work));
  }

  private solve(control: ControlEquation<Vector>, guess?: State): NewtonResult<State, R> {
    const step = { from: this.state, control, forceScale: this.forceScale, guess };
    return this.model.solve?.(step) ?? new NewtonSolver(this.model.system).solve(step);
  }

  /**
   * Solves for equilibrium on the new mesh with unchanged load factors. It uses a control equation, because Newton's
   * method keeps mechanisms in place only if it has one.
   */
  private restoreEquilibrium(): void {
    const result = this.solve({ loadSet: 0, quantity: loadFactorOf(0), target: this.state.factors[0] });
    if ('residual' in result) this.transferred = result.residual.state;
  }
}

// Newton's method for the unknowns u and one load factor λ together. A linear control equation c(u, λ) = target
// determines λ (Batoz and Dhatt 1979), so the tangent K may be indefinite and the load may fall. Each iteration is
//   u ← u + K⁻¹ r + Δλ K⁻¹ ∂r/∂λ,   λ ← λ + Δλ,   with Δλ such that the control equation holds.
import type { ControlEquation, NonlinearSystem, Residual, SolutionVector, Tangent } from './system';

export interface NewtonStep<Vector, State extends Vector> {
  /** The last converged state. */
  from: State;
  /** Without a control equation, the load factors keep their values. */
  control?: ControlEquation<Vector>;
  /** The largest force of the earlier steps. The residual of an unloaded state is measured relative to it. */
  forceScale: number;
  /** The first iterate. The default is `from`. */
  guess?: State;
}

/**
 * - `diverged`: the iterations did not converge.
 * - `uncontrollable`: the controlled quantity does not respond to the loads.
 * - `mechanism`: the loads act on a mechanism, and the control equation cannot determine its motion.
 */
export type NewtonFailure = 'diverged' | 'uncontrollable' | 'mechanism';

export interface Converged<R> {
  /** Its `state` is the solution, which has not been committed. */
  residual: R;
  iterations: number;
  /** The number of negative pivots of the last tangent. */
  negativePivots: number;
}

export interface NotConverged<State, R> {
  failure: NewtonFailure;
  /**
   * Present if the iteration limit was reached or the residual overflowed, so that the caller can look for the cause.
   */
  lastIterates?: { previous: State; last: R };
}

export type NewtonResult<State, R> = Converged<R> | NotConverged<State, R>;
export type NewtonUpdate<State> = { state: State } | { failure: NewtonFailure };

/**
 * The residual norm that counts as equilibrium, relative to the largest force. It is far below any user's tolerance.
 */
const RESIDUAL_TOLERANCE = 1e-9;
/**
 * The maximum number of iterations in which the size of the active set stays within its earlier range. Other iterations
 * are not counted, because a front of contact or damage moves only a few points in each iteration, and may need many
 * iterations to reach its final position.
 */
const MAX_STALLED_ITERATIONS = 20;
/**
 * The maximum number of mechanisms. Each costs a solve in every iteration. A body with more mechanisms than this has
 * fallen apart.
 */
const MAX_MECHANISMS = 150;

export class NewtonSolver<Vector extends SolutionVector, State extends Vector, R extends Residual<State>> {
  constructor(private readonly system: NonlinearSystem<Vector, State, R>) {}

  solve({ from, control, forceScale, guess = from }: NewtonStep<Vector, State>): NewtonResult<State, R> {
    const { system } = this;
    let residual = system.residual(guess);
    let previous = guess;
    let fewestActive = Infinity;
    let mostActive = -Infinity;
    let stalledIterations = 0;
    for (let iterations = 1; ; iterations++) {
      const isFirst = iterations === 1;
      const tangent = system.tangent(residual);
      const update = this.update(residual.state, tangent, control, isFirst ? guess : from);
      // A quantity that responded in the first iteration can be controlled, so a later failure is caused by a bad
      // iterate.
      if ('failure' in update)
        return update.failure === 'uncontrollable' && !isFirst ? { failure: 'diverged' } : update;

      residual = system.residual(update.state);
      const { state, norm, largestForce, activeCount } = residual;
      const scale = Math.max(forceScale, largestForce);
      if (norm <= RESIDUAL_TOLERANCE * scale + (system.roundingError?.(state, scale) ?? 0))
        return { residual, iterations, negativePivots: tangent.negativePivots };

      if (activeCount >= fewestActive && activeCount <= mostActive) stalledIterations++;
      fewestActive = Math.min(fewestActive, activeCount);
      mostActive = Math.max(mostActive, activeCount);
      if (stalledIterations === MAX_STALLED_ITERATIONS || !Number.isFinite(norm))
        return { failure: 'diverged', lastIterates: { previous, last: residual } };
      previous = state;
    }
  }

  /** Makes a single iteration, which gives the tangent predictor. */
  predict(from: State, control?: ControlEquation<Vector>): NewtonUpdate<State> {
    const residual = this.system.residual(from);
    return this.update(residual.state, this.system.tangent(residual), control, from);
  }

  /** Mechanisms that carry no load stay as near as they can to `reference`. */
  private update(
    state: State,
    tangent: Tangent<Vector, State>,
    control: ControlEquation<Vector> | undefined,
    reference: State,
  ): NewtonUpdate<State> {
    const { system } = this;
    const corrected = system.plusScaled(state, 1, tangent.correction());
    if (!control) return { state: corrected };
    const response = tangent.loadResponse(control.loadSet);
    if (!tangent.mechanismCount)
      return this.satisfyControl(control, corrected, response) ?? { failure: 'uncontrollable' };
    if (!tangent.mechanisms || tangent.mechanismCount > MAX_MECHANISMS) return { failure: 'mechanism' };

    const mechanisms = tangent.mechanisms(control.loadSet);
    const { loadWorks, residualWorks } = mechanisms;
    const start = mechanisms.nearest(corrected, reference);
    const direction = mechanisms.nearest(response);
    if (!loadWorks.some(Boolean))
      return this.satisfyControl(control, start, direction) ?? { failure: 'uncontrollable' };
    // The forces on a mechanism must do no work, which determines Δλ by least squares. The control equation then
    // determines how far the mechanism moves.
    const overlap = loadWorks.reduce((sum, work, k) => sum + work * residualWorks[k], 0);
    const balanced = system.plusScaled(start, -overlap / Math.hypot(...loadWorks) ** 2, direction);
    return this.satisfyControl(control, balanced, mechanisms.motionUnder(loadWorks)) ?? { failure: 'mechanism' };
  }

  /** Moves along `direction` until the control equation holds. Returns undefined if the quantity does not change. */
  private satisfyControl(
    { quantity, target }: ControlEquation<Vector>,
    start: State,
    direction: Vector,
  ): { state: State } | undefined {
    const slope = quantity.read(direction);
    if (!(Math.abs(slope) > (quantity.roundingIn?.(direction) ?? 0))) return undefined;
    return { state: this.system.plusScaled(start, (target - quantity.read(start)) / slope, direction) };
  }
}

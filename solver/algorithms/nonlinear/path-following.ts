// Follows an equilibrium path to given values of a controlled quantity. It chooses the length of each step, cuts a step
// that fails, and switches between three control equations:
//   prescribed   the quantity that the caller controls, such as a load factor or a displacement
//   load         the load factor, for as long as the prescribed quantity does not respond to the loads
//   arc-length   the model's measure of dissipation, where the others cannot go on, as in snap-back
import { formatNumber } from '../../../app/format';
import type { NewtonFailure } from './newton';
import type { EquilibriumPath, StepAttempt } from './path';
import type { PathPoint } from './path-model';
import {
  loadFactorOf,
  type ControlEquation,
  type ControlledQuantity,
  type Residual,
  type SolutionVector,
} from './system';

/** The path cannot be followed any further. The message gives the reason, in words that follow "because". */
export class PathEndError extends Error {}

export interface PathControl<Vector, Point> {
  /**
   * - `force`: the factor of a load set that has only forces. It cannot go on past a limit load.
   * - `imposed`: the factor of a load set that has prescribed displacements or initial strains.
   * - `indirect`: a response of the model, such as one displacement, to which the load factor is adjusted.
   */
  kind: 'force' | 'imposed' | 'indirect';
  /** The load set whose factor varies. */
  loadSet: number;
  /** The controlled quantity on the mesh of this point, or on the present mesh if no point is given. */
  quantity(point?: Point): ControlledQuantity<Vector>;
}

type ControlMode = 'prescribed' | 'load' | 'arc-length';

interface SizedAttempt<Point> extends StepAttempt<Point> {
  size: number;
  /** Whether the step was aimed at the target itself. */
  reachesTarget?: boolean;
}

/**
 * The first and the longest step in arc length. A material point fails over an arc length of about 1, and that should
 * take at least a few steps.
 */
const FIRST_ARC_STEP = 0.02;
const MAX_ARC_STEP = 0.5;
/** Arc-length control starts again with at least this step, however short its steps were when it was last used. */
const MIN_ARC_STEP_AT_RESTART = FIRST_ARC_STEP / 100;
/**
 * The shortest steps, in arc length and as a fraction of the way to the target. A step that is shorter changes the
 * forces by little more than the tolerance of Newton's method.
 */
const MIN_ARC_STEP = 1e-7;
const MIN_STEP_FRACTION = 1e-9;
/**
 * A step below this multiple of the shortest step is accepted even if its energy balance is poor, so that the path can
 * continue.
 */
const FORCED_STEP_FACTOR = 100;
/** A step is stretched by up to this factor to arrive at the target, so that no tiny step remains. */
const MAX_STRETCH = 1.25;
/** A distance to the target below this fraction of the target is rounding error. */
const TARGET_TOLERANCE = 1e-12;
/** A force that has fallen to this fraction of its peak is assumed not to recover. */
const COLLAPSE_FRACTION = 0.2;
/**
 * The numbers of consecutive rejected attempts after which arc-length control takes over, and after which the path
 * ends. A failure of Newton's method counts as two rejections.
 */
const REJECTIONS_BEFORE_ARC_LENGTH = 4;
const MAX_REJECTIONS = 200;
/** A quantity that has not responded when the load steps have grown to this size will never respond. */
const MAX_LOAD_STEP = 1e40;
/** The maximum number of attempts to reach one target. It ends a path that never reaches its target. */
const MAX_ATTEMPTS = 20_000;

export class PathFollower<
  Vector extends SolutionVector,
  State extends Vector,
  R extends Residual<State>,
  Point extends PathPoint<State>,
> {
  /** The load factor at which the path first became unstable, if it did. */
  unstableFrom?: number;
  private readonly sizes: Record<ControlMode, number> = { prescribed: Infinity, load: 1, 'arc-length': FIRST_ARC_STEP };
  private mode: ControlMode = 'prescribed';
  /** 1 if the controlled quantity is to rise, and −1 if it is to fall. */
  private sign = 0;
  /** After a reversal the model should unload, and arc-length control would load it further instead. */
  private isUnloading = false;
  private rejections = 0;
  private peakFactor = 0;

  constructor(
    private readonly path: EquilibriumPath<Vector, State, R, Point>,
    private readonly control: PathControl<Vector, Point>,
  ) {}

  /** The controlled quantity at the end of the path. */
  get value(): number {
    return this.valueAt(this.path.point);
  }

  /**
   * Extends the path until the controlled quantity equals `target`, and awaits `onIntermediatePoint` at each point
   * before the last. Throws a PathEndError if the target cannot be reached.
   */
  async advance(target: number, onIntermediatePoint?: () => unknown): Promise<void> {
    const distance = target - this.value;
    const span = Math.abs(distance);
    const sign = Math.sign(distance);
    if (span <= TARGET_TOLERANCE * Math.abs(target)) return;
    this.isUnloading ||= this.sign === -sign;
    this.sign = sign;
    this.mode = 'prescribed';
    for (let count = 0; count < MAX_ATTEMPTS; count++) {
      const attempt = this.stopAtTarget(this.stableAttempt(target, span), target);
      if (!attempt.point) {
        this.reject(attempt, span);
        continue;
      }
      this.accept(attempt.point, attempt);
      if (attempt.reachesTarget) return;
      await onIntermediatePoint?.();
    }
    throw new PathEndError(`one step took more than ${MAX_ATTEMPTS} trials`);
  }

  private valueAt(point: Point): number {
    return this.control.quantity(point).read(point.state);
  }

  private equationFor(target: number): ControlEquation<Vector> {
    return { loadSet: this.control.loadSet, quantity: this.control.quantity(), target };
  }

  private attempt(target: number, span: number, guess?: State): SizedAttempt<Point> {
    const { path, sizes } = this;
    const { loadSet } = this.control;
    if (this.mode === 'arc-length') {
      const quantity = path.model.arcLength(guess ?? path.state, path.previous);
      const size = sizes['arc-length'];
      const equation = { loadSet, quantity, target: quantity.read(path.state) + size };
      return { size, ...path.attempt(() => equation, size < FORCED_STEP_FACTOR * MIN_ARC_STEP, guess) };
    }
    if (this.mode === 'load') {
      const equationOf = (size: number): ControlEquation<Vector> => ({
        loadSet,
        quantity: loadFactorOf(loadSet),
        target: path.state.factors[loadSet] + size,
      });
      const size = sizes.load * path.elasticFraction(equationOf(sizes.load));
      return { size, ...path.attempt(() => equationOf(size), false, guess) };
    }
    const { value, sign } = this;
    const remaining = Math.abs(target - value);
    const uncutSize =
      remaining <= MAX_STRETCH * sizes.prescribed ? remaining : Math.min(sizes.prescribed, remaining / 2);
    const size = uncutSize * path.elasticFraction(this.equationFor(value + sign * uncutSize));
    const reachesTarget = size === remaining;
    const end = reachesTarget ? target : value + sign * size;
    const isForced = size < FORCED_STEP_FACTOR * MIN_STEP_FRACTION * span;
    return { size, reachesTarget, ...path.attempt(() => this.equationFor(end), isForced, guess) };
  }

  /** An attempt that diverges or ends in an unstable state is repeated with only one zone dissipating. */
  private stableAttempt(target: number, span: number): SizedAttempt<Point> {
    const { path, control } = this;
    if (this.mode === 'arc-length' && !path.isDissipating) this.mode = 'prescribed';
    const first = this.attempt(target, span);
    // The control equation restrains one unstable mode. Prescribed displacements are already part of the tangent.
    const restrainedModes = this.mode === 'prescribed' && control.kind === 'imposed' ? 0 : 1;
    const isUnstable = ({ unstableModes = 0 }: StepAttempt<Point>): boolean => unstableModes > restrainedModes;
    const { system } = path.model;
    const guess =
      isUnstable(first) || first.failure === 'diverged'
        ? path.model.localisedGuess?.(path.state, path.previous)
        : undefined;
    const second = guess && this.attempt(target, span, guess);
    // If the second attempt has changed the mesh, the result of the first is out of date.
    const chosen = second && (second.failure === undefined || path.model.system !== system) ? second : first;
    if (isUnstable(chosen)) this.unstableFrom ??= chosen.point?.state.factors[control.loadSet];
    return chosen;
  }

  /** A step that has passed the target is solved again for the target itself, from an interpolated guess. */
  private stopAtTarget(attempt: SizedAttempt<Point>, target: number): SizedAttempt<Point> {
    const { path } = this;
    const { point, size, reachesTarget } = attempt;
    if (!point || reachesTarget) return attempt;
    const reached = this.valueAt(point);
    if (!(this.sign * (reached - target) >= 0)) return attempt;
    const { value } = this;
    const { system } = path.model;
    const increment = system.plusScaled(point.state, -1, path.state);
    const guess = system.plusScaled(path.state, (target - value) / (reached - value), increment);
    return { size, reachesTarget: true, ...path.attempt(() => this.equationFor(target), false, guess) };
  }

  /** Adds the point to the path, and chooses the mode and the length of the next step. */
  private accept(point: Point, { size, resize }: SizedAttempt<Point>): void {
    const { path, sizes, mode, control } = this;
    const progress = this.sign * (this.valueAt(point) - this.value);
    const last = path.point;
    const factor = point.state.factors[control.loadSet];
    path.accept(point);
    this.isUnloading &&= point.dissipated === last.dissipated && !path.isDissipating;
    this.peakFactor = Math.max(this.peakFactor, Math.abs(factor));
    this.rejections = 0;
    if (control.kind === 'force' && progress < 0 && Math.abs(factor) < COLLAPSE_FRACTION * this.peakFactor)
      throw this.endError('mechanism');
    if (mode === 'arc-length') sizes[mode] = Math.min(MAX_ARC_STEP, size * resize);
    // The first load step is arbitrary and may be far too short, so load steps grow faster than the others.
    else sizes[mode] = Math.max(sizes[mode], size * (mode === 'load' ? resize ** 2 : resize));
    if (mode !== 'prescribed' && progress > 0) sizes.prescribed = progress * resize;
    const isPastSnapBack = progress > 0 || (!progress && factor > last.state.factors[control.loadSet]);
    if (mode !== 'arc-length' || isPastSnapBack) this.mode = 'prescribed';
  }

  /** Cuts the step or changes the mode. Throws a PathEndError if neither can help. */
  private reject({ failure, size, resize }: SizedAttempt<Point>, span: number): void {
    const { sizes, mode } = this;
    if (failure === 'uncontrollable' && mode === 'prescribed') {
      this.mode = 'load';
      if (sizes.load > MAX_LOAD_STEP) throw new PathEndError('the probe that it drives does not respond to the loads');
      return;
    }
    // Only the mesh has changed, so the same step is tried again.
    if (resize === 1) return;
    sizes[mode] = size * resize;
    this.rejections += failure ? 2 : 1;
    const shortest = {
      prescribed: MIN_STEP_FRACTION * span,
      load: MIN_STEP_FRACTION * this.peakFactor,
      'arc-length': MIN_ARC_STEP,
    }[mode];
    const isStuck = mode !== 'arc-length' && this.rejections >= REJECTIONS_BEFORE_ARC_LENGTH;
    if (isStuck && this.path.isDissipating && !this.isUnloading) {
      this.mode = 'arc-length';
      this.rejections = 0;
      sizes['arc-length'] = Math.max(sizes['arc-length'], MIN_ARC_STEP_AT_RESTART);
    } else if (sizes[mode] <= shortest || this.rejections > MAX_REJECTIONS) {
      throw this.endError(failure);
    }
  }

  private endError(failure?: NewtonFailure): PathEndError {
    if (failure !== 'mechanism') return new PathEndError('no state of equilibrium was found, however short the step');
    if (this.control.kind !== 'force' || !this.peakFactor)
      return new PathEndError('a piece that carries load has come loose');
    return new PathEndError(
      `the part fails at a factor of ${formatNumber(this.peakFactor)}; to follow it further, drive a probe or move a support`,
    );
  }
}

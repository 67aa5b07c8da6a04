// What path following needs to know about a model, beyond its equations: its energies, and where it is inelastic.
import type { NewtonResult, NewtonStep } from './newton';
import type { ControlEquation, ControlledQuantity, NonlinearSystem, Residual, SolutionVector } from './system';

/** The energies since the start of the path. In an exact solution, work = stored + dissipated. */
export interface PathEnergies {
  work: number;
  stored: number;
  dissipated: number;
  /** The rounding error in each of the three. */
  rounding: number;
}

/** A committed state of equilibrium. */
export interface PathPoint<State> extends PathEnergies {
  state: State;
}

/** A change of mesh that must be made before a step can be accepted. */
export interface Remeshing<State> {
  /**
   * The length of the step divided by the longest step from whose result the new mesh can be chosen, roughly. A value
   * above 1 means that the step must be cut.
   */
  overshoot: number;
  /** Replaces the model's `system`. */
  carryOut(): void;
  /** Transfers an earlier state to the new mesh. It may be called only after `carryOut`. */
  transfer(state: State): State;
}

export interface PathModel<
  Vector extends SolutionVector,
  State extends Vector,
  R extends Residual<State>,
  Point extends PathPoint<State>,
> {
  /** The equations on the present mesh. */
  readonly system: NonlinearSystem<Vector, State, R>;
  /** The unloaded state. */
  firstPoint(): Point;
  /** Adds the energies to a `committed` state. `residual` is the one with which that state converged. */
  nextPoint(last: Point, committed: State, residual: R): Point;
  /** Whether some material is at its elastic limit, so that further loading dissipates energy. */
  isDissipating(state: State): boolean;
  /**
   * The arc length for a step from a dissipating state: a quantity that grows with the dissipation, whether the load
   * and the displacements rise or fall. It is scaled so that a material point fails over a length of the order of 1.
   */
  arcLength(state: State, previous?: State): ControlledQuantity<Vector>;
  /** Replaces the plain Newton iteration, for a model that knows how to restart it from a better guess. */
  solve?(step: NewtonStep<Vector, State>): NewtonResult<State, R>;
  /** The fraction of a step from an elastic state at which the first material point reaches its elastic limit. */
  elasticFraction?(from: State, control: ControlEquation<Vector>): number;
  /** A guess in which only one zone goes on dissipating. Returns undefined unless several zones are dissipating. */
  localisedGuess?(state: State, previous?: State): State | undefined;
  /** Returns undefined if the present mesh can represent this point. */
  remeshingFor?(point: Point): Remeshing<State> | undefined;
  /** Is called for each point that becomes part of the path. */
  onAccepted?(point: Point): void;
}

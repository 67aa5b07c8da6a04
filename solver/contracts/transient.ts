// What a method supplies for a transient analysis. It may have one solution or two, on elements of any shape.
import type { Crack } from '../../app/analyses/stepped/summary';
import type { Probe } from '../../app/problem/problem';
import type { AnyMesh } from '../adaptivity/meshing';
import type { Energies } from '../algorithms/time-stepping/integrator';
import type { PairDistance } from '../bounds/energy-products';
import type { Both } from '../fem/both';
import type { SteppedFormulation, SteppedState } from './stepped';

/** The solution at one time. It is valid until the next step is taken. */
export interface TransientState extends SteppedState {
  /** A probe's value from the equilibrium and from the displacement solution. With one solution, the two are equal. */
  read(probe: Probe): Both<number>;
  /**
   * A probe's value from a second run of the displacement model, whose steps are twice as long. Absent at the times
   * that this run skips.
   */
  readCoarse?(probe: Probe): number;
  /** The energies of one or of both solutions. The summary reports the first. */
  energies: Energies[];
  /** The distance between the two solutions. Absent if there is only one. */
  distance?(): PairDistance;
  /** Collects data for the stepper's `review`. It may be slow, because it is called only for a sample of the states. */
  inspect?(): void;
  /** The cracks that have grown, and the energy that they have dissipated. Absent if nothing can crack. */
  cracks?(): { dissipated: number; cracks: Crack[] };
}

/** Integrates one problem in time, on one mesh. */
export interface TimeStepper<M extends AnyMesh = AnyMesh, State extends TransientState = TransientState> {
  /** The mesh of all states. It may be a refinement of the first mesh. */
  mesh: M;
  unknowns: number;
  /** The state at t = 0. */
  start(): State;
  /** Takes the next step, which ends at this time. Returns undefined if no state of equilibrium was found. */
  advance(time: number): State | undefined;
  /** Is called after the last step. Throws an InputError if the run has shown that the problem is ill posed. */
  review?(): void;
  /** Frees the factorisations. */
  release(): void;
}

/** One method, set up for one transient problem. */
export interface TransientFormulation<M extends AnyMesh = AnyMesh> extends SteppedFormulation<M> {
  /** Whether the equations are of second order in time, so that the solution can vibrate. */
  hasInertia: boolean;
  /** A magnitude that a probe is known to reach, although perhaps only between two steps. */
  briefPeak?(mesh: M, probe: Probe): number;
  timeStepper(first: M): TimeStepper<M>;
}

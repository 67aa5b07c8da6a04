// What a method supplies for a fracture analysis: a nonlinear model whose equilibrium path can be followed, and the
// results at each point of that path. The elements may have any shape, and the mesh may change as the cracks grow.
import type { Crack } from '../../app/analyses/stepped/summary';
import type { Probe } from '../../app/problem/problem';
import type { Warning } from '../../app/result/summary';
import type { AnyMesh } from '../adaptivity/meshing';
import type { PathControl } from '../algorithms/nonlinear/path-following';
import type { PathModel, PathPoint } from '../algorithms/nonlinear/path-model';
import type { Residual, SolutionVector } from '../algorithms/nonlinear/system';
import type { SteppedFormulation, SteppedState } from './stepped';

/** The results at one point of the path. */
export interface FractureState<M extends AnyMesh = AnyMesh> extends SteppedState {
  mesh: M;
  unknowns: number;
  read(probe: Probe): number;
  /** The whole stored energy, integrated from the stresses. */
  storedEnergy(): number;
  cracks(): Crack[];
  /**
   * Is called for the first state that carries load. Throws an InputError if it shows that the problem is ill posed.
   */
  review?(): void;
}

/** The type parameters after `M` are those of the path model. The analysis only passes their values on. */
export interface FractureModel<
  M extends AnyMesh = AnyMesh,
  Vector extends SolutionVector = SolutionVector,
  State extends Vector = Vector,
  R extends Residual<State> = Residual<State>,
  Point extends PathPoint<State> = PathPoint<State>,
> {
  pathModel: PathModel<Vector, State, R, Point>;
  /** Controls the factor of the constant loads, which are applied first. Absent if there are none. */
  constantLoads?: PathControl<Vector, Point>;
  /** Controls the other loads, by their factor or by the probe that the analysis names. */
  scaledLoads: PathControl<Vector, Point>;
  /**
   * Whether loads act inside the elements. The energy that such loads store there is missing from both the work and the
   * stored energy of a path point, so the analysis adds it to both.
   */
  hasElementLoads: boolean;
  stateAt(point: Point): FractureState<M>;
  /** The warnings about the path so far. */
  warnings(): Warning[];
  /** Frees the factorisations. The states can still be read. */
  release(): void;
}

/** One method, set up for one fracture problem. */
export interface FractureFormulation<M extends AnyMesh = AnyMesh> extends SteppedFormulation<M> {
  discretise(first: M): FractureModel<M>;
}

// How a physics describes a type of load, and what a load applies to the part.
import type { Variation } from '../expression/variation';
import type { Point } from '../geometry/vector';
import type { Measure } from '../units';
import type { EntityKind } from './base-model';
import type { BaseProblem, Load } from './resolved';

export interface EdgeLoad extends Variation {
  name: string;
  edge: number;
  /** The force per length. */
  force: (at: Point, tangent: Point) => Point;
}

export interface BodyLoad extends Variation {
  name: string;
  face: number;
  /** The force per area. */
  force: (at: Point) => Point;
  /** If present, the load acts only on these elements of the face, and so it is valid for one mesh only. */
  elements?: readonly number[];
}

export interface PointLoad {
  name: string;
  vertex: number;
  force: Point;
}

export interface TemperatureChange extends Variation {
  name: string;
  face: number;
  rise: (at: Point) => number;
  /** Present if the rise is factor × the problem's computed temperature + offset. */
  computed?: { factor: number; offset: number };
}

/** A pressure on both faces of a crack along which the part is not slit. */
export interface CrackPressure {
  name: string;
  edge: number;
  pressure: (at: Point) => number;
}

export interface Forces {
  crackPressures?: CrackPressure[];
  edgeLoads?: EdgeLoad[];
  bodyLoads?: BodyLoad[];
  pointLoads?: PointLoad[];
  temperatureChanges?: TemperatureChange[];
}

/** The loads of a physics with one scalar field, such as the deflection of a plate or a temperature. */
export interface Sources {
  /** Sources per area. */
  areas?: (Omit<BodyLoad, 'force'> & { density: (at: Point) => number })[];
  /**
   * Sources per length. `trace` is 0 if the source does work on the field itself, and 1 if it does work on the field's
   * slope normal to the edge.
   */
  lines?: (Omit<EdgeLoad, 'force'> & { trace: number; density: (at: Point) => number })[];
  points?: { vertex: number; amount: number }[];
  /** Robin boundary conditions. `conductance` is per length of edge, and the load's value is the ambient value. */
  convection?: { edge: number; conductance: number }[];
}

export interface LoadDescription {
  type: string;
  label: string;
  help: string;
  on: EntityKind[];
  measure: Measure;
  /** The labels of the value's components. A scalar has one. */
  components: string[];
  /** Whether the value may depend on x and y. A load that is given as a total may not. */
  varies: boolean;
  /** Present for gravity: the components of the unit vector that points down. */
  down?: readonly number[];
  /** What the load applies to the part. The solver and the drawing both use this, so they cannot disagree. */
  forces?(load: Load, problem: BaseProblem): Forces;
  sources?(load: Load, problem: BaseProblem): Sources;
  /** The kind of quantity of the load's `coefficient`, if the load has one. */
  coefficient?: Measure;
}

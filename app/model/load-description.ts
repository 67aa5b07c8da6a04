// How a physics describes a type of load, and what a load applies to the part.
import type { Point } from '../geometry/vector';
import type { Measure } from '../units';
import type { EntityKind } from './base-model';
import type { BaseProblem, Load } from './resolved';

export interface EdgeLoad {
  name: string;
  edge: number;
  /** Its polynomial degree along a straight edge. */
  degree: number;
  /** Per length. */
  force: (at: Point, tangent: Point) => Point;
}

export interface BodyLoad {
  name: string;
  face: number;
  degree: number;
  /** Per area. */
  force: (at: Point) => Point;
  /** Present if it acts only on these of the face's elements, and so belongs to one mesh. */
  elements?: readonly number[];
}

export interface PointLoad {
  name: string;
  vertex: number;
  force: Point;
}

export interface TemperatureChange {
  name: string;
  face: number;
  degree: number;
  rise: (at: Point) => number;
}

/** On both faces of a crack that is not slit. */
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
  heatings?: TemperatureChange[];
}

/** What acts on the one field of a plate or of heat. */
export interface Sources {
  /** Per area. */
  areas?: (Omit<BodyLoad, 'force'> & { density: (at: Point) => number })[];
  /** Per length. Trace 0 is the field itself, and 1 its slope across the edge. */
  lines?: { name: string; edge: number; trace: number; degree: number; density: (at: Point) => number }[];
  points?: { vertex: number; amount: number }[];
  /** Conductances per length, to the level that the load's value gives. */
  convection?: { edge: number; conductance: number }[];
}

export interface LoadDescription {
  type: string;
  label: string;
  help: string;
  on: EntityKind[];
  measure: Measure;
  /** Labels of the value's components; one for a scalar. */
  components: string[];
  /** Whether the value may use x and y. A total may not. */
  varies: boolean;
  /** Of gravity: the components of the unit vector that points down. */
  down?: readonly number[];
  /** What the load applies to the part: the same for the solver and for the drawing. */
  forces?(load: Load, problem: BaseProblem): Forces;
  sources?(load: Load, problem: BaseProblem): Sources;
  /** What its `coefficient` is, if it has one. */
  coefficient?: Measure;
}

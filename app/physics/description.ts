import type { Point } from '../geometry/vector';
import type { Analysis, Load, Problem } from '../model/problem';
import type { Measure } from '../units';

export type EntityKind = 'point' | 'curve' | 'region';

export interface FieldDescription {
  name: string;
  label: string;
  /** The short label, as on a drawing. */
  symbol: string;
  measure: Measure;
  /** A derivative of the solution: unbounded at singular points, and discontinuous between elements. */
  derivative: boolean;
  /** One component, as opposed to a magnitude or a principal value. */
  linear: boolean;
  /** The field's value from the components of one point, which start at `offset`. */
  of(components: ArrayLike<number>, offset: number): number;
}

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
}

export interface PointLoad {
  name: string;
  vertex: number;
  force: Point;
}

export interface Heating {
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
  heatings?: Heating[];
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
  /** What the load applies to the part: the same for the solver and for the drawing. */
  forces(load: Load, problem: Problem): Forces;
}

export interface RestraintDescription {
  /** The direction that it holds; absent for the outward normal. */
  axis?: readonly [number, number];
  key: string;
  label: string;
  measure: Measure;
}

export interface PropertyDescription {
  /** A material has the properties of one family, and any that have none. */
  family?: string;
  key: string;
  label: string;
  measure: Measure;
}

/** A material's properties in the model's units. */
export type MaterialValues = Readonly<Partial<Record<string, number>>>;

/** All that the drivers, the command line and the window know of a physics. */
export interface PhysicsDescription {
  label: string;
  energyLabel: string;
  /** How many numbers describe the solution at a point. */
  componentCount: number;
  /** Which of them move the point along x and y. */
  movement: readonly [number, number];
  /** Which of them are xx, yy and xy of the tensor whose principal directions and cuts can be drawn. */
  tensor: readonly [number, number, number];
  fields: FieldDescription[];
  defaultField: string;
  /** What each analysis shows at first. */
  usualFields: Record<Analysis['type'], string>;
  /** What a report draws of a static analysis. */
  reportFields: string[];
  /** The field that is held against a material's yield strength. */
  yieldField: string;
  /** The probes that tell how far something moves. */
  deflections: { label: string; field: string }[];
  loads: LoadDescription[];
  /** The usual supports, as the restraints that each holds at zero. */
  supports: { label: string; keys: string[] }[];
  restraints: RestraintDescription[];
  properties: PropertyDescription[];
  /** Throws an InputError when the material cannot be used. */
  checkMaterial(material: MaterialValues, path: string[]): void;
}

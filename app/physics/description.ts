import type { Point } from '../geometry/vector';
import type { Analysis, Load, Problem, Section } from '../model/problem';
import type { InterfaceEntry, SupportEntry } from '../model/schema';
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
  /** A plate's shear force, which is unbounded at more points than its moments are. */
  isRough?: boolean;
  /** The components that it is made from, beside which a value is rounding. */
  family: readonly number[];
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
  /** Present if it acts only on these of the face's elements, and so belongs to one mesh. */
  elements?: readonly number[];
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
  forces?(load: Load, problem: Problem): Forces;
  sources?(load: Load, problem: Problem): Sources;
  /** What its `coefficient` is, if it has one. */
  coefficient?: Measure;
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
  words: Record<
    | 'energy'
    | 'work'
    | 'gradient'
    | 'support'
    | 'supportHelp'
    | 'balance'
    | 'reaction'
    | 'lines'
    | 'linesHelp'
    | 'method',
    string
  > & { models: [string, string]; advice: Record<'supports' | 'loads', string> };
  energyMeasure: Measure;
  /** How many numbers describe the solution at a point. */
  componentCount: number;
  /** Which of them move the point along x and y, and which moves it out of the plane. */
  movement: readonly number[];
  lift?: number;
  /** Which of them are xx, yy and xy of a tensor whose principal directions can be drawn, or else a flow. */
  tensor?: readonly [number, number, number];
  arrows?: readonly [number, number];
  /** It is loaded in its plane, and so has stiffeners, springs, ties, cuts and cracks. */
  isSheet?: boolean;
  fields: FieldDescription[];
  defaultField: string;
  /** The analyses that it has, and what each shows at first. */
  usualFields: Partial<Record<Analysis['type'], string>>;
  /** What a report draws of a static analysis. */
  reportFields: string[];
  /** The name of a new model's probe, for the maximum of the default field. */
  firstProbe: string;
  /** The field that is held against a material's yield strength. */
  yieldField?: string;
  /** The fields whose means over the first loaded curves are probed unasked. */
  loadedEdgeFields: string[];
  loads: LoadDescription[];
  /** The usual supports. */
  supports: { label: string; entry: Omit<SupportEntry, 'on'> }[];
  restraints: RestraintDescription[];
  /** What each `type` of support holds at zero, where supports are given so. */
  supportTypes?: Record<NonNullable<SupportEntry['type']>, string[]>;
  /** Whether a point takes a force over a width, or by itself, or why not at all. */
  points: 'spread' | 'carry' | { refusal: string };
  /** How supports and loads are drawn, where they have no direction in the plane. */
  symbols?: { load: 'heat' | 'transverse'; support(keys: string[]): 'band' | 'dash' | 'chain' | 'hatch' };
  /** The components of a reaction, in the order in which a resultant lists them. */
  resultants: { key: string; label: string; heading: string; measure: Measure }[];
  /** The directions in which a mode has an effective mass. */
  translations: string[];
  interfaceTypes: InterfaceEntry['type'][];
  /** Present if a transient has no inertia, and starts from a level of this kind. */
  startMeasure?: Measure;
  properties: PropertyDescription[];
  /** What a region may give beside its thickness. */
  sectionProperties: (PropertyDescription & { key: 'faceThickness' | 'shearStiffness' })[];
  /** Each throws an InputError when its subject cannot be used. */
  checkMaterial(material: MaterialValues, path: string[]): void;
  checkSection?(section: Section, path: string[]): void;
}

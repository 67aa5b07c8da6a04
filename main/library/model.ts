// The types of a model as the library publishes them. They are written out, because the types that zod infers have no
// names or comments. The check at the end of this file stops the build if they differ from the schema.
// They are type aliases, because an interface cannot be passed as a `Record<string, unknown>`. Optional keys allow
// `undefined`, as the schema does, for programs that are compiled with `exactOptionalPropertyTypes`.
import type { Value } from '../../app/expression/values';
import type { Model as SchemaModel } from '../../app/problem/schema';

/** Two values, such as [x, y]. */
type Pair = [Value, Value];

/** A place, as [x, y] or as the name of one of the model's points. */
type Position = Pair | string;

/** The content of a `.bracket` file. docs/model-file.md describes every key. Each collection maps names to entries. */
export type Model = {
  format: 'bracket';
  version: 1;
  title?: string | undefined;
  /** The units of every plain number, in the model and in its results. */
  units: 'mm-N' | 'm-N' | 'in-lbf' | 'none';
  physics: 'plane-stress' | 'plane-strain' | 'plate-thin' | 'plate-thick' | 'heat';
  /** Named values that expressions can use, and that a solve can set. */
  parameters: Record<string, Value>;
  points: Record<string, Pair>;
  curves: Record<string, Curve>;
  regions: Record<string, Region>;
  /** Several points, curves or regions under one name. */
  groups: Record<string, { on: string[] }>;
  materials: Record<string, Material>;
  interfaces: Record<string, Interface>;
  stiffeners: Record<string, Stiffener>;
  supports: Record<string, Support>;
  loads: Record<string, Load>;
  /** Each combination maps the names of load cases to their factors. */
  combinations: Record<string, Record<string, Value>>;
  probes: Record<string, Probe>;
  mesh: MeshSettings;
  analysis: Analysis;
  /** The pictures that the report shows in addition to the usual ones. */
  views: Record<string, View>;
  report: TitleBlock;
};

/** `from` and `to` name points. Arcs and ellipses run anticlockwise. */
export type Curve = LineCurve | ArcCurve | CircleCurve | EllipseCurve | SplineCurve;

type LineCurve = { type: 'line'; from: string; to: string };

type ArcCurve = { type: 'arc'; from: string; to: string; center: Position };

type CircleCurve = { type: 'circle'; center: Position; radius: Value };

/** A whole ellipse, or the arc between `from` and `to`. */
type EllipseCurve = {
  type: 'ellipse';
  center: Position;
  radii: Pair;
  /** The direction of the first radius, in degrees. */
  angle?: Value | undefined;
  from?: string | undefined;
  to?: string | undefined;
};

/** A B-spline, which is rational if it has `weights`. */
type SplineCurve = {
  type: 'spline';
  degree: number;
  controls: Position[];
  knots: Value[];
  weights?: Value[] | undefined;
  from: string;
  to: string;
};

/** An area of one material. Regions are bonded along the curves that they both list. */
export type Region = {
  /** The curves of the outer boundary, in any order. */
  outline: string[];
  /** The curves of each hole. */
  holes?: string[][] | undefined;
  /** Curves and points inside the region that the mesh must follow. */
  embedded?: string[] | undefined;
  material: string;
  /** The default is 1. */
  thickness?: Value | undefined;
  /** Makes a plate a sandwich, with two faces of this thickness. */
  faceThickness?: Value | undefined;
  /** The shear stiffness of a thick plate, as a force per length. The default is 5/6 G h. */
  shearStiffness?: Value | undefined;
};

/** An isotropic material has `E` and `nu`, and an orthotropic one has `E1`, `E2`, `nu12` and `G12`. */
export type Material = {
  /** Young's modulus. */
  E?: Value | undefined;
  /** Poisson's ratio. */
  nu?: Value | undefined;
  E1?: Value | undefined;
  E2?: Value | undefined;
  nu12?: Value | undefined;
  G12?: Value | undefined;
  /** The angle from x to the material's axis 1, in degrees. */
  angle?: Value | undefined;
  /** An orthotropic thick plate needs `G13` and `G23`. */
  G13?: Value | undefined;
  G23?: Value | undefined;
  /** Orthotropic plane strain needs `E3`, `nu13` and `nu23`. */
  E3?: Value | undefined;
  nu13?: Value | undefined;
  nu23?: Value | undefined;
  density?: Value | undefined;
  /** The coefficient of thermal expansion. */
  expansion?: Value | undefined;
  /** The coefficient along axes 2 and 3, if it differs. */
  expansion2?: Value | undefined;
  /** The yield strength, from which the safety factor is computed. */
  yield?: Value | undefined;
  conductivity?: Value | undefined;
  /** The conductivity along axis 2, if it differs. */
  conductivity2?: Value | undefined;
  specificHeat?: Value | undefined;
  /** Lets cracks start and grow in the material. */
  fracture?: CohesiveLaw | undefined;
};

/** How the stress across a crack falls as the crack opens. */
type CohesiveLaw = {
  /** The tensile strength. */
  strength: Value;
  /** The fracture energy per area. */
  energy: Value;
  softening?: 'linear' | 'exponential' | 'hordijk' | undefined;
};

/** A joint or a crack. It lies `on` curves that are embedded in a region or shared by two regions. */
export type Interface = CrackInterface | CohesiveInterface | ElasticInterface | ThermalContact;

type CrackInterface = { type: 'crack'; on: string[] };

type CohesiveInterface = CohesiveLaw & { type: 'cohesive'; on: string[] };

/** `stiffness` is [normal, tangential], per area. */
type ElasticInterface = { type: 'elastic'; on: string[]; stiffness: Pair };

/** `resistance` is the drop in temperature per heat flux. */
type ThermalContact = { type: 'contact'; on: string[]; resistance: Value };

/** A bar along curves, which carries axial force only. */
export type Stiffener = { on: string[]; area: Value; material: string };

/** Where and when a load or a support acts. */
type Application = {
  /** The names of points, curves, regions or groups. */
  on: string[];
  /** For a point: the length of boundary, centred on the point, over which it acts. */
  width?: Value | undefined;
  /** The load case that the load, or the support's movement, belongs to. */
  case?: string | undefined;
  /** If true, a fracture analysis does not multiply it by the load factor. */
  constant?: boolean | undefined;
  /** Its factor in a transient: an expression in `t`, or rows of [time, factor]. */
  time?: Value | Pair[] | undefined;
};

/** A boundary condition on the displacements or the temperature. */
export type Support = Application & {
  /** The displacement along x, or `'tied'` if all its points have the same unknown displacement. */
  ux?: Value | undefined;
  /** The same along y. */
  uy?: Value | undefined;
  /** The same along the outward normal. */
  un?: Value | undefined;
  /** The [normal, tangential] stiffness per area of the edge. */
  spring?: Pair | undefined;
  /** The kind of a plate's support. */
  type?: 'simple' | 'clamped' | 'symmetry' | undefined;
  temperature?: Value | undefined;
};

/** A force, a pressure, a temperature, a flow of heat or the like. */
export type Load = Application & {
  /** One of the types that the physics has, such as `'force'`, `'pressure'`, `'gravity'` or `'convection'`. */
  type: string;
  value: Value | Pair;
  /** The heat transfer coefficient of a convection. */
  coefficient?: Value | undefined;
};

/** A result that the summary reports, and that the mesh is refined for. */
export type Probe = MeanProbe | PointProbe | ExtremeProbe | CutProbe | ReactionProbe | OpeningProbe | IntensityProbe;

/** The mean of a field over curves or over regions. */
type MeanProbe = { type: 'mean'; field: string; on: string[] };

type PointProbe = { type: 'point'; field: string; at: Position };

/** The extreme of a field on some curves or regions. The default is the whole part. */
type ExtremeProbe = { type: 'max' | 'min'; field: string; on?: string[] | undefined };

/** The normal force, the shear force or the bending moment on a straight cut. */
type CutProbe = { type: 'cut'; from: Position; to: Position; component: 'N' | 'V' | 'M' };

/** One component of what a support exerts on the part. */
type ReactionProbe = { type: 'reaction'; support: string; component?: string | undefined };

/** The normal opening of an interface. */
type OpeningProbe = { type: 'opening'; at: Position };

/** The stress intensity factor K_I or K_II of a crack tip. */
type IntensityProbe = { type: 'intensity'; at: Position; mode: 1 | 2 };

/** How the first mesh is made, and whether it is refined. */
export type MeshSettings = {
  /** The length of the elements' sides. The default is a sixth of the size of the part. */
  size?: Value | undefined;
  /** Local sizes, by the name of a point, a curve or a region. */
  sizes?: Record<string, Value> | undefined;
  /** The polynomial degree of the equilibrium elements, from 1 to 8. The default depends on the tolerance. */
  degree?: number | undefined;
  element?: 'split' | 'plain' | undefined;
  mesher?: 'auto' | 'gmsh' | 'builtin' | undefined;
  /** `false` solves on the first mesh alone. */
  adapt?: boolean | undefined;
  /** A first mesh: x and y of each node, and three node numbers from 0 for each anticlockwise triangle. */
  stored?: { nodes: number[]; triangles: number[] } | undefined;
};

/** What is solved for. `tolerance` is the target for the relative error, and is 0.01 by default. */
export type Analysis = StaticAnalysis | ModalAnalysis | TransientAnalysis | FractureAnalysis;

/** Linear statics, or the steady state of heat. */
type StaticAnalysis = { type: 'static'; tolerance?: Value | undefined };

/** The lowest natural frequencies and their modes. */
type ModalAnalysis = {
  type: 'modal';
  /** The default is 6. */
  modes?: number | undefined;
  /** The damping ratio for the frequency response. The default is 0.02. */
  damping?: Value | undefined;
  tolerance?: Value | undefined;
};

/** The response in time. */
type TransientAnalysis = {
  type: 'transient';
  duration: Value;
  steps: number;
  /** `'rest'`, `'static'`, or for heat a uniform temperature. */
  initial?: Value | undefined;
  damping?: RayleighDamping | undefined;
  /**
   * From 0 to 1: the factor by which each step multiplies the amplitude of a vibration whose period is far shorter than
   * the step. The default is 1.
   */
  spectralRadius?: Value | undefined;
  tolerance?: Value | undefined;
};

/** Either the factors on `mass` and `stiffness`, or a damping `ratio` that holds at two `frequencies`. */
type RayleighDamping = {
  mass?: Value | undefined;
  stiffness?: Value | undefined;
  ratio?: Value | undefined;
  frequencies?: Pair | undefined;
};

/** The growth of cracks under slowly changing loads. */
type FractureAnalysis = {
  type: 'fracture';
  /**
   * The controlled quantity is `probe`, or the load factor if no probe is named. It is changed in steps until it
   * reaches `to`. A list of values unloads and reloads.
   */
  control: { probe?: string | undefined; to: Value | Value[] };
  /** The number of steps to each value. */
  steps: number;
  tolerance?: Value | undefined;
};

/** What a picture shows. */
export type View = {
  field?: string | undefined;
  /** The model whose field is shown, or each element's contribution to the error. */
  source?: 'equilibrium' | 'displacement' | 'error' | undefined;
  /** `'case NAME'`, `'combination NAME'`, or `'highest'` or `'lowest'` for the envelope. */
  loads?: string | undefined;
  step?: number | undefined;
  /** Modes are counted from 1. */
  mode?: number | undefined;
  colours?: 'viridis' | 'inferno' | 'cividis' | 'diverging' | 'turbo' | undefined;
  /** The number of colour bands. */
  bands?: number | undefined;
  /** `least` and `most` are the ends of the colour range. */
  least?: Value | undefined;
  most?: Value | undefined;
  /** The factor on the displacements. */
  displacement?: number | undefined;
  show?: ('mesh' | 'undeformed' | 'symbols' | 'markers' | 'trajectories')[] | undefined;
  /** The [turn, tilt] angles of the 3D view of a plate, in degrees. Without them, the plate is seen from above. */
  orbit?: [number, number] | undefined;
  /** Two opposite corners of the visible area. */
  corners?: [Pair, Pair] | undefined;
};

/** The texts at the head of the report. */
type TitleBlock = {
  project?: string | undefined;
  author?: string | undefined;
  checker?: string | undefined;
  notes?: string | undefined;
};

/** Makes every key required, at every depth, so that an optional key that one side lacks is noticed. */
type Complete<T> = T extends object ? { [Key in keyof T]-?: Complete<T[Key]> } : T;

/** Compiles only if the first type can be assigned to the second. The error names the key that differs. */
type Assignable<From extends To, To> = [From, To];

export type ModelMatchesSchema = [
  Assignable<Model, SchemaModel>,
  Assignable<SchemaModel, Model>,
  Assignable<Complete<Model>, Complete<SchemaModel>>,
  Assignable<Complete<SchemaModel>, Complete<Model>>,
];

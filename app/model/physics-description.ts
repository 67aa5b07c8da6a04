import type { Glyph } from '../drawing/pen';
import type { View } from '../drawing/view';
import type { Value, Values } from '../expression/values';
import type { Measure } from '../units';
import type { BaseModel, BaseSupportEntry, EntityKind } from './base-model';
import type { ResolutionContext } from './context';
import type { FieldDescription } from './field-description';
import type { LoadDescription } from './load-description';
import type { BaseProblem, Cohesion, MaterialValues, Section, Support } from './resolved';

/** A key by which a support prescribes a value: a Dirichlet boundary condition. */
export interface RestraintDescription {
  key: string;
  label: string;
  measure: Measure;
  /** The direction that is restrained. If it is absent, the direction is the outward normal. */
  axis?: readonly [number, number];
  /** Whether the value may be "tied", which gives the whole support one common value that is not prescribed. */
  canBeTied?: boolean;
}

export interface PropertyDescription {
  key: string;
  label: string;
  measure: Measure;
  /** A material may have the properties of only one family, along with the properties that belong to no family. */
  family?: string;
}

export interface SectionPropertyDescription extends PropertyDescription {
  /**
   * The name of the feature, such as "sandwiches", for the error that a physics without this key reports. If it is
   * absent, such a physics ignores the key.
   */
  feature?: string;
}

/** A support that the window offers to add. */
export interface SupportPreset {
  label: string;
  entry: Readonly<Record<string, Value | Value[]>>;
  /** The kinds of entity that the support can be put on. */
  on: EntityKind[];
}

/** The words that differ between physics in tables, reports and help texts. */
export interface PhysicsWords {
  energy: string;
  work: string;
  gradient: string;
  support: string;
  supportHelp: string;
  balance: string;
  reaction: string;
  lines: string;
  linesHelp: string;
  method: string;
  /** The names of the equilibrium model and of the displacement model. */
  models: [string, string];
  advice: Record<'supports' | 'loads', string>;
}

/** How supports and loads are drawn. */
export interface PhysicsSymbols {
  support(view: View, problem: BaseProblem, support: Support): Glyph;
  /** Draws all loads in one call, so that their arrows can share a scale. */
  loads(view: View, problem: BaseProblem): Glyph[];
  /** Whether a picture of results also shows the loads on regions, whose symbols lie over the contours. */
  showsRegionLoadsOnResults: boolean;
}

/** The additional description of a physics in which cracks can open and grow. */
export interface CrackingDescription {
  /** The field that shows where a crack will start. */
  field: string;
  /** Returns undefined for a material that cannot crack. */
  cohesionOf(values: Values, material: object, path: string[]): Cohesion | undefined;
  /** Whether the model has a crack, a cohesive joint or a material that can crack. */
  canCrack(model: BaseModel): boolean;
}

/** A strip along an edge of the part, in which a field changes too quickly for a usual mesh. */
export interface BoundaryLayer {
  edge: number;
  width: number;
}

/** Everything that the analyses, the command line and the window know about one value of a model's `physics`. */
export interface PhysicsDescription {
  label: string;
  words: PhysicsWords;
  energyMeasure: Measure;

  /** How many numbers describe the solution at a point. The next four members are indices of those components. */
  componentCount: number;
  /** The displacements along x and y. */
  inPlaneComponents: readonly number[];
  /** The displacement out of the plane. */
  outOfPlaneComponent?: number;
  /** The xx, yy and xy components of a tensor whose principal directions can be drawn. */
  tensor?: readonly [number, number, number];
  /** The x and y components of a flow that can be drawn as arrows. */
  arrows?: readonly [number, number];

  fields: FieldDescription[];
  /** The field whose maximum a new model probes. */
  firstProbeField: string;
  /** The field that is shown first, unless the analysis prefers another. */
  initialField: string;
  /** The fields that a report draws for a set of loads. */
  reportFields: string[];
  /** The name of a new model's probe for the maximum of the default field. */
  firstProbe: string;
  /** The field that is compared with a material's yield strength. */
  yieldField?: string;
  /** The fields whose means are probed automatically on the first curves that get a load. */
  loadedEdgeFields: string[];
  /** The types of probe that the physics has in addition to the common ones. */
  probeTypes: string[];
  /** The boundary layers of the transverse shear force that refinement may leave unresolved. */
  boundaryLayers?(problem: BaseProblem): BoundaryLayer[];

  loads: LoadDescription[];
  /** Whether a force at a point must be spread over a width, or can be carried by the point itself, or is refused. */
  points: 'spread' | 'carry' | { refusal: string };
  /** Present if a type of load takes its values from the steady solution of another physics on the same part. */
  coupling?: { load: string; source: string };

  supports: SupportPreset[];
  restraints: RestraintDescription[];
  /** All keys by which a support can act: those of the restraints, and those that `completeSupport` reads. */
  supportKeys: string[];
  /** Completes a support from the keys of its entry that are not listed in `restraints`, such as a spring. */
  completeSupport?(context: ResolutionContext, entry: BaseSupportEntry, support: Support): void;
  /**
   * The components of a reaction, in the order in which a `Resultant` lists them. A `heading` that names the origin
   * needs a `pieceHeading`, because the moment of a piece of a support is about its centroid.
   */
  resultants: { key: string; label: string; heading: string; pieceHeading?: string; measure: Measure }[];
  /**
   * `implied` is the component that a reaction probe reads if it names none. If the probe must name one, `proposed` is
   * the initial choice.
   */
  reactionComponent: { implied?: string; proposed?: string };
  symbols: PhysicsSymbols;

  interfaceTypes: string[];
  hasStiffeners: boolean;
  /** Whether the user can choose between the split and the plain equilibrium element. */
  hasElementChoice: boolean;
  /** The export formats, by file extension, that this physics supports in addition to the common ones. */
  extraFormats: string[];
  cracking?: CrackingDescription;

  /** The directions in which a mode has an effective mass. The list is empty if the physics has no vibration modes. */
  modalMassDirections: string[];
  /** Whether the response can be followed in time. */
  isTimeDependent: boolean;
  /**
   * Present if the equation is of first order in time. There is no inertia then, and this is the kind of quantity of
   * the initial value.
   */
  initialValueMeasure?: Measure;

  properties: PropertyDescription[];
  /** The properties that a region may have in addition to its thickness. */
  sectionProperties: SectionPropertyDescription[];
  /** Throws an InputError if the material cannot be used. */
  checkMaterial(material: MaterialValues, path: string[]): void;
  /** Throws an InputError if the section cannot be used. */
  checkSection?(section: Section, path: string[]): void;
}

import type { Distribution } from '../expression/compile';
import type { Part, Target } from '../geometry/part';
import type { Point } from '../geometry/vector';
import type { Cohesion } from '../physics/cohesion';
import type { FieldDescription, LoadDescription, MaterialValues, PhysicsDescription } from '../physics/description';
import type { Model } from './schema';
import type { TimeFunction } from './timing';

/** What a face is made of. */
export interface Section {
  material: MaterialValues;
  materialName: string;
  thickness: number;
  /** By the keys of the physics' section properties. */
  extras?: MaterialValues;
  /** Present if cracks may start and grow in it. */
  cohesion?: Cohesion;
}

export interface Support {
  name: string;
  case: string;
  /** A fracture analysis does not scale it. */
  constant: boolean;
  time: TimeFunction;
  /** Its vertices are the points that have no width. */
  target: Target;
  /** The points that have a width, each with the edges that this covers. */
  patches: { vertex: number; edges: number[] }[];
  /** By the physics' restraint key. A tied restraint has one common value, which is free. */
  restraints: Map<string, Distribution | 'tied'>;
  /** Normal and tangential stiffness per area. */
  spring?: readonly [number, number];
}

export interface Load {
  name: string;
  case: string;
  /** A fracture analysis does not scale it. */
  constant: boolean;
  time: TimeFunction;
  kind: LoadDescription;
  /** A point with a width is here as the edges that this covers. */
  target: Target;
  /** The vertices that it was put on, with a width or without. */
  points: number[];
  value: Distribution[];
  coefficient?: number;
}

export interface Stiffener {
  name: string;
  edges: number[];
  area: number;
  material: MaterialValues;
  materialName: string;
}

/** Its edges are those of the part before it is slit. */
export type Interface = { name: string; edges: number[] } & (
  | { type: 'crack' }
  | { type: 'cohesive'; cohesion: Cohesion }
  | { type: 'elastic'; stiffness: readonly [number, number] }
  | { type: 'contact'; resistance: number }
);

export interface FractureAnalysis {
  type: 'fracture';
  /** The probe that is driven; without one, the load factor is. */
  probe?: string;
  /** Where each leg ends. */
  targets: number[];
  steps: number;
}

/** Rayleigh's: these multiples of the mass and of the stiffness. */
export interface Damping {
  mass: number;
  stiffness: number;
}

export interface TransientAnalysis {
  type: 'transient';
  duration: number;
  steps: number;
  /** It starts at rest under the loads of t = 0, rather than unloaded. */
  isPreloaded: boolean;
  /** Otherwise, the uniform level that it starts from. */
  level: number;
  damping: Damping;
  /** ρ∞ of the generalised-α method: the share of a vibration far too fast for the step that each step keeps. */
  spectralRadius: number;
}

export interface ModalAnalysis {
  type: 'modal';
  modes: number;
  /** Of every mode, in the frequency response. */
  dampingRatio: number;
}

export type Analysis = { type: 'static' } | FractureAnalysis | TransientAnalysis | ModalAnalysis;

/** One set of loads to be solved for. */
export interface Scenario {
  kind: 'all' | 'case' | 'combination';
  name: string;
  /** By load case; the others are absent. */
  factors: ReadonlyMap<string, number>;
}

export type Probe = { name: string } & (
  | { type: 'mean' | 'max' | 'min'; field: FieldDescription; target: Target }
  | { type: 'point'; field: FieldDescription; at: Point }
  | { type: 'cut'; from: Point; to: Point; component: 'N' | 'V' | 'M' }
  | { type: 'reaction'; support: string; component: string }
  | { type: 'opening'; at: Point }
  | { type: 'intensity'; vertex: number; mode: 1 | 2 }
);

export interface MeshSizes {
  /** The longest side wanted anywhere, if the user gave one. */
  overall?: number;
  local: { target: Target; size: number }[];
}

/** A model with every name looked up, every value evaluated and its geometry checked. */
export interface Problem {
  model: Model;
  physics: PhysicsDescription;
  part: Part;
  /** One for each face. */
  sections: Section[];
  interfaces: Interface[];
  stiffeners: Stiffener[];
  supports: Support[];
  loads: Load[];
  /** The first is all loads together. */
  scenarios: Scenario[];
  probes: Probe[];
  sizes: MeshSizes;
  analysis: Analysis;
  tolerance: number;
  /** Of a coupled model: the heat problem, and once that is solved, its answer. */
  thermal?: Problem;
  temperatureAt?: (face: number, at: Point) => number;
}

/** Whether two faces have the same material and thickness. */
export const isSameSection = ({ sections }: Problem, first: number, second: number): boolean =>
  sections[first].materialName === sections[second].materialName &&
  sections[first].thickness === sections[second].thickness;

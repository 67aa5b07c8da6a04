import type { Distribution } from '../expression/compile';
import type { Part, Target } from '../geometry/part';
import type { Point } from '../geometry/vector';
import type { FieldDescription, LoadDescription, MaterialValues, PhysicsDescription } from '../physics/description';
import type { Model } from './schema';

/** What a face is made of. */
export interface Section {
  material: MaterialValues;
  materialName: string;
  thickness: number;
}

export interface Support {
  name: string;
  case: string;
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
  kind: LoadDescription;
  /** A point with a width is here as the edges that this covers. */
  target: Target;
  /** The vertices that it was put on, with a width or without. */
  points: number[];
  value: Distribution[];
}

export interface Stiffener {
  name: string;
  edges: number[];
  area: number;
  material: MaterialValues;
  materialName: string;
}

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
  | { type: 'reaction'; support: string; component: 'x' | 'y' | 'moment' }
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
  stiffeners: Stiffener[];
  supports: Support[];
  loads: Load[];
  /** The first is all loads together. */
  scenarios: Scenario[];
  probes: Probe[];
  sizes: MeshSizes;
  tolerance: number;
}

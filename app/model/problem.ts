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
  target: Target;
  /** By the physics' restraint key. A tied restraint has one common value, which is free. */
  restraints: Map<string, Distribution | 'tied'>;
}

export interface Load {
  name: string;
  kind: LoadDescription;
  target: Target;
  value: Distribution[];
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
  supports: Support[];
  loads: Load[];
  probes: Probe[];
  sizes: MeshSizes;
  tolerance: number;
}

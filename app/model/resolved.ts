import type { Distribution } from '../expression/compile';
import type { Part, Target } from '../geometry/part';
import type { Point } from '../geometry/vector';
import type { BaseModel } from './base-model';
import type { FieldDescription } from './field-description';
import type { LoadDescription } from './load-description';
import type { PhysicsDescription } from './physics-description';
import type { TimeFunction } from './timing';

/** A material's properties in the model's units. */
export type MaterialValues = Readonly<Partial<Record<string, number>>>;

/** The shape of a traction–separation law after its peak. */
export type Softening = 'linear' | 'exponential' | 'hordijk';

/** A traction–separation law: the peak traction, and the work per area that full separation takes. */
export interface Cohesion {
  strength: number;
  energy: number;
  softening: Softening;
}

/** The material and thickness of a face. */
export interface Section {
  material: MaterialValues;
  materialName: string;
  thickness: number;
  /** The values of the physics' section properties, by key. */
  extras?: MaterialValues;
  /** Present if cracks may start and grow in the material. */
  cohesion?: Cohesion;
}

export interface Support {
  name: string;
  case: string;
  /** Whether the prescribed values stay as they are when an analysis scales the loads by a load factor. */
  constant: boolean;
  time: TimeFunction;
  /** The vertices of the target are only those points that have no width. */
  target: Target;
  /** The points that have a width, each with the edges that the width covers. */
  patches: { vertex: number; edges: number[] }[];
  /** The name that the support gives to each of its points, by vertex. */
  pointNames: ReadonlyMap<number, string>;
  /**
   * The Dirichlet conditions, by the physics' restraint key. A tied restraint has one common value, which is not
   * prescribed.
   */
  restraints: Map<string, Distribution | 'tied'>;
  /** The normal and the tangential stiffness per area of an elastic foundation. */
  spring?: readonly [number, number];
}

export interface Load {
  name: string;
  case: string;
  /** Whether the load stays as it is when an analysis scales the loads by a load factor. */
  constant: boolean;
  time: TimeFunction;
  kind: LoadDescription;
  /** A point with a width appears in the target as the edges that the width covers. */
  target: Target;
  /** The vertices that the load was put on, whether or not they have a width. */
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

/** One set of loads to be solved for. */
export interface Scenario {
  kind: 'all' | 'case' | 'combination';
  name: string;
  /** The factor on each load case. A case that is not listed does not act. */
  factors: ReadonlyMap<string, number>;
}

export interface MeshSizes {
  /** The maximum length of an element side in the whole part, if the user gave one. */
  overall?: number;
  local: { target: Target; size: number }[];
}

export interface BaseInterface {
  name: string;
  type: string;
  /** The edges of the part before it is slit. */
  edges: number[];
}

export type CommonProbe = { name: string } & (
  | { type: 'mean' | 'max' | 'min'; field: FieldDescription; target: Target }
  | { type: 'point'; field: FieldDescription; at: Point }
  | { type: 'reaction'; support: string; component: string }
);

export interface BaseProbe {
  name: string;
  type: string;
  field?: FieldDescription;
  at?: Point;
}

/** The solution of the heat problem of a coupled model. */
export interface ComputedTemperature {
  at(face: number, at: Point): number;
  /** A limit on its L² distance from a polynomial, over the part of a face that some triangles cover. */
  distanceFrom(polynomial: { at(at: Point): number; degree: number }, face: number, triangles: Point[][]): number;
  /** A limit on √∫ w e², where e is its error and w has one value for each face. */
  errorIn(weights: readonly number[]): number;
  /** Why that limit is only an estimate. Read this after `errorIn`. */
  caveat?: string;
}

/**
 * A model with every name looked up, every value evaluated and its geometry checked, as the generic code sees it. The
 * full `Problem` type, in app/problem/problem.ts, knows the probes, interfaces and analyses that are registered.
 */
export interface BaseProblem {
  model: BaseModel;
  physics: PhysicsDescription;
  part: Part;
  /** One section for each face. */
  sections: Section[];
  interfaces: BaseInterface[];
  stiffeners: Stiffener[];
  supports: Support[];
  loads: Load[];
  /** The first scenario is all loads together. */
  scenarios: Scenario[];
  probes: BaseProbe[];
  sizes: MeshSizes;
  analysis: { type: string };
  tolerance: number;
  /** The temperature field of a coupled model, once its heat problem has been solved. */
  computedTemperature?: ComputedTemperature;
}

/** Whether two faces have the same material and thickness. */
export const isSameSection = ({ sections }: BaseProblem, first: number, second: number): boolean =>
  sections[first].materialName === sections[second].materialName &&
  sections[first].thickness === sections[second].thickness;

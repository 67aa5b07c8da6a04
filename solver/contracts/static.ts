import type { Point } from '../../app/geometry/vector';
import type { CrackTip } from '../../app/model/interfaces';
import type { Probe, Problem } from '../../app/model/problem';
import type { Bracket, Resultant, Warning } from '../../app/result/summary';
import type { AreaRule } from '../fem/quadrature';
import type { MeshLocation } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';

/** The components at one point, from each of the two models. */
export interface Sample {
  equilibrium: Float64Array;
  displacement: Float64Array;
}

/** A probe between two bounds. */
export interface Bound {
  quantity: Bracket;
  /** Of the probe's value; or, where that is near zero, of its field's scale. */
  relativeWidth: number;
  /** Each element's part in the width. They add up to 1. */
  shares: Float64Array;
}

/** How far the mean of a displacement or a temperature over some elements can be from the exact mean. */
export interface PatchError {
  error: number;
  /** Each element's part in it. They add up to 1. */
  shares: Float64Array;
}

/** A stiffener's bar along one side. */
export interface StiffenerBar {
  name: string;
  side: number;
  area: number;
  strength?: number;
  /** The axial force at s, by the equilibrium model and by the displacement model. */
  force(s: number): readonly [number, number];
}

/** A vertex at which the solution goes as r^λ with λ < 1, or as r ln r, so that its derivatives are unbounded. */
export interface Singularity {
  exponent: number;
  cause: string;
  advice: string;
  /** Of its surroundings, which the regular extremes and the default colour range leave out. */
  radius: number;
  /** A plate's moments are bounded there, and only its shear forces are not. */
  isShearOnly?: boolean;
  /** A thin plate's moments are bounded there, but swing in sign ever faster as the point is neared. */
  isOscillating?: boolean;
  /** Present where only some loads make it singular. `scenario` is an index into the problem's. */
  isExcited?(scenario: number, reactions: ReadonlyMap<string, Resultant>): boolean;
}

/** The fields of a solution, wherever they are wanted. */
export interface Fields {
  mesh: Mesh;
  bars: StiffenerBar[];
  /** Absent where they depend on more than the present displacements. */
  reactions?: Map<string, Resultant>;
  /** May be set while only stresses are read. */
  skipsMovement?: boolean;
  sample(location: MeshLocation, out: Sample): void;
  /** As `sample`, for all points of a rule, one after another. It is valid until the next call. */
  sampleAll(element: number, rule: AreaRule): Sample;
  /** As `sample`, for the point s of a side, where the equilibrium model knows displacements too. */
  sampleSide(element: number, side: number, s: number, out: Sample): void;
  /** The normal opening at a point of an interface, by each model. */
  opening(at: Point): readonly [number, number];
}

/** The stress intensity at a crack's tip. */
export interface TipReading {
  /** For each mode, by the equilibrium model and by the displacement model. */
  modes: (readonly [number, number])[];
  /** What the integral leaves out, relative to the intensity. */
  neglected: number;
  /** The integral is over a disc of this radius. */
  radius: number;
  isIsotropic: boolean;
}

/** Both solutions for one scenario on one mesh. */
export interface Solution extends Fields {
  unknowns: number;
  /** gap / √(U + V), with the gap widened by all that the elements do not carry exactly. */
  error: number;
  /** Each element's part of error². */
  shares: Float64Array;
  energy: Bracket;
  /** The exact stresses may all be zero, so that those computed are only noise. */
  isStressFree: boolean;
  reactions: Map<string, Resultant>;
  applied: Resultant;
  /** Text says why this probe has no bounds although its kind can; nothing, that its kind never has. */
  bound(probe: Probe): Bound | string | undefined;
  /**
   * For the displacement model's displacement along a direction, which a physics with one field ignores. There is none
   * where the part has no fixed level to measure it from.
   */
  patchError(elements: readonly number[], direction: Point): PatchError | undefined;
  /** Text says why this tip has no stress intensity. */
  intensity(tip: CrackTip): TipReading | string;
  /** Notes on the final solution. Throws an InputError if it shows that the problem is ill posed. */
  review(): Warning[];
}

/** One physics, set up for one problem. The drivers know nothing else of it. */
export interface StaticFormulation {
  /** Of the equilibrium elements. */
  degree: number;
  /** Does ahead of time the work that needs no mesh. */
  prepare(): void;
  /** Throws an InputError if the problem cannot be solved as posed. */
  check(mesh: Mesh): Warning[];
  singularities(mesh: Mesh): Map<number, Singularity>;
  /** A solution for each scenario, all from one pair of factorisations, which are kept until another mesh is solved. */
  solve(mesh: Mesh): Solution[];
  /** For a problem that differs in its loads alone. It takes over the factors, if its elements are the same. */
  reloaded(problem: Problem): StaticFormulation | undefined;
  /** Frees the factors. */
  release(): void;
}

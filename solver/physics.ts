import type { Problem } from '../app/model/problem';
import type { Bracket, Resultant, Warning } from '../app/result/summary';
import type { Spot } from './mesh/locate';
import type { Mesh } from './mesh/mesh';

/** The components at one point, from each of the two models. */
export interface Sample {
  equilibrium: Float64Array;
  displacement: Float64Array;
}

/** Both solutions on one mesh. */
export interface Solution {
  mesh: Mesh;
  unknowns: number;
  /** gap / √(U + V), with the gap widened by all that the elements do not carry exactly. */
  error: number;
  /** Each element's part of error². */
  shares: Float64Array;
  energy: Bracket;
  reactions: Map<string, Resultant>;
  applied: Resultant;
  sample(spot: Spot, out: Sample): void;
  /** As `sample`, for the point s of a side, where the equilibrium model knows displacements too. */
  sampleSide(element: number, side: number, s: number, out: Sample): void;
  /** Notes on the final solution. Throws an InputError if it shows that the problem is ill posed. */
  review(): Warning[];
}

/** One physics, set up for one problem. The drivers know nothing else of it. */
export interface Formulation {
  /** Of the equilibrium elements. */
  degree: number;
  /** Throws an InputError if the problem cannot be solved as posed. */
  check(mesh: Mesh): Warning[];
  /** The vertices at which the solution goes as r^λ with λ < 1, so that its derivatives are unbounded, and their λ. */
  singularities(mesh: Mesh): Map<number, number>;
  solve(mesh: Mesh): Solution;
}

export type Physics = (problem: Problem) => Formulation;

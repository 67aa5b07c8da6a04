import type { Problem } from '../../app/problem/problem';
import type { Warning } from '../../app/result/summary';
import type { BoundedSolution } from '../bounds/bounded-solution';
import type { DualPair, DualSolver } from '../bounds/dual-pair';
import type { Mesh } from '../mesh/mesh';
import type { TriangleSolution } from '../probes/solution';
import type { Singularities } from '../singularities/singularity';
import type { PieceMechanics } from './piece-bounds';

/** What the probes read from one pair of solutions, besides its bounds. */
export type PairResults = Pick<
  TriangleSolution,
  'fields' | 'reactions' | 'applied' | 'bars' | 'opening' | 'intensity' | 'review'
>;

/**
 * One static problem of a method with an equilibrium and a displacement discretisation on triangles. `Models` are the
 * two discretisations on one mesh, and `Pair` their solutions for one `Loading`.
 */
export interface DualProblem<Models extends DualPair, Loading, Pair> {
  readonly problem: Problem;
  /** The degree of the equilibrium elements. */
  readonly degree: number;
  /** One for each scenario. */
  readonly loadings: readonly Loading[];
  /** Builds the reference elements. */
  prepare(): void;
  /** Throws an InputError if the problem cannot be solved as posed, and otherwise gives the warnings about it. */
  check(mesh: Mesh): Warning[];
  singularities(mesh: Mesh): Singularities;
  /** Assembles both discretisations. They are factorised by their first solve. */
  discretise(mesh: Mesh): Models;
  solverOn(models: Models): DualSolver<Loading, Pair>;
  resultsOf(solution: BoundedSolution<Loading, Pair>): PairResults;
  piecesOn(models: Models): PieceMechanics<Loading, Pair>;
  /** The same problem with other loads, which can use the same `Models`. Returns undefined if the matrices differ. */
  withLoadsOf(problem: Problem): DualProblem<Models, Loading, Pair> | undefined;
  /** The problem on this mesh as an input deck for CalculiX, if the method can write one. */
  deck?(mesh: Mesh): Promise<string>;
}

// What a method supplies to get bounds: an equilibrium and a displacement discretisation of the same problem on the
// same mesh, and the few things about them that depend on the physics. The bounds themselves are in `BoundedSolution`.
import type { Part } from '../../app/geometry/part';
import { requireMemory } from '../linalg/memory';
import type { System } from '../linalg/system';
import type { AdjointLoads } from './adjoint';
import { measureGap, type Gap, type PairMeasures } from './gap';

/** Two discretisations with their matrix factors, which are reused for every loading until they are released. */
export interface DualPair {
  readonly equilibrium: { readonly system: System };
  readonly displacement: { readonly system: System };
}

/**
 * Refuses a pair whose factors would not fit in memory. The two matrices are factorised one after the other, and share
 * the work space.
 */
export function requireMemoryFor({ equilibrium, displacement }: DualPair): void {
  const first = equilibrium.system.plan;
  const second = displacement.system.plan;
  requireMemory(first.keptBytes + second.keptBytes + Math.max(first.workBytes, second.workBytes));
}

export const unknownsOf = ({ equilibrium, displacement }: DualPair): number =>
  equilibrium.system.size + displacement.system.size;

/** Frees the factors. Solutions that were already found can still be read. */
export function releasePair({ equilibrium, displacement }: DualPair): void {
  equilibrium.system.release();
  displacement.system.release();
}

/** The two solutions for one loading, and the gap between them. */
export interface MeasuredPair<Loading, Pair> {
  loading: Loading;
  pair: Pair;
  gap: Gap;
}

/** A loading split by how it enters the bounds on the energy. A part that is zero is absent. */
export interface LoadingParts<Loading> {
  /** The applied forces or heat sources. */
  forces?: Loading;
  /** The prescribed values and the initial strains. */
  imposed?: Loading;
}

/** One problem on one dual pair. `Pair` is the method's own record of the two solutions for one `Loading`. */
export interface DualSolver<Loading, Pair> {
  readonly part: Part;
  readonly measures: PairMeasures<Pair>;
  readonly adjointLoads: AdjointLoads<Loading>;
  /** Why the bounding theorem does not hold, whatever the loading. */
  readonly caveat?: string;
  solve(loading: Loading): Pair;
  partsOf(loading: Loading): LoadingParts<Loading>;
  /** Throws if a pair that has just been measured has too much rounding error. */
  check?(measured: MeasuredPair<Loading, Pair>): void;
}

export function solveAndMeasure<Loading, Pair>(
  solver: DualSolver<Loading, Pair>,
  loading: Loading,
): MeasuredPair<Loading, Pair> {
  const pair = solver.solve(loading);
  const measured = { loading, pair, gap: measureGap(solver.measures, pair) };
  solver.check?.(measured);
  return measured;
}

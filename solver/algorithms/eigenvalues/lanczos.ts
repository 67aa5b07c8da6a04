// The lowest eigenpairs of K x = λ M x by Lanczos's method on (K + sM)⁻¹M (Ericsson and Ruhe 1980). M may be singular.
// One run can find only one vector of a double eigenvalue, so runs are repeated until a Sturm count shows that no
// eigenvalue is missing.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { assert } from '../../../app/errors';
import { addCombination, inner, innerProducts, linearCombination, sumOf } from '../../linalg/vectors';

/** The eigenproblem, described by the matrix operations that the method needs. */
export interface Pencil {
  size: number;
  /** The shift s. */
  shift: number;
  mass(vector: Float64Array): Float64Array;
  /** Returns (K + sM)⁻¹ times the forces. */
  solve(forces: Float64Array): Float64Array;
  /** How many eigenvalues lie below `value`. */
  countBelow(value: number): number;
}

/** The vector x is scaled so that xᵀMx = 1. */
export interface Eigenpair {
  value: number;
  vector: Float64Array;
  /** M x. */
  momentum: Float64Array;
}

type Direction = Omit<Eigenpair, 'value'>;

/**
 * A Ritz pair has converged when its residual is at most this fraction of its eigenvalue. The relative error of the
 * eigenvalue is then about the square of this fraction.
 */
const RITZ_TOLERANCE = 1e-9;
/**
 * A new Lanczos vector whose length is below this fraction of the first diagonal entry is only rounding error. The
 * Krylov space is then complete.
 */
const BREAKDOWN_TOLERANCE = 1e-13;
/** Convergence is first tested after so many steps for each pair and so many more, since it is rarely reached earlier. */
const STEPS_PER_PAIR = 1.6;
const STEPS_BEFORE_TEST = 8;
/** Each test solves a dense eigenproblem, so the next one waits until the basis has grown by this factor. */
const GROWTH_BETWEEN_TESTS = 1.15;
/**
 * The number of eigenpairs that are computed in addition to the wanted ones, to find a gap in the spectrum where the
 * Sturm count can be taken.
 */
const EXTRA_PAIRS = 2;
/** Eigenvalues that differ by less than this fraction are one cluster. A Sturm count within a cluster is unreliable. */
const CLUSTER_TOLERANCE = 1e-4;
/**
 * The maximum number of Lanczos runs. Each finds at least one more pair, so this limit is reached only if something is
 * wrong.
 */
const MAX_RUNS = 60;

/** Makes a vector M-orthogonal to the others, and scales it to unit mass. `length` is its M-norm before the scaling. */
export function orthonormalised(
  mass: Pencil['mass'],
  vector: Float64Array,
  others: readonly Direction[],
): Direction & { length: number } {
  /** One pass of Gram and Schmidt's method. Returns the squared length of what it removed. */
  function remove(directions: readonly Direction[]): number {
    const amounts = innerProducts(
      directions.map(({ momentum }) => momentum),
      vector,
    );
    addCombination(
      vector,
      directions.map((other) => other.vector),
      amounts.map((amount) => -amount),
    );
    return sumOf(amounts.map((amount) => amount ** 2));
  }
  // A pass that removes most of a vector leaves rounding errors, which a second pass removes. Most of a Lanczos vector
  // lies along the last two directions, so taking those out first usually saves the second pass.
  remove(others.slice(-2));
  const removed = remove(others);
  let momentum = mass(vector);
  if (removed > inner(momentum, vector)) {
    remove(others);
    momentum = mass(vector);
  }
  const length = Math.sqrt(Math.max(0, inner(momentum, vector)));
  for (let i = 0; i < vector.length; i++) {
    vector[i] = vector[i] / length;
    momentum[i] = momentum[i] / length;
  }
  return { vector, momentum, length };
}

/** One Lanczos run. It gives the lowest `wanted` pairs that it can find among the vectors orthogonal to `known`. */
function run(
  pencil: Pencil,
  known: readonly Direction[],
  wanted: number,
  seed: number,
  tolerance: number,
): Eigenpair[] {
  const { size, shift, mass, solve } = pencil;
  // The start must not be orthogonal to any mode, so it is pseudo-random. A fixed formula keeps results repeatable.
  const start = new Float64Array(size).map((_, i) => (Math.sin(i + 1 + 0.37 * seed) * 43758.5453) % 1);
  const basis: Direction[] = [orthonormalised(mass, solve(mass(start)), known)];
  const diagonal: number[] = [];
  const offDiagonal: number[] = [];
  for (let nextCheck = STEPS_PER_PAIR * wanted + STEPS_BEFORE_TEST; ;) {
    const last = basis[basis.length - 1];
    const image = solve(last.momentum);
    const count = diagonal.push(inner(last.momentum, image));
    const next = orthonormalised(mass, image, [...known, ...basis]);
    const isExhausted = !(next.length > BREAKDOWN_TOLERANCE * diagonal[0]);
    if (count >= nextCheck || isExhausted) {
      const matrix = Matrix.diag(diagonal);
      offDiagonal.forEach((entry, i) => matrix.set(i, i + 1, entry).set(i + 1, i, entry));
      const { realEigenvalues: values, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(matrix, {
        assumeSymmetric: true,
      });
      const best = [...values.keys()].reverse().slice(0, wanted);
      if (
        isExhausted ||
        best.every((k) => Math.abs(next.length * vectors.get(count - 1, k)) <= tolerance * values[k])
      ) {
        const found: Eigenpair[] = [];
        const momenta = basis.map(({ momentum }) => momentum);
        for (const k of best) {
          const momentum = linearCombination(momenta, vectors.getColumn(k));
          // One more solve gives the right values to the unknowns that have no mass.
          found.push({ value: 1 / values[k] - shift, ...orthonormalised(mass, solve(momentum), [...known, ...found]) });
        }
        return found;
      }
      nextCheck = Math.ceil(GROWTH_BETWEEN_TESTS * count) + 2;
    }
    offDiagonal.push(next.length);
    basis.push(next);
  }
}

/** The next `count` eigenpairs after the `known` ones, which must be the lowest, in ascending order. */
export function lowestPairs(pencil: Pencil, known: readonly Direction[], count: number): Eigenpair[] {
  const found: Eigenpair[] = [];
  let wanted = count + EXTRA_PAIRS;
  for (let seed = 0; ; seed++) {
    assert(seed < MAX_RUNS, 'every mode is found');
    found.push(...run(pencil, [...known, ...found], wanted, seed, RITZ_TOLERANCE));
    found.sort((a, b) => a.value - b.value);
    const gap = found.findIndex(({ value }, i) => i >= count && value > (1 + CLUSTER_TOLERANCE) * found[i - 1].value);
    const missing =
      gap < 0
        ? EXTRA_PAIRS
        : pencil.countBelow(Math.sqrt(found[gap - 1].value * found[gap].value)) - known.length - gap;
    if (missing <= 0) return found.slice(0, count);
    wanted = Math.min(missing, count);
  }
}

/**
 * Rough eigenpairs after the `known` ones, in ascending order: those below a level but no more than `most`, and `beyond`
 * more. Repeated eigenvalues are sought, but the caller must not rely on finding them all.
 */
export function pairsUpTo(
  pencil: Pencil,
  known: readonly Direction[],
  { level, most, beyond }: { level: number; most: number; beyond: number },
  tolerance: number,
): Eigenpair[] {
  const below = pencil.countBelow(level) - known.length;
  const total = Math.min(below, most) + beyond;
  const found = run(pencil, known, total, 0, tolerance);
  // If the level is out of reach, the search is for the pairs up to the last one of the first run.
  const reached = below > most ? found[found.length - 1].value : level;
  const count = below > most ? pencil.countBelow(reached) - known.length : below;
  const foundBelow = (value: number): number => found.filter((pair) => pair.value < (1 + tolerance) * value).length;
  for (let seed = 1; seed < MAX_RUNS && foundBelow(reached) < count; seed++) {
    const pairs = run(pencil, [...known, ...found], Math.min(total, count - foundBelow(reached)), seed, tolerance);
    const isBeyond = pairs.every(({ value }) => foundBelow(value / (1 + tolerance)) >= total);
    found.push(...pairs);
    if (isBeyond) break;
  }
  return found.sort((a, b) => a.value - b.value).slice(0, total);
}

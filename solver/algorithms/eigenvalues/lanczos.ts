// The lowest eigenpairs of K x = λ M x by Lanczos's method on (K + sM)⁻¹M (Ericsson and Ruhe 1980). M may be singular.
// One run can miss the twin of a double root, so runs are repeated until a Sturm count agrees that none is missing.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { assert } from '../../../app/errors';
import { addScaled, inner } from '../../linalg/dense';

export interface Pencil {
  size: number;
  /** s */
  shift: number;
  mass(vector: Float64Array): Float64Array;
  /** (K + sM)⁻¹ forces */
  solve(forces: Float64Array): Float64Array;
  /** How many eigenvalues lie below this one. */
  countBelow(value: number): number;
}

/** The vector has unit mass. */
export interface Eigenpair {
  value: number;
  vector: Float64Array;
  momentum: Float64Array;
}

type Direction = Omit<Eigenpair, 'value'>;

const CONVERGED = 1e-9;
/** Eigenvalues closer than this are one cluster, which a count must not cut through. */
const DISTINCT = 1e-4;
const MOST_RUNS = 60;

/** Makes a vector orthogonal to others, and of unit mass. Gives its length before that last step. */
export function orthonormalised(
  mass: Pencil['mass'],
  vector: Float64Array,
  others: readonly Direction[],
): Direction & { length: number } {
  for (let pass = 0; pass < 2; pass++)
    for (const other of others) addScaled(vector, 0, -inner(other.momentum, vector), other.vector, 0, vector.length);
  const momentum = mass(vector);
  const length = Math.sqrt(Math.max(0, inner(momentum, vector)));
  for (let i = 0; i < vector.length; i++) {
    vector[i] = vector[i] / length;
    momentum[i] = momentum[i] / length;
  }
  return { vector, momentum, length };
}

/** The lowest `wanted` pairs that are orthogonal to the known ones, as far as one start can find them. */
function run(pencil: Pencil, known: readonly Direction[], wanted: number, seed: number): Eigenpair[] {
  const { size, shift, mass, solve } = pencil;
  // Any start will do that no symmetry can be orthogonal to; a fixed one keeps results repeatable.
  const start = new Float64Array(size).map((_, i) => (Math.sin(i + 1 + 0.37 * seed) * 43758.5453) % 1);
  const basis: Direction[] = [orthonormalised(mass, solve(mass(start)), known)];
  const [diagonal, beside]: number[][] = [[], []];
  for (let nextCheck = wanted + 8; ;) {
    const last = basis[basis.length - 1];
    const image = solve(last.momentum);
    const count = diagonal.push(inner(last.momentum, image));
    const next = orthonormalised(mass, image, [...known, ...basis]);
    const isExhausted = !(next.length > 1e-13 * diagonal[0]);
    if (count >= nextCheck || isExhausted) {
      const matrix = Matrix.diag(diagonal);
      beside.forEach((entry, i) => matrix.set(i, i + 1, entry).set(i + 1, i, entry));
      const { realEigenvalues: values, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(matrix, {
        assumeSymmetric: true,
      });
      const best = [...values.keys()].reverse().slice(0, wanted);
      if (
        isExhausted ||
        best.every((k) => Math.abs(next.length * vectors.get(count - 1, k)) <= CONVERGED * values[k])
      ) {
        const found: Eigenpair[] = [];
        for (const k of best) {
          const momentum = new Float64Array(size);
          basis.forEach((each, i) => addScaled(momentum, 0, vectors.get(i, k), each.momentum, 0, size));
          // One more solve clears what the mass cannot see.
          found.push({ value: 1 / values[k] - shift, ...orthonormalised(mass, solve(momentum), [...known, ...found]) });
        }
        return found;
      }
      nextCheck = Math.ceil(1.15 * count) + 2;
    }
    beside.push(next.length);
    basis.push(next);
  }
}

/** The lowest `count` pairs beyond the rigid motions, in order. */
export function lowestPairs(pencil: Pencil, rigid: readonly Direction[], count: number): Eigenpair[] {
  const found: Eigenpair[] = [];
  for (let [seed, wanted] = [0, count + 2]; ; seed++) {
    assert(seed < MOST_RUNS, 'every mode is found');
    found.push(...run(pencil, [...rigid, ...found], wanted, seed));
    found.sort((a, b) => a.value - b.value);
    const gap = found.findIndex(({ value }, i) => i >= count && value > (1 + DISTINCT) * found[i - 1].value);
    const missing =
      gap < 0 ? 2 : pencil.countBelow(Math.sqrt(found[gap - 1].value * found[gap].value)) - rigid.length - gap;
    if (missing <= 0) return found.slice(0, count);
    wanted = Math.min(missing, count);
  }
}

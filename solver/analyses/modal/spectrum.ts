import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { combined, massTimes, pencilOf } from '../../algorithms/dynamics/dynamic-system';
import { lowestPairs, orthonormalised, pairsUpTo, type Eigenpair } from '../../algorithms/eigenvalues/lanczos';
import { requirePositiveDefinite } from '../../algorithms/linear-solver';
import { distanceOf } from '../../bounds/energy-products';
import type { BalancedMode, ModalPair } from '../../contracts/modal';
import { multiplyBlocks } from '../../linalg/blocks';
import { requireMemory } from '../../linalg/memory';
import type { System } from '../../linalg/system';
import { addScaled, inner, innerProducts, linearCombination, scaledVector, sumOf } from '../../linalg/vectors';

export type PairedMode = Eigenpair & BalancedMode;

export interface Mode extends PairedMode {
  /** The rounding error in the eigenvalue. */
  rounding: number;
  /** The relative distance between the stresses of the mode and those of its `partner`. */
  error: number;
  /** The contribution of each element to the square of `error`. */
  shares: Float64Array;
  /** For each element, the energy norm of the difference between those stresses, with its `orthogonal` correction. */
  gaps: Float64Array;
}

/** The relative rounding error in an eigenvalue that comes from the eigensolver. */
const EIGENVALUE_ROUNDING = 1e-11;
/** The relative rounding error in one product with the stiffness matrix, which is about the machine's precision. */
const PRODUCT_ROUNDING = 1e-16;

/** The higher modes only bound the wanted ones, and their residuals are accounted for, so they need not be accurate. */
const HIGHER_MODE_TOLERANCE = 3e-3;

const symmetric = (matrix: Matrix): Matrix => Matrix.add(matrix, matrix.transpose()).div(2);

function stiffnessProducts(models: ModalPair, pairs: readonly Eigenpair[]): ArrayLike<number>[] {
  const vectors = pairs.map(({ vector }) => vector);
  return (
    models.stiffnessProducts?.('compatible', vectors) ??
    multiplyBlocks(models.compatible.stiffness, ...vectors).map((forces) => innerProducts(vectors, forces))
  );
}

/**
 * The Rayleigh–Ritz approximations in the span of some M-orthonormal vectors of the displacement model. The k-th value
 * is an upper bound on the k-th exact eigenvalue, however inexact the vectors are (Poincaré 1890).
 */
function ritzPairs(models: ModalPair, pairs: Eigenpair[]): Eigenpair[] {
  const reduced = symmetric(new Matrix(stiffnessProducts(models, pairs)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(reduced, {
    assumeSymmetric: true,
  });
  const vectors = pairs.map(({ vector }) => vector);
  const momenta = pairs.map(({ momentum }) => momentum);
  return realEigenvalues.map((value, k) => {
    const weights = eigenvectorMatrix.getColumn(k);
    return { value, vector: linearCombination(vectors, weights), momentum: linearCombination(momenta, weights) };
  });
}

/** The lowest modes on one mesh. */
export class Spectrum {
  /** K + shift · M of the equilibrium model, and of the displacement model. */
  readonly systems: System[];
  readonly rigid: PairedMode[];
  readonly modes: Mode[];
  readonly unknowns: number;

  constructor(
    readonly models: ModalPair,
    count: number,
  ) {
    const { equilibrated, compatible, shift } = models;
    this.systems = [equilibrated, compatible].map((model) => combined(model, 1, shift));
    this.unknowns = this.systems[0].size + this.systems[1].size;
    // A Sturm count needs a second factorisation. Lanczos's method keeps two vectors of 8-byte numbers for each of its
    // steps, and takes about 4 · count + 30 steps.
    requireMemory(
      this.systems.reduce(
        (sum, { plan }) => sum + 2 * plan.keptBytes + plan.workBytes,
        16 * (4 * count + 30) * this.systems[0].size,
      ),
    );
    try {
      this.systems.forEach(requirePositiveDefinite);
    } catch (error) {
      this.release();
      throw error;
    }

    const pencil = pencilOf(compatible, this.systems[1], shift);
    const rigid: Eigenpair[] = [];
    for (const motion of models.rigidMotions)
      rigid.push({ value: 0, ...orthonormalised(pencil.mass, motion.slice(), rigid) });
    this.rigid = rigid.map((pair) => this.paired(pair, false));
    this.modes = ritzPairs(models, lowestPairs(pencil, rigid, count)).map((pair) => this.measured(pair, true));
  }

  /** A limit on the error that is not sharp is quicker, and enough for a mode that only helps to bound others. */
  measured(pair: Eigenpair, isSharp: boolean): Mode {
    const { models } = this;
    const shape = this.paired(pair, isSharp);
    const { unseen, orthogonal } = shape.inertia;
    const { norm, squares } = distanceOf(models.energyProducts(shape, shape));
    if (orthogonal) addScaled(squares, 0, pair.value ** 2, orthogonal, 0, squares.length);
    const shares = squares.map((square, element) => (square + pair.value ** 2 * unseen[element]) / norm ** 2);
    const rounding =
      EIGENVALUE_ROUNDING * pair.value + PRODUCT_ROUNDING * models.stiffnessScale(pair.vector, this.systems[1]);
    return { ...shape, rounding, error: Math.sqrt(sumOf(shares)), shares, gaps: squares.map(Math.sqrt) };
  }

  /** The next eigenpairs of the displacement model: those below a level, but no more than `most`, and `beyond` more. */
  higherPairs(level: number, most: number, beyond: number): Eigenpair[] {
    const { models } = this;
    const pencil = pencilOf(models.compatible, this.systems[1], models.shift);
    const known = [...this.rigid, ...this.modes];
    return ritzPairs(models, pairsUpTo(pencil, known, { level, most, beyond }, HIGHER_MODE_TOLERANCE));
  }

  stiffnessProducts(modes: readonly Mode[]): ArrayLike<number>[] {
    return stiffnessProducts(this.models, modes);
  }

  /**
   * The stresses of a mode's partner w balance the inertia forces of the mode u, plus shift · M (u − w). This is the mass
   * norm of that second term.
   */
  strayForces({ partner, inertia }: Mode): number {
    const { shift, equilibrated } = this.models;
    if (!shift) return 0;
    const squared = 1 - 2 * inner(inertia.forces, partner) + inner(massTimes(equilibrated, partner), partner);
    return shift * Math.sqrt(Math.abs(squared) + EIGENVALUE_ROUNDING);
  }

  private paired(pair: Eigenpair, isSharp: boolean): PairedMode {
    const inertia = this.models.inertiaOf(pair.vector, isSharp);
    const forces = linearCombination(
      [inertia.forces, inertia.particularForces],
      [pair.value + this.models.shift, pair.value],
    );
    return { ...pair, inertia, partner: this.systems[0].solve(forces).solution };
  }

  /** The equilibrium model's own eigenvalues. Its responses to the inertia of the modes are very close to its eigenvectors. */
  equilibriumValues(): number[] {
    const { models } = this;
    const all = [...this.rigid, ...this.modes];
    const forces = all.map(({ inertia, value }) => scaledVector(inertia.forces, value + models.shift));
    const responses = forces.map((each) => this.systems[0].solve(each).solution);
    const products = (vectors: Float64Array[]): Matrix => new Matrix(vectors.map((a) => innerProducts(responses, a)));
    const mass = products(multiplyBlocks(models.equilibrated.mass, ...responses));
    const stiffness = models.stiffnessProducts
      ? new Matrix(models.stiffnessProducts('equilibrated', responses))
      : products(forces).sub(Matrix.mul(mass, models.shift));
    const toUnitMass = inverse(new CholeskyDecomposition(symmetric(mass)).lowerTriangularMatrix);
    const reduced = symmetric(toUnitMass.mmul(stiffness).mmul(toUnitMass.transpose()));
    return new EigenvalueDecomposition(reduced, { assumeSymmetric: true }).realEigenvalues.slice(this.rigid.length);
  }

  /** The total mass, and the effective mass of each mode for a motion of the ground in each direction. */
  masses(): { mass: number; effectiveMasses: number[][] } {
    const { compatible, translations } = this.models;
    return {
      mass: inner(translations[0], massTimes(compatible, translations[0])),
      effectiveMasses: this.modes.map(({ momentum }) => translations.map((along) => inner(momentum, along) ** 2)),
    };
  }

  release(): void {
    for (const system of this.systems) system.release();
  }
}

// The mechanisms of a cracked part, which are the rigid motions of the pieces that have come loose. The distance
// between two of their positions is measured by the jumps across the cracks, as if weak springs joined the faces.
import { Matrix, pseudoInverse } from 'ml-matrix';
import type { Mechanisms } from '../../../algorithms/nonlinear/system';
import { dotProduct, largestMagnitude } from '../../../linalg/vectors';
import { plusScaled, type CohesiveState, type CohesiveVector } from './state';
import type { CrackedStructure, ResidualForces } from './structure';

/** Singular values below this are rounding error. They belong to mechanisms that open no crack. */
const SINGULAR_VALUE_CUTOFF = 1e-12;
/**
 * A work below this fraction of the largest force times the largest displacement is due to rounding error in the
 * mechanism.
 */
const WORK_ROUNDING = 1e-6;

export class LoosePieces implements Mechanisms<CohesiveVector, CohesiveState> {
  readonly residualWorks: number[];
  readonly loadWorks: number[];
  private readonly modes: CohesiveVector[];
  /** The pseudo-inverse of the matrix of products between the jumps of the modes. */
  private readonly flexibility: Matrix;

  constructor(
    private readonly structure: CrackedStructure,
    residual: ResidualForces,
    unitLoads: ResidualForces,
  ) {
    const { factor, freeDofs, constraints } = structure.system;
    // A mode moves one unknown that has a zero pivot by 1, and keeps the equations of all other unknowns in
    // equilibrium.
    this.modes = factor.mechanisms.map((unknown) => {
      const unit = structure.prescribedVector();
      unit.sides[freeDofs[unknown]] = 1;
      constraints.complete(unit.sides);
      return plusScaled(unit, 1, structure.solveTangent(structure.residualForces(unit)));
    });
    const products = new Matrix(this.modes.map((mode) => this.productsWith(mode.jumps)));
    this.flexibility = pseudoInverse(products, SINGULAR_VALUE_CUTOFF);
    this.residualWorks = this.worksOf(residual);
    this.loadWorks = this.worksOf(unitLoads);
  }

  nearest<T extends CohesiveVector>(vector: T, reference?: CohesiveState): T {
    const differences = vector.jumps.map((jump, i) => (reference?.jumps[i] ?? 0) - jump);
    return this.plusMotion(vector, this.productsWith(differences));
  }

  motionUnder(works: number[]): CohesiveVector {
    return this.plusMotion(this.structure.prescribedVector(), works);
  }

  private productsWith(jumps: Float64Array): number[] {
    return this.modes.map((mode) => dotProduct(mode.jumps, 0, jumps, 0, jumps.length));
  }

  private plusMotion<T extends CohesiveVector>(start: T, works: number[]): T {
    const amplitudes = this.flexibility.mmul(Matrix.columnVector(works)).to1DArray();
    return this.modes.reduce<T>((sum, mode, k) => plusScaled(sum, amplitudes[k], mode), start);
  }

  private worksOf({ sides, points }: ResidualForces): number[] {
    return this.modes.map((mode) => {
      const work =
        dotProduct(mode.sides, 0, sides, 0, sides.length) + dotProduct(mode.jumps, 0, points, 0, points.length);
      return Math.abs(work) > WORK_ROUNDING * largestMagnitude(mode.sides) * largestMagnitude(sides) ? work : 0;
    });
  }
}

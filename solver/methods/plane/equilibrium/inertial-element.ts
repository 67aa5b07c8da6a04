// The equilibrium triangle with inertia, based on Toupin's principle (Parrinello and Borino 2021) and written in
// displacements (Fraeijs de Veubeke, Géradin and Huck 1972). Its stresses include all polynomials of degree p, and need
// not be free of divergence. Their divergence accelerates an inner displacement u of degree p − 1, which carries all
// the mass. With stress amplitudes a, side displacements v and inner shape functions φ:
//   F a = Dᵀ(v, u),   D_u a = −∫ φ div σ,   M = ∫ ρ φ φ.
import type { AreaRule } from '../../../fem/quadrature';
import { matrixProduct, multiply } from '../../../linalg/dense-matrices';
import type { Front } from '../../../linalg/front';
import { addScaled, dotProduct } from '../../../linalg/vectors';
import { polynomialValues, type ParticularField } from './curved-particular';
import { EquilibriumElement } from './element';
import { particularStresses } from './particular-stresses';

/** One buffer for each size. Only the blocks on the diagonal are ever written. */
const massMatrices: Float64Array[] = [];
/** Scratch arrays, sized for the element of the highest degree. */
const weights = new Float64Array(38);
const work = new Float64Array(405);

/**
 * The inner unknowns follow the unknowns of the sides. They are ordered by cell, and within a cell x comes before y.
 */
export class InertialElement extends EquilibriumElement {
  /** The energy products of the corrections that the particular solutions leave, over the number of cells. */
  private correctionEnergies?: Float64Array;

  /** ∫ φ_i φ_j over a cell. */
  private massIntegral(cell: number, i: number, j: number): number {
    const { terms, cellCount } = this.space;
    return ((this.integrals.masses?.[cell][i * terms + j] ?? Number(i === j)) * this.mapping.det) / (2 * cellCount);
  }

  /** D_u has a block for each cell, which is the Kronecker product of the Jacobian with ∫ φ_i φ_j / det². */
  protected override addInnerProduct(
    x: Float64Array,
    from: number,
    y: Float64Array,
    to: number,
    isTransposed: boolean,
  ): void {
    const { loadTerms, cellCount } = this.space;
    const { xXi, xEta, yXi, yEta, det, curved } = this.mapping;
    const upper = isTransposed ? yXi : xEta;
    const lower = isTransposed ? xEta : yXi;
    for (let cell = 0; cell < cellCount; cell++, from += 2 * loadTerms, to += 2 * loadTerms) {
      for (let i = 0; i < loadTerms; i++) {
        let first = 0;
        let second = 0;
        for (let j = curved ? 0 : i; j < (curved ? loadTerms : i + 1); j++) {
          const entry = this.massIntegral(cell, i, j) / (det * det);
          first += entry * x[from + j];
          second += entry * x[from + loadTerms + j];
        }
        y[to + i] += xXi * first + upper * second;
        y[to + loadTerms + i] += lower * first + yEta * second;
      }
    }
  }

  protected override writeInnerRows({ panel, rowStarts }: Front): void {
    const { loadTerms, cellCount, count, innerCount } = this.space;
    const { xXi, xEta, yXi, yEta, det, curved } = this.mapping;
    for (let row = rowStarts.length - innerCount; row < rowStarts.length; row++)
      for (let i = 0; i < count; i++) panel[rowStarts[row] + 4 * i] = 0;
    for (let cell = 0; cell < cellCount; cell++) {
      for (let i = 0; i < loadTerms; i++) {
        const row = rowStarts.length - innerCount + 2 * cell * loadTerms + i;
        for (let j = curved ? 0 : i; j < (curved ? loadTerms : i + 1); j++) {
          const entry = this.massIntegral(cell, i, j) / (det * det);
          const column = 4 * (count - innerCount + 2 * cell * loadTerms + j);
          panel[rowStarts[row] + column] = xXi * entry;
          panel[rowStarts[row] + column + 4 * loadTerms] = xEta * entry;
          panel[rowStarts[row + loadTerms] + column] = yXi * entry;
          panel[rowStarts[row + loadTerms] + column + 4 * loadTerms] = yEta * entry;
        }
      }
    }
  }

  /** The mass matrix of the inner unknowns, for the given mass per area. It is valid until the next call. */
  mass(density: number): Float64Array {
    const { loadTerms, innerCount } = this.space;
    const matrix = (massMatrices[innerCount] ??= new Float64Array(innerCount ** 2));
    for (let row = 0; row < innerCount; row++) {
      const block = Math.floor(row / loadTerms);
      const i = row % loadTerms;
      for (let j = 0; j < loadTerms; j++)
        matrix[row * innerCount + block * loadTerms + j] = density * this.massIntegral(block >> 1, i, j);
    }
    return matrix;
  }

  /**
   * Adds the consistent forces on the inner unknowns. `forces` has the x and y force per area at each point of the rule.
   * Returns their integrals, as `loadIntegrals` gives them.
   */
  addBodyForces(rule: AreaRule, forces: Float64Array, out: Float64Array, first: number): Float64Array {
    const integrals = this.loadIntegrals(rule, forces);
    addScaled(out, first, this.mapping.det / (2 * this.space.cellCount), integrals, 0, integrals.length);
    return integrals;
  }

  /** Adds the forces like `addBodyForces`, and returns a limit on the energy norm of stresses that carry the rest. */
  addInertia(rule: AreaRule, forces: Float64Array, out: Float64Array, first: number): number {
    return this.remainder(rule, forces, this.coefficientsFrom(this.addBodyForces(rule, forces, out, first)));
  }

  /** The amplitude of each particular solution. `load` has the x and the y coefficient of each orthogonal polynomial. */
  private weightsOf(load: Float64Array): Float64Array {
    const { xXi, xEta, yXi, yEta, det } = this.mapping;
    const count = load.length / 2;
    // The reference stresses balance the force J⁻¹ b det² J.
    for (let i = 0; i < count; i++) {
      weights[i] = det * (yEta * load[2 * i] - xEta * load[2 * i + 1]);
      weights[count + i] = det * (xXi * load[2 * i + 1] - yXi * load[2 * i]);
    }
    return weights;
  }

  /**
   * Carries a body force of degree p and p + 1 on a straight element by particular solutions. Writes the forces on the
   * degrees of freedom, and returns the squared energy norm of the correction. If `isOrthogonal`, which takes longer, the
   * correction is orthogonal in energy to the element's own fields.
   */
  carry(load: Float64Array, forces: Float64Array, isOrthogonal: boolean): number {
    const { space } = this;
    const { amplitudes, corrections, projected } = particularStresses(space);
    const solutions = this.weightsOf(load);
    this.correctionEnergies ??= matrixProduct(this.compliance(), corrections, 9);
    multiply(this.correctionEnergies, load.length, load.length, solutions, 0, work, 0);
    let energy = space.cellCount * dotProduct(solutions, 0, work, 0, load.length);
    const takenOver = amplitudes.times(solutions);
    if (isOrthogonal) {
      const works = space.stored.times(this.integrals.applyCompliance(this.compliance(), projected.times(solutions)));
      work.set(works);
      this.solveFlexibility(work);
      addScaled(takenOver, 0, 1, work, 0, space.count);
      energy -= dotProduct(works, 0, work, 0, space.count);
    }
    this.writeForces(takenOver, 0, forces);
    return Math.abs(energy);
  }

  /** Like `carry`, on a curved element. The forces are those of S c alone, without the tractions of τ. */
  carryCurved(rule: AreaRule, load: Float64Array, forces: Float64Array): ParticularField {
    const { space } = this;
    const { fields } = particularStresses(space);
    const onReference = matrixProduct(fields, this.weightsOf(load).subarray(0, load.length), load.length);
    const whole = matrixProduct(onReference, this.stressTransform(), 3);
    const strains = polynomialValues(rule, matrixProduct(whole, this.elasticity.compliance, 3), space.degree + 2);
    const amplitudes = this.workOfStrain(rule, strains);
    this.solveFlexibility(amplitudes);
    this.writeForces(amplitudes, 0, forces);
    const byCell = new Float64Array(space.length);
    this.finish(amplitudes, 0, byCell, 0);
    return { whole, byCell };
  }
}

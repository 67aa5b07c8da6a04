// The equilibrium triangle with inertia, based on Toupin's principle (Parrinello and Borino 2021) and written in
// displacements (Fraeijs de Veubeke, Géradin and Huck 1972). Its stresses include all polynomials of degree p, and need
// not be free of divergence. Their divergence accelerates an inner displacement u of degree p − 1, which carries all
// the mass. With stress amplitudes a, side displacements v and inner shape functions φ:
//   F a = Dᵀ(v, u),   D_u a = −∫ φ div σ,   M = ∫ ρ φ φ.
import type { AreaRule } from '../../../fem/quadrature';
import { addScaled } from '../../../linalg/vectors';
import type { ElementMapping } from '../../../mesh/element-mapping';
import { EquilibriumElement } from './element';

/**
 * The inner unknowns follow the unknowns of the sides. They are ordered by cell, and within a cell x comes before y.
 */
export class InertialElement extends EquilibriumElement {
  /** ∫ φ_i φ_j over a cell. */
  private massIntegral(cell: number, i: number, j: number): number {
    const { terms, cellCount } = this.space;
    return ((this.integrals.masses?.[cell][i * terms + j] ?? Number(i === j)) * this.mapping.det) / (2 * cellCount);
  }

  /** Visits each entry of D_u, with its row (an inner unknown) and its column (a stress amplitude). */
  protected override eachInnerEntry(visit: (unknown: number, amplitude: number, entry: number) => void): void {
    const { loadTerms, cellCount, count, innerCount } = this.space;
    const { xXi, xEta, yXi, yEta, det, curved }: ElementMapping = this.mapping;
    const jacobian = [xXi, xEta, yXi, yEta];
    for (let cell = 0; cell < cellCount; cell++) {
      for (let i = 0; i < loadTerms; i++) {
        for (let j = curved ? 0 : i; j < (curved ? loadTerms : i + 1); j++) {
          const massIntegral = this.massIntegral(cell, i, j) / det ** 2;
          for (let pair = 0; pair < 4; pair++)
            visit(
              (2 * cell + (pair >> 1)) * loadTerms + i,
              count - innerCount + (2 * cell + (pair & 1)) * loadTerms + j,
              jacobian[pair] * massIntegral,
            );
        }
      }
    }
  }

  /** The mass matrix of the inner unknowns, for the given mass per area. */
  mass(density: number): Float64Array {
    const { loadTerms, innerCount } = this.space;
    const matrix = new Float64Array(innerCount ** 2);
    for (let row = 0; row < innerCount; row++) {
      const block = Math.floor(row / loadTerms);
      const i = row % loadTerms;
      for (let j = 0; j < loadTerms; j++)
        matrix[row * innerCount + block * loadTerms + j] = density * this.massIntegral(block >> 1, i, j);
    }
    return matrix;
  }

  /** A limit on the energy norm of stresses that carry what the inner shape functions miss of a body force. */
  remainder(rule: AreaRule, forces: Float64Array): number {
    return this.project({ rule, forces, degree: Infinity }).remainder;
  }

  /**
   * Adds the consistent forces on the inner unknowns. `forces` has the x and y force per area at each point of the
   * rule.
   */
  addBodyForces(rule: AreaRule, forces: Float64Array, out: Float64Array, first: number): void {
    const { terms, loadTerms } = this.space;
    const table = this.space.table(rule);
    for (let entry = 0; entry < forces.length; entry++) {
      const point = entry >> 1;
      const start = first + (2 * rule.cell[point] + (entry & 1)) * loadTerms;
      addScaled(out, start, rule.weight[point] * this.mapping.det * forces[entry], table, point * terms, loadTerms);
    }
  }
}

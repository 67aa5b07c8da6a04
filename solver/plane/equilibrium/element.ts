// The hybrid equilibrium triangle (Ramsay 1995; Parrinello and Borino 2021). With stresses σ = S s + σ_b, where σ_b
// carries the body force, and side displacements V v:
//   F = ∫ SᵀC S,   D = ∮ Vᵀ(S·n),   F s = Dᵀv − ∫ SᵀC σ_b,   K = D F⁻¹ Dᵀ.
// Fields live on the reference element: σ = J σ̂ Jᵀ / det² J keeps symmetry, divergence and continuity of traction.
import { addScaled, dotProduct, factorDense, scratchFront, solvePacked } from '../../linalg/dense';
import { packedSize } from '../../linalg/front';
import type { AreaRule } from '../../mesh/area-rule';
import type { Shape } from '../../mesh/shape';
import { bilinear, type Elasticity } from '../elasticity';
import type { ElementLoad } from '../mesh-loading';
import { stressIntegrals, type StressIntegrals } from './integrals';
import type { StressSpace } from './stress-space';

/** Room for the largest element; each use is over before the next begins. */
const rows = new Float64Array(54 * 135);
const stiffness = new Float64Array(54 * 54);
const work = new Float64Array(135);
const transform = new Float64Array(9);

export class EquilibriumElement {
  readonly dofCount: number;
  private readonly integrals: StressIntegrals;

  /**
   * `reversed` has a bit for each side that runs against the element. `factor` is room for the LDLᵀ of F, which
   * `stiffness` fills and `deform` and `load` need.
   */
  constructor(
    readonly space: StressSpace,
    private readonly shape: Shape,
    private readonly elasticity: Elasticity,
    private readonly reversed = 0,
    private readonly factor: Float64Array = new Float64Array(packedSize(space.count)),
  ) {
    this.dofCount = 6 * (space.degree + 1);
    this.integrals = stressIntegrals(space, shape);
  }

  /** The physical (xx, yy, xy) of each unit reference component, one after the other. */
  private stressTransform(): Float64Array {
    const { det } = this.shape;
    const [a, b, c, d] = [this.shape.xXi / det, this.shape.xEta / det, this.shape.yXi / det, this.shape.yEta / det];
    transform.set([a * a, c * c, a * c, b * b, d * d, b * d, 2 * a * b, 2 * c * d, a * d + b * c]);
    return transform;
  }

  /** The compliance for reference stresses, times the area of a straight cell. */
  private compliance(): Float64Array {
    const columns = this.stressTransform();
    const area = this.shape.det / (2 * this.space.cellCount);
    return columns.map(
      (_, i) => area * bilinear(this.elasticity.compliance, columns, 3 * Math.floor(i / 3), columns, 3 * (i % 3)),
    );
  }

  /** Turns reference moments of traction, `width` to a row, into forces on the side displacements. */
  private toForces(moments: Float64Array, width: number): Float64Array {
    const { shape } = this;
    const { degree } = this.space;
    for (let side = 0; side < 3; side++) {
      const first = 2 * side * (degree + 2) * width;
      const offset = first + 2 * (degree + 1) * width;
      for (let k = 0; k <= degree; k++) {
        const scale = (k % 2 && this.reversed & (1 << side) ? -1 : 1) / shape.det;
        const a = scale * shape.xXi;
        const b = scale * shape.xEta;
        const c = scale * shape.yXi;
        const d = scale * shape.yEta;
        const from = first + 2 * k * width;
        const to = 2 * (side * (degree + 1) + k) * width;
        for (let i = 0; i < width; i++) {
          rows[to + i] = a * moments[from + i] + b * moments[from + width + i];
          rows[to + width + i] = c * moments[from + i] + d * moments[from + width + i];
        }
        if (k !== 1 || !shape.bows[side]) continue;
        for (let i = 0; i < width; i++) {
          rows[to + i] += c * moments[offset + i] + d * moments[offset + width + i];
          rows[to + width + i] -= a * moments[offset + i] + b * moments[offset + width + i];
        }
      }
    }
    return rows;
  }

  /** K, valid until the next call. Eliminating s from [F Dᵀ; D 0] leaves −K. */
  stiffness(): Float64Array {
    const { count } = this.space;
    const { dofCount } = this;
    const front = scratchFront(count + dofCount);
    const { entries, leading } = front;
    this.integrals.flexibility(this.compliance(), entries, leading);
    const forces = this.toForces(this.integrals.fieldMoments, count);
    for (let dof = 0; dof < dofCount; dof++) {
      for (let field = 0; field < count; field++) entries[field * leading + count + dof] = forces[dof * count + field];
    }
    front.eliminate(count);
    front.copyColumns(0, count, count, this.factor, 0);
    for (let column = 0; column < dofCount; column++) {
      for (let row = column; row < dofCount; row++) {
        stiffness[row * dofCount + column] = stiffness[column * dofCount + row] =
          -entries[(count + column) * leading + count + row];
      }
    }
    return stiffness;
  }

  /** Adds to the amplitudes what these side displacements cause, and overwrites the latter with the forces D s. */
  deform(sides: Float64Array, amplitudes: Float64Array): void {
    const { count } = this.space;
    const forces = this.toForces(this.integrals.fieldMoments, count);
    work.fill(0, 0, count);
    for (let dof = 0; dof < this.dofCount; dof++)
      if (sides[dof]) addScaled(work, 0, sides[dof], forces, dof * count, count);
    solvePacked(this.factor, 0, count, work);
    addScaled(amplitudes, 0, 1, work, 0, count);
    for (let dof = 0; dof < this.dofCount; dof++) sides[dof] = dotProduct(forces, dof * count, amplitudes, 0, count);
  }

  /**
   * Sets `field` to σ_b for the nearest body force that the element can carry, and the amplitudes to those with the
   * sides held. Gives the forces of σ_b on the sides, and ∫|b − nearest|².
   */
  load(load: ElementLoad, field: Float64Array, amplitudes: Float64Array): { forces: Float64Array; remainder: number } {
    const { space, shape } = this;
    const { coefficients, remainder } = this.project(load);
    const { loadTerms } = space;
    for (let cell = 0; cell < space.cellCount; cell++) {
      for (let i = 2 * cell * loadTerms, end = i + loadTerms; i < end; i++) {
        const [xi, eta] = shape.toReference(coefficients[i], coefficients[i + loadTerms]);
        coefficients[i] = xi * shape.det ** 2;
        coefficients[i + loadTerms] = eta * shape.det ** 2;
      }
    }
    space.carry(coefficients, field);
    const weighed = this.integrals.weigh(this.compliance(), field);
    for (let i = 0; i < space.count; i++)
      amplitudes[i] = -dotProduct(space.fields, i * space.length, weighed, 0, space.length);
    solvePacked(this.factor, 0, space.count, amplitudes);
    return { forces: this.toForces(this.integrals.moments(field), 1).slice(0, this.dofCount), remainder };
  }

  /** Adds to the amplitudes what strains that come without stress cause with the sides held: −F⁻¹ ∫ Sᵀε. */
  swell(rule: AreaRule, strains: Float64Array, amplitudes: Float64Array): void {
    const { space } = this;
    const { terms, length, count } = space;
    const table = space.table(rule);
    const columns = this.stressTransform();
    const moments = new Float64Array(length);
    rule.weight.forEach((weight, point) => {
      for (let component = 0; component < 3; component++) {
        const strain = weight * this.shape.det * dotProduct(columns, 3 * component, strains, 3 * point, 3);
        addScaled(moments, space.start(space.cellAt(rule.cell[point]), component), strain, table, point * terms, terms);
      }
    });
    for (let i = 0; i < count; i++) work[i] = dotProduct(space.fields, i * length, moments, 0, length);
    solvePacked(this.factor, 0, count, work);
    addScaled(amplitudes, 0, -1, work, 0, count);
  }

  /** The least-squares polynomial of degree p − 1 in each cell. */
  private project({ rule, forces, degree }: ElementLoad): { coefficients: Float64Array; remainder: number } {
    const { space } = this;
    const { loadTerms, terms, cellCount } = space;
    const table = space.table(rule);
    const coefficients = new Float64Array(2 * cellCount * loadTerms);
    const startOf = (entry: number): number => (2 * space.cellAt(rule.cell[entry >> 1]) + (entry & 1)) * loadTerms;
    for (let entry = 0; entry < forces.length; entry++) {
      const weight = 2 * cellCount * rule.weight[entry >> 1] * forces[entry];
      addScaled(coefficients, startOf(entry), weight, table, (entry >> 1) * terms, loadTerms);
    }
    this.integrals.masses?.forEach((mass, cell) => {
      const factor = factorDense(mass, terms, loadTerms);
      for (const axis of [0, 1])
        solvePacked(factor, 0, loadTerms, coefficients.subarray((2 * cell + axis) * loadTerms));
    });
    let remainder = 0;
    for (let entry = 0; entry < forces.length && degree >= space.degree; entry++) {
      const miss = forces[entry] - dotProduct(coefficients, startOf(entry), table, (entry >> 1) * terms, loadTerms);
      remainder += rule.weight[entry >> 1] * this.shape.det * miss ** 2;
    }
    return { coefficients, remainder };
  }

  /** Adds S s to `field`, and turns it from reference into physical components. */
  finish(amplitudes: Float64Array, field: Float64Array): void {
    const { count, length, fields, terms, cellCount } = this.space;
    for (let i = 0; i < count; i++) addScaled(field, 0, amplitudes[i], fields, i * length, length);
    const columns = this.stressTransform();
    for (let cell = 0; cell < cellCount; cell++) {
      for (let i = 3 * cell * terms, end = i + terms; i < end; i++) {
        const xx = field[i];
        const yy = field[i + terms];
        const xy = field[i + 2 * terms];
        for (let row = 0; row < 3; row++)
          field[i + row * terms] = columns[row] * xx + columns[3 + row] * yy + columns[6 + row] * xy;
      }
    }
  }
}

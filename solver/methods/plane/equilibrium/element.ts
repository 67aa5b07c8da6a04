// The hybrid equilibrium triangle (Ramsay 1995; Parrinello and Borino 2021). With stresses σ = S s + σ_b, where σ_b
// carries the body force, and side displacements V v:
//   F = ∫ SᵀC S,   D = ∮ Vᵀ(S·n),   F s = Dᵀv − ∫ SᵀC σ_b,   K = D F⁻¹ Dᵀ.
// Stress fields are defined on the reference element. The transform σ = J σ̂ Jᵀ / det² J preserves their symmetry,
// their equilibrium and the continuity of their tractions. The entries of s are called the amplitudes.
import { matrixProduct, multiply, multiplyTransposed, transposedProduct } from '../../../linalg/dense-matrices';
import { addScaled, dotProduct } from '../../../linalg/vectors';
import { sharedFront, type Front } from '../../../linalg/front';
import { sliversFor, triangleSize } from '../../../linalg/layout';
import { bodyForceNorm } from '../../../corrections/korn';
import type { AreaRule } from '../../../fem/quadrature';
import type { ElementMapping } from '../../../mesh/element-mapping';
import { bilinear, type Elasticity } from '../../../materials/elasticity';
import type { ElementLoad } from '../problem/mesh-loading';
import { stressIntegrals, type StressIntegrals } from './integrals';
import type { StressSpace } from './stress-space';

/** Scratch arrays, sized for the element of the highest degree. They are shared, so no use may overlap another. */
const work = new Float64Array(405);
const moments = new Float64Array(60);
const transform = new Float64Array(9);
const compliance = new Float64Array(9);
const CONSECUTIVE_ROWS = Int32Array.from(moments.keys());
const stiffnesses: Float64Array[] = [];

/** The length of the array that holds the factors of an element's flexibility matrix F. */
export const factorSize = ({ count }: StressSpace): number => triangleSize(sliversFor(count));

export class EquilibriumElement {
  readonly dofCount: number;
  protected readonly integrals: StressIntegrals;
  private isFactorised = false;
  /** For each cell of a curved element, the factors of the Gram matrix of the polynomials of a body force. */
  private massFactors?: Float64Array[];

  /**
   * `reversed` has a bit set for each side whose direction is opposite to the element's. `factor` is storage for the
   * LDLᵀ factors of F, which `stiffness` fills. Without that storage, F is factorised each time it is needed.
   */
  constructor(
    readonly space: StressSpace,
    protected readonly mapping: ElementMapping,
    protected readonly elasticity: Elasticity,
    private readonly reversed = 0,
    private readonly factor?: Float64Array,
  ) {
    this.dofCount = 6 * (space.degree + 1) + space.innerCount;
    this.integrals = stressIntegrals(space, mapping);
  }

  /** Returns the physical stress (xx, yy, xy) for a unit value of each reference component in turn. */
  protected stressTransform(): Float64Array {
    const { det, xXi, xEta, yXi, yEta } = this.mapping;
    const scale = 1 / (det * det);
    transform[0] = scale * xXi * xXi;
    transform[1] = scale * yXi * yXi;
    transform[2] = scale * xXi * yXi;
    transform[3] = scale * xEta * xEta;
    transform[4] = scale * yEta * yEta;
    transform[5] = scale * xEta * yEta;
    transform[6] = scale * 2 * xXi * xEta;
    transform[7] = scale * 2 * yXi * yEta;
    transform[8] = scale * (xXi * yEta + xEta * yXi);
    return transform;
  }

  /** The compliance for reference stresses, times the area of a straight cell. */
  protected compliance(): Float64Array {
    const columns = this.stressTransform();
    const area = this.mapping.det / (2 * this.space.cellCount);
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j <= i; j++)
        compliance[3 * i + j] = compliance[3 * j + i] =
          area * bilinear(this.elasticity.compliance, columns, 3 * i, columns, 3 * j);
    }
    return compliance;
  }

  /**
   * Converts moments of the reference tractions into the forces that are conjugate to the side displacements.
   * `tractionMoments` has `width` columns. The result has the layout of a `Front`: the row of degree of freedom d
   * starts at `out[starts[first + d]]`, and its entries are four apart.
   */
  private toForces(
    tractionMoments: Float64Array,
    width: number,
    out: Float64Array,
    starts: Int32Array,
    first: number,
  ): void {
    const { mapping } = this;
    const { degree } = this.space;
    for (let side = 0; side < 3; side++) {
      const offset = 2 * (side * (degree + 2) + degree + 1) * width;
      for (let k = 0; k <= degree; k++) {
        const scale = this.signOf(side, k) / mapping.det;
        const a = scale * mapping.xXi;
        const b = scale * mapping.xEta;
        const c = scale * mapping.yXi;
        const d = scale * mapping.yEta;
        const from = 2 * (side * (degree + 2) + k) * width;
        const x = starts[first + 2 * (side * (degree + 1) + k)];
        const y = starts[first + 2 * (side * (degree + 1) + k) + 1];
        for (let i = 0; i < width; i++) {
          out[x + 4 * i] = a * tractionMoments[from + i] + b * tractionMoments[from + width + i];
          out[y + 4 * i] = c * tractionMoments[from + i] + d * tractionMoments[from + width + i];
        }
        if (k !== 1 || !mapping.chordOffsets[side]) continue;
        for (let i = 0; i < width; i++) {
          out[x + 4 * i] += c * tractionMoments[offset + i] + d * tractionMoments[offset + width + i];
          out[y + 4 * i] -= a * tractionMoments[offset + i] + b * tractionMoments[offset + width + i];
        }
      }
    }
  }

  /** An odd Legendre mode changes its sign when the side is traversed in the opposite direction. */
  private signOf(side: number, mode: number): number {
    return mode & 1 && this.reversed & (1 << side) ? -1 : 1;
  }

  /**
   * The transpose of `toForces`: converts side displacements into the values that are conjugate to the reference
   * moments.
   */
  private toMoments(sides: Float64Array): Float64Array {
    const { xXi, xEta, yXi, yEta, det } = this.mapping;
    const { degree } = this.space;
    for (let side = 0; side < 3; side++) {
      // The last two moments are weighted by the side's offset from its chord, so they are zero for a straight side.
      const last = 2 * (side * (degree + 2) + degree + 1);
      moments[last] = moments[last + 1] = 0;
      for (let k = 0, end = this.mapping.chordOffsets[side] ? degree + 1 : degree; k <= end; k++) {
        const from = 2 * (side * (degree + 1) + (k > degree ? 1 : k));
        const scale = this.signOf(side, k > degree ? 1 : k) / det;
        const x = scale * (k > degree ? -sides[from + 1] : sides[from]);
        const y = scale * (k > degree ? sides[from] : sides[from + 1]);
        moments[2 * (side * (degree + 2) + k)] = xXi * x + yXi * y;
        moments[2 * (side * (degree + 2) + k) + 1] = xEta * x + yEta * y;
      }
    }
    return moments;
  }

  /** Writes the additional rows D_u that D has for the inner unknowns of an element with inertia. */
  protected writeInnerRows?(front: Front): void;

  /** y += D_u x, or its transpose, where D_u is left without the columns of the self-equilibrated fields. */
  protected addInnerProduct?(x: Float64Array, from: number, y: Float64Array, to: number, isTransposed: boolean): void;

  /** Writes [F Dᵀ; D 0] into the shared front. */
  private assemble(): Front {
    const { count } = this.space;
    const { dofCount } = this;
    const front = sharedFront(count, dofCount);
    this.integrals.flexibility(this.compliance(), front);
    this.toForces(this.integrals.fieldMoments, count, front.panel, front.rowStarts, count);
    this.writeInnerRows?.(front);
    return front;
  }

  /** Returns K, in a buffer that the next call overwrites. Static condensation of s in [F Dᵀ; D 0] leaves −K. */
  stiffness(): Float64Array {
    const { dofCount } = this;
    const front = this.assemble();
    front.eliminate();
    this.factor?.set(front.factor);
    this.isFactorised = true;
    return front.stiffness((stiffnesses[dofCount] ??= new Float64Array(dofCount * dofCount)));
  }

  /** Like `stiffness`, for the flexibility `factor` · F + `added`. */
  changedStiffness(factor: number, added?: Float64Array): Float64Array {
    const { count } = this.space;
    const front = this.assemble();
    const { panel, rowStarts } = front;
    for (let row = 0; row < count; row++)
      for (let column = 0, at = rowStarts[row]; column <= row; column++, at += 4)
        panel[at] = factor * panel[at] + (added ? added[row * count + column] : 0);
    front.eliminate();
    return front.stiffness((stiffnesses[this.dofCount] ??= new Float64Array(this.dofCount ** 2)));
  }

  /** The part of F that belongs to the projections of the stresses on the polynomials of degree 0 or 1. */
  flexibilityUpTo(degree: number): Float64Array {
    return this.integrals.flexibilityUpTo(this.compliance(), degree);
  }

  /**
   * `matrix` acts on the coefficients of the physical stresses in one cell, and has a row for each. Returns its values for
   * the basis fields, with a row for each field.
   */
  ofBasisFields(cell: number, matrix: Float64Array): Float64Array {
    const { space } = this;
    const length = 3 * space.terms;
    const start = space.cellAt(cell) * length * space.count;
    const onReference = matrixProduct(this.stressTransform(), matrix, 3);
    return transposedProduct(space.columns.subarray(start, start + length * space.count), onReference, length);
  }

  /** Overwrites x with F⁻¹ x. */
  protected solveFlexibility(x: Float64Array): void {
    const front = sharedFront(this.space.count);
    if (this.factor && this.isFactorised) return front.solve(x, this.factor);
    front.panel.fill(0);
    this.integrals.flexibility(this.compliance(), front);
    front.eliminate();
    front.solve(x);
  }

  /**
   * Adds F⁻¹Dᵀv, for the side displacements v in `sides`, to the amplitudes s that begin at `start`. Then overwrites
   * `sides` with the side forces D s.
   */
  deform(sides: Float64Array, amplitudes: Float64Array, start: number): void {
    const { count } = this.space;
    const { fieldMoments, momentCount } = this.integrals;
    multiplyTransposed(fieldMoments, momentCount, count, this.toMoments(sides), 0, work, 0);
    const inner = this.dofCount - this.space.innerCount;
    const firstInertial = count - this.space.innerCount;
    this.addInnerProduct?.(sides, inner, work, firstInertial, true);
    this.solveFlexibility(work);
    addScaled(amplitudes, start, 1, work, 0, count);
    this.writeForces(amplitudes, start, sides);
  }

  /** Writes the forces D s of the amplitudes that begin at `start`. */
  protected writeForces(amplitudes: Float64Array, start: number, forces: Float64Array): void {
    const { count, innerCount } = this.space;
    const { fieldMoments, momentCount } = this.integrals;
    multiply(fieldMoments, momentCount, count, amplitudes, start, moments, 0);
    this.toForces(moments, 1, forces, CONSECUTIVE_ROWS, 0);
    forces.fill(0, this.dofCount - innerCount, this.dofCount);
    this.addInnerProduct?.(amplitudes, start + count - innerCount, forces, this.dofCount - innerCount, false);
  }

  /**
   * Applies a body force b, projected onto the polynomials that the element can equilibrate. Sets `field` to σ_b, and
   * `amplitudes` to their values for fixed sides. Returns the side forces of σ_b, and the `remainder` of b.
   */
  load(load: ElementLoad, field: Float64Array, amplitudes: Float64Array): { forces: Float64Array; remainder: number } {
    const { space, mapping } = this;
    const coefficients = this.coefficientsFrom(this.loadIntegrals(load.rule, load.forces));
    const remainder = load.degree < space.degree ? 0 : this.remainder(load.rule, load.forces, coefficients);
    const { loadTerms } = space;
    for (let cell = 0; cell < space.cellCount; cell++) {
      for (let i = 2 * cell * loadTerms, end = i + loadTerms; i < end; i++) {
        const [xi, eta] = mapping.toReference(coefficients[i], coefficients[i + loadTerms]);
        coefficients[i] = xi * mapping.det ** 2;
        coefficients[i + loadTerms] = eta * mapping.det ** 2;
      }
    }
    space.particularSolution(coefficients, field);
    const weighted = this.integrals.applyCompliance(this.compliance(), field);
    const works = space.stored.times(weighted);
    for (let i = 0; i < space.count; i++) amplitudes[i] = -works[i];
    this.solveFlexibility(amplitudes);
    const forces = new Float64Array(this.dofCount);
    this.toForces(this.integrals.moments(field), 1, forces, CONSECUTIVE_ROWS, 0);
    return { forces, remainder };
  }

  /**
   * Adds the amplitudes that an initial strain ε, such as a thermal strain, causes when the sides are fixed. They are
   * −F⁻¹ ∫ Sᵀε.
   */
  addInitialStrain(rule: AreaRule, strains: Float64Array, amplitudes: Float64Array): void {
    const works = this.workOfStrain(rule, strains);
    this.solveFlexibility(works);
    addScaled(amplitudes, 0, -1, works, 0, works.length);
  }

  /** ∫ Sᵀε, for a strain ε that is given at the points of a rule. */
  protected workOfStrain(rule: AreaRule, strains: Float64Array): Float64Array {
    const { space } = this;
    const { terms, length, count } = space;
    const table = space.table(rule);
    const columns = this.stressTransform();
    const strainMoments = new Float64Array(length);
    rule.weight.forEach((weight, point) => {
      for (let component = 0; component < 3; component++) {
        const strain = weight * this.mapping.det * dotProduct(columns, 3 * component, strains, 3 * point, 3);
        if (strain)
          addScaled(
            strainMoments,
            space.start(space.cellAt(rule.cell[point]), component),
            strain,
            table,
            point * terms,
            terms,
          );
      }
    });
    return space.stored.times(strainMoments).slice(0, count);
  }

  /** The integrals of a body force with the polynomials of degree p − 1 in each cell, over the area of a straight cell. */
  protected loadIntegrals(rule: AreaRule, forces: Float64Array): Float64Array {
    const { space } = this;
    const { loadTerms, terms, cellCount } = space;
    const table = space.table(rule);
    const integrals = new Float64Array(2 * cellCount * loadTerms);
    for (let point = 0; point < rule.count; point++) {
      const x = 2 * cellCount * rule.weight[point] * forces[2 * point];
      const y = 2 * cellCount * rule.weight[point] * forces[2 * point + 1];
      for (let i = 0, at = 2 * space.cellAt(rule.cell[point]) * loadTerms; i < loadTerms; i++, at++) {
        integrals[at] += x * table[point * terms + i];
        integrals[at + loadTerms] += y * table[point * terms + i];
      }
    }
    return integrals;
  }

  /** Overwrites the `loadIntegrals` with the coefficients of the force's L² projection on those polynomials. */
  protected coefficientsFrom(integrals: Float64Array): Float64Array {
    const { loadTerms, terms } = this.space;
    const front = sharedFront(loadTerms);
    this.massFactors ??= this.integrals.masses?.map((mass) => front.factorise(mass, terms));
    this.massFactors?.forEach((factor, cell) => {
      for (const axis of [0, 1]) front.solve(integrals.subarray((2 * cell + axis) * loadTerms), factor);
    });
    return integrals;
  }

  /** A limit on the energy norm of stresses that carry what that projection leaves of a body force. */
  protected remainder(rule: AreaRule, forces: Float64Array, coefficients: Float64Array): number {
    const { space } = this;
    const { loadTerms, terms } = space;
    const table = space.table(rule);
    const rest = forces.slice();
    for (let point = 0; point < rule.count; point++) {
      for (let i = 0, at = 2 * space.cellAt(rule.cell[point]) * loadTerms; i < loadTerms; i++, at++) {
        rest[2 * point] -= coefficients[at] * table[point * terms + i];
        rest[2 * point + 1] -= coefficients[at + loadTerms] * table[point * terms + i];
      }
    }
    return bodyForceNorm(this.mapping, rule, rest, space.degree - 1) / Math.sqrt(this.elasticity.leastStiffness);
  }

  /** Adds S s to the field that begins at `to`, and converts that field from reference to physical components. */
  finish(amplitudes: Float64Array, from: number, field: Float64Array, to: number): void {
    const { stored, terms, cellCount } = this.space;
    const combinedField = stored.transposedTimes(amplitudes, from);
    const columns = this.stressTransform();
    for (let cell = 0; cell < cellCount; cell++) {
      for (let i = 3 * cell * terms, end = i + terms; i < end; i++) {
        const xx = field[to + i] + combinedField[i];
        const yy = field[to + i + terms] + combinedField[i + terms];
        const xy = field[to + i + 2 * terms] + combinedField[i + 2 * terms];
        for (let row = 0; row < 3; row++)
          field[to + i + row * terms] = columns[row] * xx + columns[3 + row] * yy + columns[6 + row] * xy;
      }
    }
  }
}

// The conforming displacement triangle: K = ∫ BᵀD B, with hierarchical shape functions. A curved side has one more
// shape function, its offset from its chord. In complex numbers, the coefficient of that function is i (u_b − u_a) / 2,
// where a and b are the ends of the side. The function adds no unknown and keeps neighbours conforming. It lets the
// element rotate as a rigid body, which polynomials on a blended mapping cannot do exactly.
import type { AreaRule } from '../../../fem/quadrature';
import { newGradients, type Gradients } from '../../../polynomials/shape-functions';
import type { Components } from '../../../fem/triangle-field';
import { addScaled, dotProduct } from '../../../linalg/vectors';
import { bilinear, subtractProduct, type Elasticity } from '../../../materials/elasticity';
import { mappingsOf, type ElementMapping } from '../../../mesh/element-mapping';
import type { MeshLocation } from '../../../mesh/locate';
import type { Mesh } from '../../../mesh/mesh';
import { fansOf } from '../../../mesh/topology';
import type { ElementLoad } from '../problem/mesh-loading';
import { scalarShapeFunctions, type ScalarShapeFunctions } from './shape-functions';

/**
 * All the displacement triangles of a mesh. The degrees of freedom come in pairs, x then y. Those of the corner nodes
 * (one node for each fan of triangles around a point) come first, then those of the sides, and then those of the
 * interiors.
 */
export class DisplacementElements {
  readonly firstSideDof: number;
  readonly dofCount: number;
  private readonly firstInteriorDof: number;
  private readonly functions: ScalarShapeFunctions;
  private readonly mappings: ElementMapping[];
  private readonly fanOfCorner: Int32Array;
  // Work space for one element at a time.
  private readonly dofs: Int32Array;
  private readonly signs: Float64Array;
  private readonly matrix: Float64Array;
  private readonly local: Float64Array;
  private readonly point: Gradients;
  private readonly strains = new Float64Array(12);

  constructor(
    private readonly mesh: Mesh,
    private readonly degree: number,
    private readonly elasticity: readonly Elasticity[],
  ) {
    const { fans, fanOfCorner } = fansOf(mesh);
    this.functions = scalarShapeFunctions(degree);
    const { hierarchicalCount } = this.functions;
    this.mappings = mappingsOf(mesh);
    this.fanOfCorner = fanOfCorner;
    this.firstSideDof = 2 * fans.length;
    this.firstInteriorDof = this.firstSideDof + 2 * (degree - 1) * mesh.sideCount;
    this.dofCount = this.firstInteriorDof + 2 * (hierarchicalCount - 3 * degree) * mesh.elementCount;
    this.dofs = new Int32Array(2 * hierarchicalCount);
    this.signs = new Float64Array(hierarchicalCount).fill(1);
    this.matrix = new Float64Array((2 * hierarchicalCount + 6) ** 2);
    this.local = new Float64Array(2 * hierarchicalCount + 6);
    this.point = newGradients(hierarchicalCount + 3);
  }

  /**
   * The degrees of freedom of an element. This also sets `signs`, which reverses the odd shape functions of a side
   * whose direction is opposite to the element's. Both arrays are valid until the next call.
   */
  dofsOf(element: number): Int32Array {
    const { dofs, signs, degree, mesh } = this;
    const interior = dofs.length - 6 * degree;
    for (let local = 0; local < 3; local++) {
      dofs[2 * local] = 2 * this.fanOfCorner[3 * element + local];
      dofs[2 * local + 1] = dofs[2 * local] + 1;
      const first = this.firstSideDof + 2 * (degree - 1) * mesh.elementSides[3 * element + local];
      const odd = mesh.isForward(element, local) ? 1 : -1;
      for (let i = 0; i < 2 * (degree - 1); i++) dofs[6 + 2 * local * (degree - 1) + i] = first + i;
      for (let k = 1; k < degree - 1; k += 2) signs[3 + local * (degree - 1) + k] = odd;
    }
    for (let i = 0; i < interior; i++) dofs[6 * degree + i] = this.firstInteriorDof + element * interior + i;
    return dofs;
  }

  /**
   * Adds the entries of the chord offset functions to the entries of the corners, whose displacements determine the
   * coefficients of those functions. The entries are `step` apart.
   */
  private addChordOffsetTerms(values: Float64Array, start: number, step: number): void {
    for (let side = 0; side < 3; side++) {
      const x = values[start + (this.dofs.length + 2 * side) * step] / 2;
      const y = values[start + (this.dofs.length + 2 * side + 1) * step] / 2;
      const from = start + 2 * side * step;
      const to = start + 2 * ((side + 1) % 3) * step;
      values[to] += y;
      values[from] -= y;
      values[to + step] -= x;
      values[from + step] += x;
    }
  }

  /** The stiffness matrix of an element, which is valid until the next call. */
  stiffness(element: number): Float64Array {
    const { matrix, strains } = this;
    const mapping = this.mappings[element];
    const { stiffness } = this.elasticity[this.mesh.faces[element]];
    const count = this.functions.count(mapping);
    const width = 2 * count;
    const [xixi, xieta, etaeta] = this.functions.gradientProducts(mapping);
    // The strains of the displacements ux = ξ, ux = η, uy = ξ and uy = η, each multiplied by det J.
    strains.set([
      mapping.yEta,
      0,
      -mapping.xEta,
      -mapping.yXi,
      0,
      mapping.xXi,
      0,
      -mapping.xEta,
      mapping.yEta,
      0,
      mapping.xXi,
      -mapping.yXi,
    ]);
    for (let c = 0; c < 2; c++) {
      for (let d = 0; d < 2; d++) {
        const weight = (a: number, b: number): number =>
          bilinear(stiffness, strains, 6 * c + 3 * a, strains, 6 * d + 3 * b) / mapping.det;
        const w00 = weight(0, 0);
        const w01 = weight(0, 1);
        const w10 = weight(1, 0);
        const w11 = weight(1, 1);
        for (let i = 0; i < count; i++) {
          for (let j = 0, ij = i * count; j < count; j++, ij++) {
            matrix[(2 * i + c) * width + 2 * j + d] =
              w00 * xixi[ij] + w01 * xieta[ij] + w10 * xieta[j * count + i] + w11 * etaeta[ij];
          }
        }
      }
    }
    return this.transformToDofs(element);
  }

  /** The mass matrix of an element with the given mass per area, which is valid until the next call. */
  mass(element: number, density: number): Float64Array {
    const mapping = this.mappings[element];
    const count = this.functions.count(mapping);
    const massIntegrals = this.functions.massIntegrals(mapping);
    this.matrix.fill(0);
    for (let i = 0; i < count; i++)
      for (let j = 0, at = 4 * count * i; j < count; j++, at += 2)
        this.matrix[at] = this.matrix[at + 2 * count + 1] = density * mapping.det * massIntegrals[i * count + j];
    return this.transformToDofs(element);
  }

  /** Transforms `matrix` from the coefficients of the shape functions to the element's degrees of freedom. */
  private transformToDofs(element: number): Float64Array {
    const { matrix, signs } = this;
    const mapping = this.mappings[element];
    const size = this.dofsOf(element).length;
    const width = 2 * this.functions.count(mapping);
    if (mapping.curved) {
      for (let row = 0; row < width; row++) this.addChordOffsetTerms(matrix, row * width, 1);
      for (let column = 0; column < size; column++) this.addChordOffsetTerms(matrix, column, width);
    }
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        matrix[row * size + column] = signs[row >> 1] * signs[column >> 1] * matrix[row * width + column];
      }
    }
    return matrix;
  }

  /**
   * The values of an element's degrees of freedom. Removing the element's rigid-body motion keeps the rounding error of
   * its strains independent of how far the element has moved.
   */
  private gather(element: number, values: Float64Array, withoutRigidMotion: boolean): Float64Array {
    const { local } = this;
    const dofs = this.dofsOf(element);
    for (let i = 0; i < dofs.length; i++) local[i] = values[dofs[i]];
    if (withoutRigidMotion) {
      const { xXi, yXi, xEta, yEta } = this.mappings[element];
      for (let i = 5; i >= 0; i--) local[i] -= local[i & 1];
      const rotation = (xXi * local[3] - yXi * local[2]) / (xXi * xXi + yXi * yXi);
      local[2] += rotation * yXi;
      local[3] -= rotation * xXi;
      local[4] += rotation * yEta;
      local[5] -= rotation * xEta;
    }
    return local;
  }

  /** The coefficients of an element's shape functions, the chord offset functions included. */
  private coefficients(element: number, values: Float64Array, withoutRigidMotion: boolean): Float64Array {
    const local = this.gather(element, values, withoutRigidMotion);
    const size = this.dofs.length;
    for (let i = 6; i < size; i++) local[i] *= this.signs[i >> 1];
    for (let side = 0; side < 3; side++) {
      const next = 2 * ((side + 1) % 3);
      local[size + 2 * side] = (local[2 * side + 1] - local[next + 1]) / 2;
      local[size + 2 * side + 1] = (local[next] - local[2 * side]) / 2;
    }
    return local;
  }

  subtractInternalForces(element: number, values: Float64Array, forces: Float64Array): void {
    const local = this.gather(element, values, true);
    const size = this.dofs.length;
    // The movement of a support strains only the elements beside it until the system has been solved.
    if (!local.some((value, i) => value !== 0 && i < size)) return;
    const matrix = this.stiffness(element);
    for (let row = 0; row < size; row++) forces[this.dofs[row]] -= dotProduct(matrix, row * size, local, 0, size);
  }

  addBodyForces(element: number, load: ElementLoad, forces: Float64Array): void {
    const { rule } = load;
    const bodyForces = load.forces;
    const mapping = this.mappings[element];
    const count = this.functions.count(mapping);
    const { values } = this.functions.table(rule);
    const sums = new Float64Array(2 * count);
    for (let entry = 0; entry < bodyForces.length; entry++) {
      addScaled(
        sums,
        (entry & 1) * count,
        rule.weight[entry >> 1] * mapping.det * bodyForces[entry],
        values,
        (entry >> 1) * count,
        count,
      );
    }
    this.scatter(element, sums, forces);
  }

  /** Adds the equivalent forces ∫ BᵀD ε of the initial strains ε. */
  addStrainForces(element: number, rule: AreaRule, strains: Float64Array, forces: Float64Array): void {
    const mapping = this.mappings[element];
    const count = this.functions.count(mapping);
    const { byXi, byEta } = this.functions.table(rule);
    const sums = new Float64Array(2 * count);
    const restrainedStress = new Float64Array(3);
    rule.weight.forEach((weight, point) => {
      subtractProduct(
        this.elasticity[this.mesh.faces[element]].stiffness,
        strains,
        3 * point,
        restrainedStress.fill(0),
        0,
      );
      for (const axis of [0, 1]) {
        const [xi, eta] = mapping.toReference(restrainedStress[2 * axis], restrainedStress[2 - axis]);
        addScaled(sums, axis * count, -weight * mapping.det * xi, byXi, point * count, count);
        addScaled(sums, axis * count, -weight * mapping.det * eta, byEta, point * count, count);
      }
    });
    this.scatter(element, sums, forces);
  }

  /**
   * Adds an element's forces to the global vector. `sums` has the x force on every shape function, then the y forces.
   */
  private scatter(element: number, sums: Float64Array, forces: Float64Array): void {
    const mapping = this.mappings[element];
    const count = sums.length / 2;
    const interleaved = sums.map((_, i) => sums[(i & 1) * count + (i >> 1)]);
    if (mapping.curved) this.addChordOffsetTerms(interleaved, 0, 1);
    this.dofsOf(element).forEach((dof, i) => (forces[dof] += this.signs[i >> 1] * interleaved[i]));
  }

  /** Writes the stress resultants at one point, from the gradients of the shape functions there. */
  private stress(
    element: number,
    local: Float64Array,
    { byXi, byEta }: Gradients,
    start: number,
    out: Float64Array,
    offset: number,
  ): void {
    const mapping = this.mappings[element];
    let xByXi = 0;
    let xByEta = 0;
    let yByXi = 0;
    let yByEta = 0;
    for (let i = 0, count = this.functions.count(mapping); i < count; i++) {
      xByXi += local[2 * i] * byXi[start + i];
      xByEta += local[2 * i] * byEta[start + i];
      yByXi += local[2 * i + 1] * byXi[start + i];
      yByEta += local[2 * i + 1] * byEta[start + i];
    }
    const alongX = (xByXi * mapping.yEta - xByEta * mapping.yXi) / mapping.det;
    const alongY = (yByEta * mapping.xXi - yByXi * mapping.xEta) / mapping.det;
    const shear =
      (xByEta * mapping.xXi - xByXi * mapping.xEta + yByXi * mapping.yEta - yByEta * mapping.yXi) / mapping.det;
    const { stiffness } = this.elasticity[this.mesh.faces[element]];
    for (let row = 0; row < 3; row++) {
      out[offset + row] =
        stiffness[3 * row] * alongX + stiffness[3 * row + 1] * alongY + stiffness[3 * row + 2] * shear;
    }
  }

  private displacement(
    element: number,
    local: Float64Array,
    { values }: Pick<Gradients, 'values'>,
    start: number,
    out: Float64Array,
    offset: number,
  ): void {
    let x = 0;
    let y = 0;
    for (let i = 0, count = this.functions.count(this.mappings[element]); i < count; i++) {
      x += local[2 * i] * values[start + i];
      y += local[2 * i + 1] * values[start + i];
    }
    out[offset] = x;
    out[offset + 1] = y;
  }

  /** Writes the stress resultants at each point of a rule. */
  stressesOn(values: Float64Array, element: number, rule: AreaRule, out: Float64Array): void {
    const local = this.coefficients(element, values, true);
    const table = this.functions.table(rule);
    const count = this.functions.count(rule.mapping);
    for (let point = 0; point < rule.count; point++) this.stress(element, local, table, point * count, out, 3 * point);
  }

  /**
   * Linear functionals of the displacement of a straight element, x then y for each. `functionals` has a row for each, with
   * its values for the hierarchical shape functions.
   */
  functionalsOf(element: number, values: Float64Array, functionals: Float64Array, out: Float64Array): void {
    const local = this.coefficients(element, values, false);
    const count = this.functions.hierarchicalCount;
    const table = { values: functionals };
    for (let row = 0; row * count < functionals.length; row++)
      this.displacement(element, local, table, row * count, out, 2 * row);
  }

  /** The x and y displacements at each point of a rule. */
  displacements(element: number, values: Float64Array, rule: AreaRule): Float64Array {
    const local = this.coefficients(element, values, false);
    const table = this.functions.table(rule);
    const count = this.functions.count(rule.mapping);
    const out = new Float64Array(2 * rule.count);
    for (let point = 0; point < rule.count; point++)
      this.displacement(element, local, table, point * count, out, 2 * point);
    return out;
  }

  /**
   * Writes the same values as `sample` for each point of a rule. The values of successive points start `stride` apart.
   */
  sampleAll(
    values: Float64Array,
    element: number,
    rule: AreaRule,
    out: Float64Array,
    stride: number,
    wanted: Components,
  ): void {
    const table = this.functions.table(rule);
    const count = this.functions.count(rule.mapping);
    if (wanted !== 'derived') {
      const local = this.coefficients(element, values, false);
      for (let point = 0; point < rule.count; point++)
        this.displacement(element, local, table, point * count, out, stride * point);
    }
    if (wanted !== 'primary') {
      const local = this.coefficients(element, values, true);
      for (let point = 0; point < rule.count; point++)
        this.stress(element, local, table, point * count, out, stride * point + 2);
    }
  }

  /** Writes ux, uy and the three stress resultants at a location. */
  sample(values: Float64Array, { element, xi, eta }: MeshLocation, out: Float64Array, wanted: Components): void {
    this.functions.evaluate(this.mappings[element], xi, eta, this.point);
    if (wanted !== 'derived')
      this.displacement(element, this.coefficients(element, values, false), this.point, 0, out, 0);
    if (wanted !== 'primary') this.stress(element, this.coefficients(element, values, true), this.point, 0, out, 2);
  }
}

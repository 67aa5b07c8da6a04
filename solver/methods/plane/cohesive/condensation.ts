// An equilibrium triangle with cohesive elements embedded in its sides (Parrinello 2020). The unknowns v of such a side
// are the displacements of the neighbour's face, and the triangle's own face is at w = v + G g, where g are the jumps.
// Static condensation removes the jumps, so the global system gains no unknowns.
//
// With the stiffness K, the forces q₀ of the triangle's own loads, the areas W of the cohesive points, their tractions
// t and their augmented tractions z = t + r g, the residual ρ of the points and the tangent stiffness K_t are:
//   q = K w + q₀,   ρ = −Gᵀq − W t,   P = ∂g/∂z,   M = W (I − r P) + GᵀK G P,
//   Δz = M⁻¹ (ρ − GᵀK Δv),   K_t = K − K G P M⁻¹ GᵀK.
import { inverse, Matrix } from 'ml-matrix';
import { dot } from '../../../../app/geometry/vector';
import { multiply, multiplyTransposed } from '../../../linalg/dense-matrices';
import { addScaled, dotProduct } from '../../../linalg/vectors';
import type { Mesh } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import type { SideBasis } from '../problem/side-basis';
import { sideOf, type CohesiveElement } from './cohesive-element';

/**
 * The arrays that the methods take cover all cohesive points of the mesh. Jumps, augmented tractions and residuals have
 * two entries for each point, and compliances have three.
 */
export class CondensedTriangle {
  /** The indices of this triangle's cohesive points among those of the whole mesh. */
  readonly points: number[];
  tangent: Float64Array;
  /** The numbers of displacements w and of jumps g. */
  private readonly size: number;
  private readonly count: number;
  /** Gᵀ, GᵀK and GᵀK G, each stored by rows. */
  private readonly jumpShapes: Float64Array;
  private readonly coupling: Float64Array;
  private readonly jumpStiffness: Float64Array;
  private readonly weights: { area: number; augmentation: number }[];
  private readonly compliances: Float64Array;
  /** M⁻¹ and P M⁻¹. */
  private readonly toAugmented: Float64Array;
  private readonly toJumps: Float64Array;
  private readonly work: Float64Array;

  constructor(
    mesh: Mesh,
    basis: SideBasis,
    readonly element: number,
    readonly stiffness: Float64Array,
    cohesiveElements: { cohesive: CohesiveElement; index: number }[],
  ) {
    const perSide = 2 * (basis.degree + 1);
    const size = Math.sqrt(stiffness.length);
    const count = perSide * cohesiveElements.length;
    this.size = size;
    this.count = count;
    this.points = cohesiveElements.flatMap(({ cohesive, index }) =>
      cohesive.points.map((_, i) => index * cohesive.points.length + i),
    );
    this.weights = cohesiveElements.flatMap(({ cohesive }) =>
      cohesive.points.map(({ area }) => ({ area, augmentation: cohesive.augmentation })),
    );
    this.jumpShapes = new Float64Array(count * size);
    cohesiveElements.forEach(({ cohesive }, localIndex) => {
      const { side, sign } = sideOf(mesh, cohesive);
      const geometry = new Side(mesh, side);
      const jumpSign = mesh.sideElements[2 * side] === element ? -sign : sign;
      const atPoints = cohesive.points.flatMap(({ s, normal, tangent }) =>
        [normal, tangent].map((axis) =>
          basis.shapeFunctions(geometry.point(sign * s)).map((value) => jumpSign * dot(value, axis)),
        ),
      );
      const rows = inverse(new Matrix(atPoints)).transpose().to2DArray();
      rows.forEach((row, i) =>
        this.jumpShapes.set(row, (localIndex * perSide + i) * size + perSide * mesh.localSide(element, side)),
      );
    });
    this.coupling = new Float64Array(count * size);
    this.jumpStiffness = new Float64Array(count * count);
    for (let row = 0; row < count; row++) {
      multiply(stiffness, size, size, this.jumpShapes, row * size, this.coupling, row * size);
      multiply(this.jumpShapes, count, size, this.coupling, row * size, this.jumpStiffness, row * count);
    }
    this.toAugmented = new Float64Array(count * count);
    this.toJumps = new Float64Array(count * count);
    for (let row = 0; row < count; row++) this.toAugmented[row * count + row] = 1 / this.weights[row >> 1].area;
    this.compliances = new Float64Array(1.5 * count);
    this.work = new Float64Array(count);
    this.tangent = stiffness;
  }

  /** The position of one of this triangle's jumps in the arrays of the whole mesh. */
  private slot(row: number): number {
    return 2 * this.points[row >> 1] + (row & 1);
  }

  /** Adds G g to the displacements of the three sides, which gives those of the triangle's own faces. */
  addJumps(jumps: Float64Array, sides: Float64Array): void {
    for (let row = 0; row < this.count; row++)
      if (jumps[this.slot(row)])
        addScaled(sides, 0, jumps[this.slot(row)], this.jumpShapes, row * this.size, this.size);
  }

  /** Adds −Gᵀq, the forces that the stresses of the triangle put on its cohesive points. */
  addPointForces(elementForces: Float64Array, pointForces: Float64Array): void {
    for (let row = 0; row < this.count; row++)
      pointForces[this.slot(row)] -= dotProduct(this.jumpShapes, row * this.size, elementForces, 0, this.size);
  }

  /** Updates the tangent for new compliances. Returns false if those of this triangle have not changed. */
  linearise(allCompliances: Float64Array): boolean {
    const { count, size, compliances, jumpStiffness, toJumps } = this;
    let isSame = true;
    for (let i = 0; i < compliances.length; i++) {
      const next = allCompliances[3 * this.points[Math.floor(i / 3)] + (i % 3)];
      isSame &&= next === compliances[i];
      compliances[i] = next;
    }
    if (isSame) return false;
    const entry = (row: number, axis: number): number => compliances[3 * (row >> 1) + (row & 1) + axis];
    const matrix = new Matrix(count, count);
    for (let row = 0; row < count; row++) {
      const { area, augmentation } = this.weights[row >> 1];
      for (let column = 0; column < count; column++) {
        const pair = row * count + (column & ~1);
        const lawTerm =
          row >> 1 === column >> 1 ? area * (Number(row === column) - augmentation * entry(row, column & 1)) : 0;
        matrix.set(
          row,
          column,
          lawTerm + jumpStiffness[pair] * entry(column, 0) + jumpStiffness[pair + 1] * entry(column, 1),
        );
      }
    }
    this.toAugmented.set(inverse(matrix).to1DArray());
    toJumps.fill(0);
    for (let row = 0; row < count; row++) {
      for (const axis of [0, 1])
        addScaled(toJumps, row * count, entry(row, axis), this.toAugmented, ((row & ~1) + axis) * count, count);
    }
    const tangent = this.stiffness.slice();
    this.tangent = tangent;
    const released = new Float64Array(size);
    for (let row = 0; row < count; row++) {
      multiplyTransposed(this.coupling, count, size, toJumps, row * count, released, 0);
      for (let i = 0; i < size; i++) addScaled(tangent, i * size, -this.coupling[row * size + i], released, 0, size);
    }
    return true;
  }

  /** Subtracts K G P M⁻¹ ρ from the forces on the sides, which condenses the residuals of the cohesive points. */
  condense(residuals: Float64Array, dofs: Int32Array, forces: Float64Array): void {
    const { count, size, work } = this;
    if (this.tangent === this.stiffness) return;
    for (let row = 0; row < count; row++) work[row] = residuals[this.slot(row)];
    for (let row = 0; row < count; row++) {
      const jump = dotProduct(this.toJumps, row * count, work, 0, count);
      for (let i = 0; jump && i < size; i++) forces[dofs[i]] -= jump * this.coupling[row * size + i];
    }
  }

  /** Writes the increments Δz and Δg that follow from the increment Δv of the triangle's sides. */
  expand(residuals: Float64Array, sideIncrement: Float64Array, augmented: Float64Array, jumps: Float64Array): void {
    const { count, size, work } = this;
    for (let row = 0; row < count; row++)
      work[row] = residuals[this.slot(row)] - dotProduct(this.coupling, row * size, sideIncrement, 0, size);
    for (let row = 0; row < count; row++) {
      augmented[this.slot(row)] = dotProduct(this.toAugmented, row * count, work, 0, count);
      jumps[this.slot(row)] = dotProduct(this.toJumps, row * count, work, 0, count);
    }
  }
}

/**
 * Embeds each cohesive element in the neighbouring triangle that has fewer cohesive elements so far. A triangle with
 * broken cohesive elements embedded in all three sides could move as a rigid body, and M would be singular. Returns the
 * triangles that have cohesive elements, by their index.
 */
export function condensedTriangles(
  mesh: Mesh,
  basis: SideBasis,
  cohesiveElements: readonly CohesiveElement[],
  stiffnessOf: (element: number) => Float64Array,
): Map<number, CondensedTriangle> {
  const embedded = new Map<number, { cohesive: CohesiveElement; index: number }[]>();
  const embeddedCount = (element: number): number => embedded.get(element)?.length ?? 0;
  const entries = cohesiveElements.map((cohesive, index) => ({
    cohesive,
    index,
    elements: mesh.elementsAt(sideOf(mesh, cohesive).side),
  }));
  for (const entry of entries.sort((a, b) => a.elements.length - b.elements.length)) {
    const [element] = entry.elements.sort((a, b) => embeddedCount(a) - embeddedCount(b));
    embedded.set(element, [...(embedded.get(element) ?? []), entry]);
  }
  return new Map(
    [...embedded].map(([element, list]) => [
      element,
      new CondensedTriangle(mesh, basis, element, stiffnessOf(element), list),
    ]),
  );
}

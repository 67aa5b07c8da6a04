// An equilibrium element with seams embedded in its sides (Parrinello 2020). The side's unknowns v are those of the
// neighbour's face; the host's own face is at w = v + G g. The jumps are condensed, so the system gains no unknown:
//   q = K w + q₀,   ρ = −Gᵀq − W t,   P = ∂g/∂z,   M = W (I − r P) + GᵀK G P,
//   Δz = M⁻¹ (ρ − GᵀK Δv),   K_t = K − K G P M⁻¹ GᵀK.
import { inverse, Matrix } from 'ml-matrix';
import { dot } from '../../../../app/geometry/vector';
import { addScaled, dotProduct, multiply, multiplyTransposed } from '../../../linalg/dense';
import type { Mesh } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import type { SideBasis } from '../problem/side-basis';
import { sideOfSeam, type Seam } from './seam';

/** Jumps, drives and their residuals have two entries for each point, and compliances three, seam after seam. */
export class Host {
  /** The number of each of its points among those of all seams. */
  readonly points: number[];
  tangent: Float64Array;
  private readonly size: number;
  private readonly count: number;
  /** Gᵀ and GᵀK, by rows, and GᵀK G. */
  private readonly modes: Float64Array;
  private readonly forces: Float64Array;
  private readonly own: Float64Array;
  private readonly weights: { area: number; rate: number }[];
  private readonly compliances: Float64Array;
  /** M⁻¹ and P M⁻¹. */
  private readonly toDrives: Float64Array;
  private readonly toJumps: Float64Array;
  private readonly work: Float64Array;

  constructor(
    mesh: Mesh,
    basis: SideBasis,
    readonly element: number,
    readonly stiffness: Float64Array,
    seams: { seam: Seam; index: number }[],
  ) {
    const perSide = 2 * (basis.degree + 1);
    const size = (this.size = Math.sqrt(stiffness.length));
    const count = (this.count = perSide * seams.length);
    this.points = seams.flatMap(({ seam, index }) => seam.points.map((_, i) => index * seam.points.length + i));
    this.weights = seams.flatMap(({ seam }) => seam.points.map(({ area }) => ({ area, rate: seam.rate })));
    this.modes = new Float64Array(count * size);
    seams.forEach(({ seam }, which) => {
      const { side, sign } = sideOfSeam(mesh, seam);
      const geometry = new Side(mesh, side);
      const hand = mesh.sideElements[2 * side] === element ? -sign : sign;
      const atPoints = seam.points.flatMap(({ s, normal, tangent }) =>
        [normal, tangent].map((axis) =>
          basis.shapeFunctions(geometry.point(sign * s)).map((value) => hand * dot(value, axis)),
        ),
      );
      const rows = inverse(new Matrix(atPoints)).transpose().to2DArray();
      rows.forEach((row, i) =>
        this.modes.set(row, (which * perSide + i) * size + perSide * mesh.localSide(element, side)),
      );
    });
    [this.forces, this.own] = [new Float64Array(count * size), new Float64Array(count * count)];
    for (let row = 0; row < count; row++) {
      multiply(stiffness, size, size, this.modes, row * size, this.forces, row * size);
      multiply(this.modes, count, size, this.forces, row * size, this.own, row * count);
    }
    [this.toDrives, this.toJumps] = [new Float64Array(count * count), new Float64Array(count * count)];
    for (let row = 0; row < count; row++) this.toDrives[row * count + row] = 1 / this.weights[row >> 1].area;
    this.compliances = new Float64Array(1.5 * count);
    this.work = new Float64Array(count);
    this.tangent = stiffness;
  }

  private slot(row: number): number {
    return 2 * this.points[row >> 1] + (row & 1);
  }

  /** Turns the sides' displacements into those of the host's own faces. */
  addJumps(jumps: Float64Array, sides: Float64Array): void {
    for (let row = 0; row < this.count; row++)
      if (jumps[this.slot(row)]) addScaled(sides, 0, jumps[this.slot(row)], this.modes, row * this.size, this.size);
  }

  /** Adds −Gᵀq: the forces that the element's stresses put on the seams' points. */
  addPulls(elementForces: Float64Array, pulls: Float64Array): void {
    for (let row = 0; row < this.count; row++)
      pulls[this.slot(row)] -= dotProduct(this.modes, row * this.size, elementForces, 0, this.size);
  }

  /** Takes up the points' new compliances. False if they are as before. */
  linearise(all: Float64Array): boolean {
    const { count, size, compliances, own, toJumps } = this;
    let isSame = true;
    for (let i = 0; i < compliances.length; i++) {
      const next = all[3 * this.points[Math.floor(i / 3)] + (i % 3)];
      isSame &&= next === compliances[i];
      compliances[i] = next;
    }
    if (isSame) return false;
    const entry = (row: number, axis: number): number => compliances[3 * (row >> 1) + (row & 1) + axis];
    const matrix = new Matrix(count, count);
    for (let row = 0; row < count; row++) {
      const { area, rate } = this.weights[row >> 1];
      for (let column = 0; column < count; column++) {
        const pair = row * count + (column & ~1);
        const law = row >> 1 === column >> 1 ? area * (Number(row === column) - rate * entry(row, column & 1)) : 0;
        matrix.set(row, column, law + own[pair] * entry(column, 0) + own[pair + 1] * entry(column, 1));
      }
    }
    this.toDrives.set(inverse(matrix).to1DArray());
    toJumps.fill(0);
    for (let row = 0; row < count; row++) {
      for (const axis of [0, 1])
        addScaled(toJumps, row * count, entry(row, axis), this.toDrives, ((row & ~1) + axis) * count, count);
    }
    const tangent = (this.tangent = this.stiffness.slice());
    const released = new Float64Array(size);
    for (let row = 0; row < count; row++) {
      multiplyTransposed(this.forces, count, size, toJumps, row * count, released, 0);
      for (let i = 0; i < size; i++) addScaled(tangent, i * size, -this.forces[row * size + i], released, 0, size);
    }
    return true;
  }

  /** Takes from the forces on the sides what relaxing the points' residuals passes to them. */
  condense(residuals: Float64Array, dofs: Int32Array, forces: Float64Array): void {
    const { count, size, work } = this;
    if (this.tangent === this.stiffness) return;
    for (let row = 0; row < count; row++) work[row] = residuals[this.slot(row)];
    for (let row = 0; row < count; row++) {
      const jump = dotProduct(this.toJumps, row * count, work, 0, count);
      for (let i = 0; jump && i < size; i++) forces[dofs[i]] -= jump * this.forces[row * size + i];
    }
  }

  /** Writes the changes of drive and jump that go with a movement of the element's sides. */
  expand(residuals: Float64Array, movement: Float64Array, drives: Float64Array, jumps: Float64Array): void {
    const { count, size, work } = this;
    for (let row = 0; row < count; row++)
      work[row] = residuals[this.slot(row)] - dotProduct(this.forces, row * size, movement, 0, size);
    for (let row = 0; row < count; row++) {
      drives[this.slot(row)] = dotProduct(this.toDrives, row * count, work, 0, count);
      jumps[this.slot(row)] = dotProduct(this.toJumps, row * count, work, 0, count);
    }
  }
}

/** Gives each seam to the element beside it that has the fewest, since one with three could float between them. */
export function hostsOf(
  mesh: Mesh,
  basis: SideBasis,
  seams: readonly Seam[],
  stiffnessOf: (element: number) => Float64Array,
): Map<number, Host> {
  const hosted = new Map<number, { seam: Seam; index: number }[]>();
  const burden = (element: number): number => hosted.get(element)?.length ?? 0;
  const entries = seams.map((seam, index) => ({ seam, index, elements: mesh.elementsAt(sideOfSeam(mesh, seam).side) }));
  for (const entry of entries.sort((a, b) => a.elements.length - b.elements.length)) {
    const [element] = entry.elements.sort((a, b) => burden(a) - burden(b));
    hosted.set(element, [...(hosted.get(element) ?? []), entry]);
  }
  return new Map(
    [...hosted].map(([element, own]) => [element, new Host(mesh, basis, element, stiffnessOf(element), own)]),
  );
}

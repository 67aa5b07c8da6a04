// The equilibrium bar element, which lies along a side of the mesh with the tangent t. Its axial force N is a
// polynomial of degree p + 1, so that the line load which it needs from the side, −d(N t)/ds, has the same degree as
// the tractions of the plane elements. Its ends pass the force N t to joints, which have their own unknowns. With the
// Legendre polynomials P as the basis of N:
//   F = ∫ P P / EA ds,   K = D F⁻¹ Dᵀ.
import { add, dot, leftNormal, scale, type Point } from '../../../../app/geometry/vector';
import { differentiate, legendre } from '../../../polynomials/legendre';
import { addScaled, dotProduct } from '../../../linalg/vectors';
import { sharedFront } from '../../../linalg/front';
import type { BlockGroup } from '../../../linalg/system';
import type { Mesh } from '../../../mesh/mesh';
import type { SidePoint } from '../../../mesh/side';
import { barThermalStrain, type Bar } from '../problem/bars';
import type { MeshLoading } from '../problem/mesh-loading';
import type { SideBasis } from '../problem/side-basis';
import type { Joints } from './joints';

export class EquilibriumBars implements BlockGroup {
  readonly count: number;
  /** How many amplitudes each bar's force has. */
  readonly width: number;
  /** For each bar: a row of D for each of its degrees of freedom, and the factors of F. */
  private readonly barMatrices: { rows: Float64Array[]; factor: Float64Array }[];

  constructor(
    private readonly mesh: Mesh,
    readonly bars: Bar[],
    private readonly basis: SideBasis,
    private readonly joints: Joints,
  ) {
    const width = basis.degree + 2;
    this.width = width;
    this.count = bars.length;
    this.barMatrices = bars.map(({ samples, geometry, rigidity }) => {
      const flexibility = new Float64Array(width * width);
      const rows = Array.from({ length: 2 * (basis.degree + 1) }, () => new Float64Array(width));
      for (const sample of samples) {
        const values = legendre(width - 1, sample.s);
        const length = sample.weight * sample.speed;
        values.forEach((value, k) => addScaled(flexibility, k * width, (length * value) / rigidity, values, 0, width));
        const lineLoads = this.unitLineLoads(sample);
        basis
          .shapeFunctions(sample)
          .forEach((value, dof) => lineLoads.forEach((load, k) => (rows[dof][k] += length * dot(load, value))));
      }
      const ends = [-1, 1].flatMap((s) =>
        geometry.point(s).tangent.map((part) => legendre(width - 1, s).map((value) => s * part * value)),
      );
      return { rows: [...rows, ...ends], factor: sharedFront(width).factorise(flexibility, width) };
    });
  }

  /** The line load −d(N t)/ds for a unit value of each amplitude. */
  private unitLineLoads({ s, tangent, speed, curvature }: SidePoint): Point[] {
    const values = legendre(this.width - 1, s);
    return [...differentiate(this.width - 1, values)].map((slope, k) =>
      add(scale(tangent, -slope / speed), scale(leftNormal(tangent), -curvature * values[k])),
    );
  }

  host(block: number): number {
    return this.mesh.elementsAt(this.bars[block].side)[0];
  }

  dofs(block: number): number[] {
    const { side } = this.bars[block];
    return [
      ...this.basis.dofs(side),
      ...[0, 1].flatMap((end) => this.joints.dofsAt(this.mesh.sideEnds[2 * side + end])),
    ];
  }

  matrix(block: number): Float64Array {
    const { rows, factor } = this.barMatrices[block];
    return Float64Array.from(
      rows.flatMap((row) => {
        const solved = row.slice();
        sharedFront(this.width).solve(solved, factor);
        return rows.map((other) => dotProduct(other, 0, solved, 0, this.width));
      }),
    );
  }

  /** Returns the amplitudes that the initial strains cause when all sides and joints are fixed. */
  fixedEndAmplitudes(loading: MeshLoading): Float64Array {
    const { width } = this;
    const amplitudes = new Float64Array(width * this.count);
    this.bars.forEach((bar, block) => {
      for (const { s, at, weight, speed } of bar.samples) {
        addScaled(
          amplitudes,
          block * width,
          -weight * speed * barThermalStrain(bar, loading, at),
          legendre(width - 1, s),
          0,
          width,
        );
      }
      sharedFront(width).solve(amplitudes.subarray(block * width), this.barMatrices[block].factor);
    });
    return amplitudes;
  }

  /** Adds the amplitudes that these displacements cause, and subtracts the bars' internal forces from `forces`. */
  deform(displacements: Float64Array, amplitudes: Float64Array, forces: Float64Array): void {
    const { width } = this;
    this.barMatrices.forEach(({ rows, factor }, block) => {
      const dofs = this.dofs(block);
      const change = new Float64Array(width);
      dofs.forEach((dof, i) => addScaled(change, 0, displacements[dof], rows[i], 0, width));
      sharedFront(width).solve(change, factor);
      addScaled(amplitudes, block * width, 1, change, 0, width);
      dofs.forEach((dof, i) => (forces[dof] -= dotProduct(rows[i], 0, amplitudes, block * width, width)));
    });
  }

  axialForce(block: number, amplitudes: Float64Array, s: number): number {
    return dotProduct(legendre(this.width - 1, s), 0, amplitudes, block * this.width, this.width);
  }

  /** The force per unit length that the side must apply to a bar to keep the bar in equilibrium. */
  lineLoad(block: number, amplitudes: Float64Array, point: SidePoint): Point {
    return this.unitLineLoads(point)
      .map((load, k) => scale(load, amplitudes[block * this.width + k]))
      .reduce(add);
  }
}

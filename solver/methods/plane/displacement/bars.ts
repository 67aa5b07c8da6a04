// The bar element of the displacement model: K = ∫ EA bᵀb ds. The row b gives the axial strain t · du/ds from the shape
// functions of the side that the bar lies on.
import { dot, type Point } from '../../../../app/geometry/vector';
import type { BlockGroup } from '../../../linalg/system';
import { addScaled, dotProduct } from '../../../linalg/vectors';
import type { Mesh } from '../../../mesh/mesh';
import type { SidePoint } from '../../../mesh/side';
import { legendre } from '../../../polynomials/legendre';
import { barThermalStrain, type Bar } from '../problem/bars';
import type { MeshLoading } from '../problem/mesh-loading';
import type { SideBasis } from '../problem/side-basis';

export class DisplacementBars implements BlockGroup {
  readonly count: number;

  constructor(
    private readonly mesh: Mesh,
    readonly bars: Bar[],
    private readonly basis: SideBasis,
  ) {
    this.count = bars.length;
  }

  host(block: number): number {
    return this.mesh.elementsAt(this.bars[block].side)[0];
  }

  dofs(block: number): number[] {
    return this.basis.dofs(this.bars[block].side);
  }

  /** The row b at a point: the axial strain for a unit value of each degree of freedom. */
  private strains({ s, slope, tangent, speed }: SidePoint): Float64Array {
    const end: Point[] = [
      [0.5, slope / 2],
      [-slope / 2, 0.5],
    ];
    const inner = [...legendre(this.basis.degree - 1, s).subarray(1)].flatMap((value): Point[] => [
      [value, 0],
      [0, value],
    ]);
    return Float64Array.from(
      [...end.map(([x, y]): Point => [-x, -y]), ...end, ...inner],
      (derivative) => dot(derivative, tangent) / speed,
    );
  }

  matrix(block: number): Float64Array {
    const { samples, rigidity } = this.bars[block];
    const size = 2 * (this.basis.degree + 1);
    const matrix = new Float64Array(size * size);
    for (const sample of samples) {
      const row = this.strains(sample);
      row.forEach((entry, i) =>
        addScaled(matrix, i * size, rigidity * sample.weight * sample.speed * entry, row, 0, size),
      );
    }
    return matrix;
  }

  axialForce(block: number, values: Float64Array, loading: MeshLoading, point: SidePoint): number {
    const bar = this.bars[block];
    const dofs = this.dofs(block);
    // Subtracting the translation of the first end avoids a loss of digits in a short bar.
    const local = Float64Array.from(dofs, (dof, i) => values[dof] - (i < 4 ? values[dofs[i & 1]] : 0));
    return (
      bar.rigidity *
      (dotProduct(this.strains(point), 0, local, 0, local.length) - barThermalStrain(bar, loading, point.at))
    );
  }

  subtractInternalForces(values: Float64Array, loading: MeshLoading, forces: Float64Array): void {
    this.bars.forEach(({ samples }, block) => {
      const dofs = this.dofs(block);
      for (const sample of samples) {
        const force = this.axialForce(block, values, loading, sample) * sample.weight * sample.speed;
        this.strains(sample).forEach((entry, i) => (forces[dofs[i]] -= force * entry));
      }
    });
  }
}

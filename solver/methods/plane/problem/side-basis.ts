// The shape functions of a model along the sides of the mesh. Both models take their edge loads, their springs and
// their Dirichlet conditions through this interface.
import { dot, type Point } from '../../../../app/geometry/vector';
import type { Components } from '../../../corrections/boundary-data';
import type { SampledSide } from '../../../fem/side-quadrature';
import { matrixProduct, rowsOf } from '../../../linalg/dense-matrices';
import { memoised } from '../../../mesh/mesh';
import type { SidePoint } from '../../../mesh/side';
import type { MeshLoading } from './mesh-loading';

/** The interpolation of a model's displacement along the sides. */
export interface SideBasis {
  degree: number;
  dofs(side: number): number[];
  /** For each degree of freedom of a side, the displacement that a unit value gives at a point. */
  shapeFunctions(point: Pick<SidePoint, 's' | 'offset'>): Point[];
  /** The degree of freedom of the first tie. The other ties follow it. */
  firstTie: number;
}

export function displacementOnSide(basis: SideBasis, values: Float64Array, side: number, point: SidePoint): Point {
  const dofs = basis.dofs(side);
  return basis
    .shapeFunctions(point)
    .reduce<Point>(([x, y], shape, i) => [x + shape[0] * values[dofs[i]], y + shape[1] * values[dofs[i]]], [0, 0]);
}

/** Adds the consistent forces of the edge loads, ∫ N · t ds. */
export function addSideLoads(basis: SideBasis, loading: MeshLoading, forces: Float64Array): void {
  for (const [side, load] of loading.sides) {
    const dofs = basis.dofs(side);
    load.samples.forEach((sample, point) =>
      basis
        .shapeFunctions(sample)
        .forEach((shape, i) => (forces[dofs[i]] += dot(shape, load.forces[point]) * sample.weight * sample.speed)),
    );
  }
}

const tablesOf = memoised((basis: SideBasis) =>
  memoised(({ index, samples }: SampledSide) => {
    const shapes = samples.map((sample) => basis.shapeFunctions(sample));
    const values = [0, 1].flatMap((axis) => shapes.flatMap((each) => each.map((shape) => shape[axis])));
    return { dofs: basis.dofs(index), table: new Float64Array(values) };
  }),
);

/** `displacementOnSide` at all points of a side. */
export function displacementsAlong(basis: SideBasis, values: Float64Array, side: SampledSide): Components {
  const { dofs, table } = tablesOf(basis)(side);
  return rowsOf(matrixProduct(table, new Float64Array(dofs.map((dof) => values[dof])), dofs.length), 2);
}

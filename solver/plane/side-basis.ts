// What both models do on the sides of the mesh: take loads, meet supports, and give displacements.
import type { Distribution } from '../../app/expression/compile';
import { dot, type Point } from '../../app/geometry/vector';
import { legendre } from '../basis/legendre';
import type { Constraints } from '../linalg/constraints';
import type { Mesh } from '../mesh/mesh';
import { Side, type SidePoint, type SideSample } from '../mesh/side';
import type { Loading } from './loading';
import type { MeshLoading } from './mesh-loading';
import type { Restraint, Restraints } from './restraints';

/** A model's displacement along the sides. */
export interface SideBasis {
  degree: number;
  dofs(side: number): number[];
  /** The displacement that a unit of each of those gives at a point. */
  shapes(point: Pick<SidePoint, 's' | 'offset'>): Point[];
  /** The degree of freedom of the first tie; the others follow. */
  firstTie: number;
}

export function displacementOnSide(basis: SideBasis, values: Float64Array, side: number, point: SidePoint): Point {
  const dofs = basis.dofs(side);
  return basis
    .shapes(point)
    .reduce<Point>(([x, y], shape, i) => [x + shape[0] * values[dofs[i]], y + shape[1] * values[dofs[i]]], [0, 0]);
}

export function addSideLoads(basis: SideBasis, loading: MeshLoading, forces: Float64Array): void {
  for (const [side, { samples }] of loading.sides) {
    const dofs = basis.dofs(side);
    for (const sample of samples) {
      basis
        .shapes(sample)
        .forEach((shape, i) => (forces[dofs[i]] += dot(shape, sample.force) * sample.weight * sample.speed));
    }
  }
}

export function movementSamples(side: Side, degree: number, movement: Distribution): SideSample[] {
  return side.samplesFor(degree, movement.degree, ({ at }) => [movement.at(...at)]);
}

/**
 * Holds the sides of supported edges by moments: ∫ (u·d − value) P_k ds = 0 for k < count. On a straight side with
 * polynomial values this is the same as holding every point.
 */
export class SideConditions {
  private readonly held: { restraint: Restraint; side: Side; firstRow: number }[] = [];

  constructor(
    mesh: Mesh,
    restraints: Restraints,
    private readonly basis: SideBasis,
    private readonly count: number,
    constraints: Constraints,
    prefers: (dof: number) => boolean,
  ) {
    for (const restraint of restraints.byEdge.flat()) {
      for (const index of mesh.edgeSides[restraint.edge]) {
        const side = new Side(mesh, index);
        const dofs = basis.dofs(index);
        const rows = Array.from({ length: count }, () => dofs.map((dof): [number, number] => [dof, 0]));
        for (const sample of side.samples(basis.degree)) {
          const along = basis.shapes(sample).map((shape) => dot(shape, restraint.direction(sample.tangent)));
          legendre(count - 1, sample.s).forEach((test, k) =>
            along.forEach((value, i) => (rows[k][i][1] += sample.weight * test * value)),
          );
        }
        if (restraint.tie !== undefined) rows[0].push([basis.firstTie + restraint.tie, -2]);
        this.held.push({ restraint, side, firstRow: constraints.rowCount });
        for (const row of rows) constraints.add(row, prefers);
      }
    }
  }

  /** Writes the right-hand sides of the rows. */
  addValues({ movements }: Loading, values: Float64Array): void {
    for (const { restraint, side, firstRow } of this.held) {
      const movement = movements.get(restraint);
      if (!movement) continue;
      for (const { s, at, weight } of movementSamples(side, this.basis.degree, movement)) {
        const value = weight * movement.at(...at);
        legendre(this.count - 1, s).forEach((test, k) => (values[firstRow + k] += test * value));
      }
    }
  }
}

// The Dirichlet conditions of a plane problem on the sides and points of a mesh, as linear constraints.
import { InputError } from '../../../../app/errors';
import { formatPoint } from '../../../../app/format';
import { measureEdges } from '../../../../app/geometry/part';
import { tangent } from '../../../../app/geometry/pieces';
import { cross, dot, scale, type Point } from '../../../../app/geometry/vector';
import { sideRule } from '../../../fem/side-quadrature';
import type { Constraints } from '../../../linalg/constraints';
import { isParallel } from '../../../mesh/corners';
import type { Mesh } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import { fanAt, sideFans } from '../../../mesh/topology';
import { legendre } from '../../../polynomials/legendre';
import type { BoundaryConditions, EdgeCondition, MeanCondition, PointCondition } from './boundary-conditions';
import type { PlaneLoading } from './loading';
import type { SideBasis } from './side-basis';

/** A Dirichlet condition at one point of the mesh. */
export interface EndCondition {
  condition: EdgeCondition | PointCondition;
  point: number;
  fan: number;
  direction: Point;
  /** The small angle by which the direction was turned to make it parallel to another condition at the point. */
  kinkAngle: number;
}

/** The conditions at the ends of all supported sides, and at the supported joints of stiffeners. */
export function endConditions(mesh: Mesh, { byEdge, joints }: BoundaryConditions): EndCondition[] {
  const byFan = new Map<number, EndCondition[]>();
  function add(condition: EndCondition['condition'], point: number, fan: number, originalDirection: Point): void {
    const others = byFan.get(fan) ?? [];
    const parallel = others.find((other) => isParallel(other.direction, originalDirection))?.direction;
    const direction = parallel ? scale(parallel, Math.sign(dot(parallel, originalDirection))) : originalDirection;
    byFan.set(fan, [
      ...others,
      { condition, point, fan, direction, kinkAngle: Math.abs(cross(direction, originalDirection)) },
    ]);
  }
  for (const condition of byEdge.flat()) {
    const { curve } = mesh.part.edges[condition.edge];
    mesh.edgeSides[condition.edge].forEach((side, index) => {
      const { t0 = 0, t1 = 1 } = mesh.segments.get(side) ?? {};
      for (const end of index ? [1] : [0, 1])
        add(
          condition,
          mesh.sideEnds[2 * side + end],
          sideFans(mesh, side)[end],
          condition.direction(tangent(curve, end ? t1 : t0)),
        );
    });
  }
  for (const joint of joints) add(joint, joint.vertex, fanAt(mesh, joint.vertex), joint.direction);
  return [...byFan.values()].flat();
}

/**
 * Imposes the Dirichlet conditions of edges weakly, by the moments ∫ (u·d − value) P_k ds = 0 for k < count on each
 * side. On a straight side with a polynomial value, this equals imposing them at every point. A point support with a
 * width has a single constraint, on its mean displacement.
 */
export class SideConditions {
  private readonly onSides: { condition: EdgeCondition; side: number; firstRow: number }[] = [];
  /** The mean conditions, each with its row in the constraints and with the length and centroid of its edges. */
  readonly means: { condition: MeanCondition; row: number; length: number; centroid: Point }[];

  constructor(
    private readonly mesh: Mesh,
    boundaryConditions: BoundaryConditions,
    private readonly basis: SideBasis,
    private readonly count: number,
    constraints: Constraints,
    isPreferredSlave: (dof: number) => boolean,
  ) {
    for (const condition of boundaryConditions.byEdge.flat()) {
      for (const index of mesh.edgeSides[condition.edge]) {
        const side = new Side(mesh, index);
        const dofs = basis.dofs(index);
        const rows = Array.from({ length: count }, () => dofs.map((dof): [number, number] => [dof, 0]));
        for (const sample of side.samples(basis.degree)) {
          const along = basis.shapeFunctions(sample).map((shape) => dot(shape, condition.direction(sample.tangent)));
          legendre(count - 1, sample.s).forEach((test, k) =>
            along.forEach((value, i) => (rows[k][i][1] += sample.weight * test * value)),
          );
        }
        // The weights of a side sum to 2, so a tie has the coefficient −2 in the moment against P_0.
        if (condition.tie !== undefined) rows[0].push([basis.firstTie + condition.tie, -2]);
        this.onSides.push({ condition, side: index, firstRow: constraints.rowCount });
        for (const row of rows) constraints.add(row, isPreferredSlave);
      }
    }
    this.means = boundaryConditions.means.map((condition) => {
      const { edges, direction, tie, support, vertex } = condition;
      const { length, centroid } = measureEdges(mesh.part, edges);
      const terms = edges
        .flatMap((edge) => mesh.edgeSides[edge])
        .flatMap((side) => {
          const dofs = basis.dofs(side);
          return new Side(mesh, side)
            .samples(basis.degree)
            .flatMap((sample) =>
              basis
                .shapeFunctions(sample)
                .map((shape, i) => [dofs[i], (sample.weight * sample.speed * dot(shape, direction)) / length] as const),
            );
        });
      const row = constraints.rowCount;
      const tied = tie === undefined ? [] : [[basis.firstTie + tie, -1] as const];
      const slave = constraints.add([...terms, ...tied], (dof) => dof < basis.firstTie);
      if (slave < 0) {
        const at = mesh.point(vertex);
        throw new InputError(
          `Support "${support}" holds what another support already holds at ${formatPoint(at)}; remove it from one of them.`,
          { path: ['supports', support], at },
        );
      }
      return { condition, row, length, centroid };
    });
  }

  /** Writes the right-hand sides of the constraints. */
  addValues({ prescribed }: PlaneLoading, values: Float64Array): void {
    for (const { condition, row, centroid } of this.means)
      values[row] = prescribed.get(condition)?.at(centroid, condition.direction) ?? 0;
    for (const { condition, side, firstRow } of this.onSides) {
      const displacement = prescribed.get(condition);
      if (!displacement) continue;
      const { samples } = sideRule(this.mesh, side, this.basis.degree, [{ ...displacement, name: condition.support }]);
      for (const { s, at, weight, tangent: along } of samples) {
        const value = weight * displacement.at(at, condition.direction(along));
        legendre(this.count - 1, s).forEach((test, k) => (values[firstRow + k] += test * value));
      }
    }
  }
}

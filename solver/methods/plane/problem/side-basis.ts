// What both models do on the sides of the mesh: take loads, meet supports, and give displacements.
import { InputError } from '../../../../app/errors';
import { measureEdges } from '../../../../app/geometry/part';
import { tangent } from '../../../../app/geometry/pieces';
import { cross, dot, scale, type Point } from '../../../../app/geometry/vector';
import { formatPoint } from '../../../../app/result/format';
import type { Constraints } from '../../../linalg/constraints';
import { isParallel } from '../../../mesh/corners';
import type { Mesh } from '../../../mesh/mesh';
import { Side, type SidePoint, type SideSample } from '../../../mesh/side';
import { fanAt, sideFans } from '../../../mesh/topology';
import { legendre } from '../../../polynomials/legendre';
import type { DirichletCondition, MeanCondition, EdgeCondition, BoundaryConditions } from './boundary-conditions';
import type { PlaneLoading, Movement } from './loading';
import type { MeshLoading } from './mesh-loading';

/** A model's displacement along the sides. */
export interface SideBasis {
  degree: number;
  dofs(side: number): number[];
  /** The displacement that a unit of each of those gives at a point. */
  shapeFunctions(point: Pick<SidePoint, 's' | 'offset'>): Point[];
  /** The degree of freedom of the first tie; the others follow. */
  firstTie: number;
}

export function displacementOnSide(basis: SideBasis, values: Float64Array, side: number, point: SidePoint): Point {
  const dofs = basis.dofs(side);
  return basis
    .shapeFunctions(point)
    .reduce<Point>(([x, y], value, i) => [x + value[0] * values[dofs[i]], y + value[1] * values[dofs[i]]], [0, 0]);
}

export function addSideLoads(basis: SideBasis, loading: MeshLoading, forces: Float64Array): void {
  for (const [side, { samples }] of loading.sides) {
    const dofs = basis.dofs(side);
    for (const sample of samples) {
      basis
        .shapeFunctions(sample)
        .forEach((value, i) => (forces[dofs[i]] += dot(value, sample.force) * sample.weight * sample.speed));
    }
  }
}

export function movementSamples(
  side: Side,
  degree: number,
  { direction }: EdgeCondition,
  movement?: Movement,
): SideSample[] {
  return side.samplesFor(degree, movement?.degree ?? 0, (point) => [
    movement?.at(point.at, direction(point.tangent)) ?? 0,
  ]);
}

/** One direction that is held at one point of the mesh. */
export interface HeldEnd {
  hold: DirichletCondition;
  point: number;
  fan: number;
  direction: Point;
  /** The slight angle by which the direction was turned to agree with another one there. */
  slack: number;
}

/** The ends of all supported sides, and the supported joints. */
export function heldEnds(mesh: Mesh, { byEdge, joints }: BoundaryConditions): HeldEnd[] {
  const byFan = new Map<number, HeldEnd[]>();
  function add(hold: DirichletCondition, point: number, fan: number, given: Point): void {
    const others = byFan.get(fan) ?? [];
    const twin = others.find((other) => isParallel(other.direction, given))?.direction;
    const direction = twin ? scale(twin, Math.sign(dot(twin, given))) : given;
    byFan.set(fan, [...others, { hold, point, fan, direction, slack: Math.abs(cross(direction, given)) }]);
  }
  for (const restraint of byEdge.flat()) {
    const { curve } = mesh.part.edges[restraint.edge];
    mesh.edgeSides[restraint.edge].forEach((side, index) => {
      const { t0 = 0, t1 = 1 } = mesh.segments.get(side) ?? {};
      for (const end of index ? [1] : [0, 1])
        add(
          restraint,
          mesh.sideEnds[2 * side + end],
          sideFans(mesh, side)[end],
          restraint.direction(tangent(curve, end ? t1 : t0)),
        );
    });
  }
  for (const joint of joints) add(joint, joint.vertex, fanAt(mesh, joint.vertex), joint.direction);
  return [...byFan.values()].flat();
}

/**
 * Holds the sides of supported edges by moments: ∫ (u·d − value) P_k ds = 0 for k < count. On a straight side with
 * polynomial values this is the same as holding every point. A point with a width has one row, for its mean.
 */
export class SideConditions {
  private readonly held: { restraint: EdgeCondition; side: Side; firstRow: number }[] = [];
  /** The mean restraints, each with its row, its length and its centroid. */
  readonly means: { restraint: MeanCondition; row: number; length: number; centroid: Point }[];

  constructor(
    mesh: Mesh,
    restraints: BoundaryConditions,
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
          const along = basis.shapeFunctions(sample).map((value) => dot(value, restraint.direction(sample.tangent)));
          legendre(count - 1, sample.s).forEach((test, k) =>
            along.forEach((value, i) => (rows[k][i][1] += sample.weight * test * value)),
          );
        }
        if (restraint.tie !== undefined) rows[0].push([basis.firstTie + restraint.tie, -2]);
        this.held.push({ restraint, side, firstRow: constraints.rowCount });
        for (const row of rows) constraints.add(row, prefers);
      }
    }
    this.means = restraints.means.map((restraint) => {
      const { edges, direction, tie, support, vertex } = restraint;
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
                .map((value, i) => [dofs[i], (sample.weight * sample.speed * dot(value, direction)) / length] as const),
            );
        });
      const row = constraints.rowCount;
      if (
        constraints.add(
          [...terms, ...(tie === undefined ? [] : [[basis.firstTie + tie, -1] as const])],
          (dof) => dof < basis.firstTie,
        ) < 0
      ) {
        const at = mesh.point(vertex);
        throw new InputError(
          `Support "${support}" holds what another support already holds at ${formatPoint(at)}; remove it from one of them.`,
          { path: ['supports', support], at },
        );
      }
      return { restraint, row, length, centroid };
    });
  }

  /** Writes the right-hand sides of the rows. */
  addValues({ movements }: PlaneLoading, values: Float64Array): void {
    for (const { restraint, row, centroid } of this.means)
      values[row] = movements.get(restraint)?.at(centroid, restraint.direction) ?? 0;
    for (const { restraint, side, firstRow } of this.held) {
      const movement = movements.get(restraint);
      if (!movement) continue;
      for (const { s, at, weight, tangent: along } of movementSamples(side, this.basis.degree, restraint, movement)) {
        const value = weight * movement.at(at, restraint.direction(along));
        legendre(this.count - 1, s).forEach((test, k) => (values[firstRow + k] += test * value));
      }
    }
  }
}

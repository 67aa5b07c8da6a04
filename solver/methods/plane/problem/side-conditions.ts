// The Dirichlet conditions of a plane problem on the sides and points of a mesh, as linear constraints.
import { InputError } from '../../../../app/errors';
import { measureEdges } from '../../../../app/geometry/part';
import { tangent } from '../../../../app/geometry/pieces';
import { cross, dot, scale, type Point } from '../../../../app/geometry/vector';
import { formatPoint } from '../../../../app/result/format';
import type { Constraints } from '../../../linalg/constraints';
import { isParallel } from '../../../mesh/corners';
import type { Mesh } from '../../../mesh/mesh';
import { Side, type SideSample } from '../../../mesh/side';
import { fanAt, sideFans } from '../../../mesh/topology';
import { legendre } from '../../../polynomials/legendre';
import type { BoundaryConditions, DirichletCondition, EdgeCondition, MeanCondition } from './boundary-conditions';
import type { Movement, PlaneLoading } from './loading';
import type { SideBasis } from './side-basis';

/** Quadrature points that integrate a prescribed displacement against polynomials of the given degree. */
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

/** A Dirichlet condition at one point of the mesh. */
export interface HeldEnd {
  hold: DirichletCondition;
  point: number;
  fan: number;
  direction: Point;
  /** The small angle by which the direction was turned to make it parallel to another condition at the point. */
  slack: number;
}

/** The conditions at the ends of all supported sides, and at the supported joints of stiffeners. */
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

/** Imposes the Dirichlet conditions of edges weakly, by the moments ∫ (u·d − value) P_k ds = 0 for k < count on each side. On a straight side with a polynomial value, this equals imposing them at every point. A point support with a width has a single constraint, on its mean displacement. */
export class SideConditions {
  private readonly held: { restraint: EdgeCondition; side: Side; firstRow: number }[] = [];
  /** The mean conditions, each with its row in the constraints and with the length and centroid of its edges. */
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
          const along = basis.shapeFunctions(sample).map((shape) => dot(shape, restraint.direction(sample.tangent)));
          legendre(count - 1, sample.s).forEach((test, k) =>
            along.forEach((value, i) => (rows[k][i][1] += sample.weight * test * value)),
          );
        }
        // The weights of a side sum to 2, so a tie has the coefficient −2 in the moment against P_0.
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
      return { restraint, row, length, centroid };
    });
  }

  /** Writes the right-hand sides of the constraints. */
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

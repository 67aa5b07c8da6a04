import { InputError } from '../../../../app/errors';
import type { Point } from '../../../../app/geometry/vector';
import { listNames } from '../../../../app/names';
import { formatPoint } from '../../../../app/result/format';
import { Constraints } from '../../../linalg/constraints';
import { largestMagnitude } from '../../../linalg/dense';
import type { Mesh } from '../../../mesh/mesh';
import type { BoundaryConditions } from '../problem/boundary-conditions';
import type { PlaneLoading } from '../problem/loading';
import { heldEnds, type HeldEnd } from '../problem/side-conditions';

/** The parameter at which each edge's prescribed displacement is sampled for a scale, since it may be zero at both ends. The value is irregular, so that a symmetric or periodic function is unlikely to be zero there. */
const SCALE_PARAMETER = 0.382;
/** The direction for that sample. It is oblique, so that a displacement along either axis contributes. */
const SCALE_DIRECTION: Point = [0.6, 0.8];
/** Prescribed displacements agree if they differ by less than this fraction of the largest, which is rounding. */
const AGREEMENT_TOLERANCE = 1e-11;
/** At a slight kink the tolerance grows by this factor per radian. That allows a difference of ten times the angle multiplied by the largest displacement, which covers the effect of treating the kink as straight. */
const TOLERANCE_GROWTH_PER_RADIAN = 1e12;

/** The Dirichlet conditions of the displacement model at the ends of the supported sides. Supports that prescribe different displacements where they meet would tear the part, and are refused. */
export class CornerConditions {
  private readonly held: (HeldEnd & { row: number })[];

  constructor(
    private readonly mesh: Mesh,
    restraints: BoundaryConditions,
    firstTie: number,
    constraints: Constraints,
  ) {
    const ends = heldEnds(mesh, restraints);
    this.held = ends.map((end, index) => ({ ...end, row: constraints.rowCount + index }));
    for (const end of ends) {
      const { fan, direction, hold } = end;
      const tied = hold.tie === undefined ? [] : [[firstTie + hold.tie, -1] as const];
      const slave = constraints.add(
        [[2 * fan, direction[0]], [2 * fan + 1, direction[1]], ...tied],
        (dof) => dof < firstTie,
      );
      if (slave >= firstTie) {
        throw this.error(
          end,
          'where one ties what the other holds; join them into one support, or leave a gap between them.',
        );
      }
    }
  }

  /** Returns the error to report if two supports prescribe different displacements at a point, or else undefined. */
  static conflict(mesh: Mesh, restraints: BoundaryConditions, loading: PlaneLoading): InputError | undefined {
    const firstTie = 2 * mesh.triangles.length;
    const constraints = new Constraints(firstTie + restraints.tieCount);
    const conditions = new CornerConditions(mesh, restraints, firstTie, constraints);
    const values = new Float64Array(constraints.rowCount);
    conditions.addValues(loading, values);
    const { misfits } = constraints.particular(values);
    const middles = restraints.byEdge
      .flat()
      .map(
        (hold) =>
          loading.movements.get(hold)?.at(mesh.part.edges[hold.edge].curve.at(SCALE_PARAMETER), SCALE_DIRECTION) ?? 0,
      );
    const allowed = AGREEMENT_TOLERANCE * Math.max(largestMagnitude(values), largestMagnitude(middles));
    const torn = conditions.held.find(
      ({ row, slack }) => Math.abs(misfits[row]) > allowed * (1 + TOLERANCE_GROWTH_PER_RADIAN * slack),
    );
    return (
      torn &&
      conditions.error(
        torn,
        'where they ask for different displacements, which takes infinite energy; make the values agree there, or leave a gap between them.',
      )
    );
  }

  addValues({ movements }: PlaneLoading, values: Float64Array): void {
    for (const { hold, point, direction, row } of this.held)
      values[row] = movements.get(hold)?.at(this.mesh.point(point), direction) ?? 0;
  }

  private error({ hold, fan, point }: HeldEnd, complaint: string): InputError {
    const at = this.mesh.point(point);
    const supports = new Set(this.held.filter((other) => other.fan === fan).map((other) => other.hold.support));
    const subject = supports.size > 1 ? `Supports ${listNames(supports)}` : `Two curves of support "${hold.support}"`;
    return new InputError(`${subject} meet at ${formatPoint(at)}, ${complaint}`, {
      path: ['supports', hold.support],
      at,
    });
  }
}

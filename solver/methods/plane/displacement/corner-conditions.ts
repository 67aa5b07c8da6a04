import { InputError } from '../../../../app/errors';
import { formatPoint } from '../../../../app/format';
import type { Point } from '../../../../app/geometry/vector';
import { listNames } from '../../../../app/names';
import { Constraints } from '../../../linalg/constraints';
import { largestMagnitude } from '../../../linalg/vectors';
import type { Mesh } from '../../../mesh/mesh';
import type { BoundaryConditions } from '../problem/boundary-conditions';
import type { PlaneLoading } from '../problem/loading';
import { endConditions, type EndCondition } from '../problem/side-conditions';

/**
 * The curve parameter at which each edge's prescribed displacement is sampled to find its typical size, since it may be
 * zero at both ends. The value is irregular, so that a symmetric or periodic function is unlikely to be zero there.
 */
const SAMPLE_PARAMETER = 0.382;
/** The direction for that sample. It is oblique, so that a displacement along either axis contributes. */
const SAMPLE_DIRECTION: Point = [0.6, 0.8];
/**
 * Prescribed displacements agree if they differ by less than this fraction of the largest. Such a difference is
 * rounding error.
 */
const AGREEMENT_TOLERANCE = 1e-11;
/**
 * At a slight kink the tolerance grows by this factor per radian. That allows a difference of 10 × angle × largest
 * displacement, which covers the effect of treating the kink as straight.
 */
const TOLERANCE_GROWTH_PER_RADIAN = 1e12;

/**
 * The Dirichlet conditions of the displacement model at the ends of the supported sides. Supports that prescribe
 * different displacements where they meet would tear the part, and are refused.
 */
export class CornerConditions {
  private readonly ends: (EndCondition & { row: number })[];

  constructor(
    private readonly mesh: Mesh,
    boundaryConditions: BoundaryConditions,
    firstTie: number,
    constraints: Constraints,
  ) {
    const ends = endConditions(mesh, boundaryConditions);
    this.ends = ends.map((end, index) => ({ ...end, row: constraints.rowCount + index }));
    for (const end of ends) {
      const { fan, direction, condition } = end;
      const tied = condition.tie === undefined ? [] : [[firstTie + condition.tie, -1] as const];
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
  static conflict(mesh: Mesh, boundaryConditions: BoundaryConditions, loading: PlaneLoading): InputError | undefined {
    const firstTie = 2 * mesh.triangles.length;
    const constraints = new Constraints(firstTie + boundaryConditions.tieCount);
    const conditions = new CornerConditions(mesh, boundaryConditions, firstTie, constraints);
    const values = new Float64Array(constraints.rowCount);
    conditions.addValues(loading, values);
    const { misfits } = constraints.particular(values);
    const alongEdges = boundaryConditions.byEdge
      .flat()
      .map(
        (condition) =>
          loading.prescribed
            .get(condition)
            ?.at(mesh.part.edges[condition.edge].curve.at(SAMPLE_PARAMETER), SAMPLE_DIRECTION) ?? 0,
      );
    const allowed = AGREEMENT_TOLERANCE * Math.max(largestMagnitude(values), largestMagnitude(alongEdges));
    const conflicting = conditions.ends.find(
      ({ row, kinkAngle }) => Math.abs(misfits[row]) > allowed * (1 + TOLERANCE_GROWTH_PER_RADIAN * kinkAngle),
    );
    return (
      conflicting &&
      conditions.error(
        conflicting,
        'where they ask for different displacements, which takes infinite energy; make the values agree there, or leave a gap between them.',
      )
    );
  }

  addValues({ prescribed }: PlaneLoading, values: Float64Array): void {
    for (const { condition, point, direction, row } of this.ends)
      values[row] = prescribed.get(condition)?.at(this.mesh.point(point), direction) ?? 0;
  }

  private error({ condition, fan, point }: EndCondition, complaint: string): InputError {
    const at = this.mesh.point(point);
    const supports = new Set(this.ends.filter((other) => other.fan === fan).map((other) => other.condition.support));
    const subject =
      supports.size > 1 ? `Supports ${listNames(supports)}` : `Two curves of support "${condition.support}"`;
    return new InputError(`${subject} meet at ${formatPoint(at)}, ${complaint}`, {
      path: ['supports', condition.support],
      at,
    });
  }
}

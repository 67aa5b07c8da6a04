import { InputError } from '../../../../app/errors';
import { listNames } from '../../../../app/names';
import { formatPoint } from '../../../../app/result/format';
import { Constraints } from '../../../linalg/constraints';
import { largestMagnitude } from '../../../linalg/dense';
import type { Mesh } from '../../../mesh/mesh';
import type { PlaneLoading } from '../problem/loading';
import type { BoundaryConditions } from '../problem/boundary-conditions';
import { heldEnds, type HeldEnd } from '../problem/side-basis';

/** Holds the ends of the supported sides. Supports that disagree where they meet would tear the part, and are refused. */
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
      if (
        constraints.add([[2 * fan, direction[0]], [2 * fan + 1, direction[1]], ...tied], (dof) => dof < firstTie) >=
        firstTie
      ) {
        throw this.error(
          end,
          'where one ties what the other holds; join them into one support, or leave a gap between them.',
        );
      }
    }
  }

  /** What is wrong, if the supports of this mesh conflict under the loading. */
  static conflict(mesh: Mesh, restraints: BoundaryConditions, loading: PlaneLoading): InputError | undefined {
    const firstTie = 2 * mesh.triangles.length;
    const constraints = new Constraints(firstTie + restraints.tieCount);
    const conditions = new CornerConditions(mesh, restraints, firstTie, constraints);
    const values = new Float64Array(constraints.rowCount);
    conditions.addValues(loading, values);
    const { misfits } = constraints.particular(values);
    const middles = restraints.byEdge
      .flat()
      .map((hold) => loading.movements.get(hold)?.at(mesh.part.edges[hold.edge].curve.at(0.382), [0.6, 0.8]) ?? 0);
    const allowed = 1e-11 * Math.max(largestMagnitude(values), largestMagnitude(middles));
    const torn = conditions.held.find(({ row, slack }) => Math.abs(misfits[row]) > allowed * (1 + 1e12 * slack));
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

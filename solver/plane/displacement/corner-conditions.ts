import { InputError } from '../../../app/errors';
import { tangent } from '../../../app/geometry/pieces';
import type { Point } from '../../../app/geometry/vector';
import { listNames } from '../../../app/names';
import { formatPoint } from '../../../app/result/format';
import { Constraints } from '../../linalg/constraints';
import { largestMagnitude } from '../../linalg/dense';
import type { Mesh } from '../../mesh/mesh';
import { sideFans } from '../../mesh/topology';
import type { Loading } from '../loading';
import type { Restraint, Restraints } from '../restraints';

interface HeldCorner {
  restraint: Restraint;
  fan: number;
  at: Point;
  row: number;
}

/** Holds the ends of the supported sides. Supports that disagree where they meet would tear the part, and are refused. */
export class CornerConditions {
  private readonly held: HeldCorner[] = [];

  constructor(
    private readonly mesh: Mesh,
    restraints: Restraints,
    firstTie: number,
    constraints: Constraints,
  ) {
    for (const restraint of restraints.byEdge.flat()) {
      const { curve } = mesh.part.edges[restraint.edge];
      mesh.edgeSides[restraint.edge].forEach((side, index) => {
        const { t0 = 0, t1 = 1 } = mesh.segments.get(side) ?? {};
        for (const end of index ? [1] : [0, 1]) {
          const fan = sideFans(mesh, side)[end];
          const [x, y] = restraint.direction(tangent(curve, end ? t1 : t0));
          const tied = restraint.tie === undefined ? [] : [[firstTie + restraint.tie, -1] as const];
          const corner = { restraint, fan, at: mesh.point(mesh.sideEnds[2 * side + end]), row: constraints.rowCount };
          this.held.push(corner);
          if (constraints.add([[2 * fan, x], [2 * fan + 1, y], ...tied], (dof) => dof < firstTie) >= firstTie) {
            throw this.conflict(
              corner,
              'where one ties what the other holds; join them into one support, or leave a gap between them.',
            );
          }
        }
      });
    }
  }

  /** Throws if the supports of this mesh conflict under the loading. */
  static check(mesh: Mesh, restraints: Restraints, loading: Loading): void {
    const firstTie = 2 * mesh.triangles.length;
    const constraints = new Constraints(firstTie + restraints.tieCount);
    const conditions = new CornerConditions(mesh, restraints, firstTie, constraints);
    const values = new Float64Array(constraints.rowCount);
    conditions.addValues(loading, values);
    const { misfits } = constraints.particular(values);
    const middles = [...loading.movements].map(([{ edge }, { at }]) => at(...mesh.part.edges[edge].curve.at(0.382)));
    const allowed = 1e-11 * Math.max(largestMagnitude(values), largestMagnitude(middles));
    const torn = conditions.held.find(({ row }) => Math.abs(misfits[row]) > allowed);
    if (torn) {
      throw conditions.conflict(
        torn,
        'where they ask for different displacements, which takes infinite energy; make the values agree there, or leave a gap between them.',
      );
    }
  }

  addValues({ movements }: Loading, values: Float64Array): void {
    for (const { restraint, at, row } of this.held) values[row] = movements.get(restraint)?.at(...at) ?? 0;
  }

  private conflict({ restraint, fan, at }: HeldCorner, complaint: string): InputError {
    const meeting = this.held.filter((other) => other.fan === fan).map((other) => other.restraint);
    const supports = new Set(meeting.map(({ support }) => support));
    const subject =
      supports.size > 1
        ? `Supports ${listNames(supports)}`
        : `Curves ${listNames(new Set(meeting.map(({ edge }) => this.mesh.part.edges[edge].name)))} of support "${restraint.support}"`;
    return new InputError(`${subject} meet at ${formatPoint(at)}, ${complaint}`, {
      path: ['supports', restraint.support],
      at,
    });
  }
}

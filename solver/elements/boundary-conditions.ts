// The supports as conditions on a model's unknowns.
import { tangent } from '../../app/geometry/pieces';
import type { Point } from '../../app/geometry/vector';
import { Constraints } from '../linalg/constraints';
import { SLIGHT_KINK } from '../mesh/corners';
import { memoised, type Mesh } from '../mesh/mesh';
import { fanAt, sideFans } from '../mesh/topology';
import type { Layout } from './element';
import type { Numbering } from './numbering';
import { combinedRows } from './polynomials';
import type { ScalarLoading, ScalarProblem } from './setup';
import { valueOf } from './theory';

type Movement = NonNullable<ReturnType<ScalarLoading['movements']['get']>>;

export interface DirichletConstraint {
  support: string;
  at: Point;
  /** The first of the unknowns that it is on. */
  dof: number;
  /** Whether it is on that one alone. */
  isSingle: boolean;
  value(movement: Movement): number;
}

export class DirichletConstraints {
  readonly constraints: Constraints;
  readonly all: DirichletConstraint[] = [];

  constructor(mesh: Mesh, { theory, holders, props }: ScalarProblem, { nodal, counts }: Layout, numbering: Numbering) {
    const constraints = (this.constraints = new Constraints(numbering.count));
    const atVertex = (support: string, fan: number, at: Point, weights: number[]): void => {
      // The equilibrium model has at most the main field there.
      if (weights.some((weight, i) => weight && i >= nodal.length)) return;
      const dof = numbering.ofFan(fan);
      constraints.add(
        nodal.map((_, i) => [dof + i, weights[i] ?? 0]),
        undefined,
        SLIGHT_KINK,
      );
      const value: DirichletConstraint['value'] = ({ jets }) => valueOf(combinedRows(nodal, weights), jets(at));
      this.all.push({ support, at, dof, isSingle: weights.length === 1, value });
    };
    for (const [side, { edge, from, to, t0, t1 }] of mesh.segments) {
      holders[edge].forEach((support, trace) => {
        if (support === undefined) return;
        const valuesFor = memoised((movement: Movement) => numbering.traceValues(side, trace, movement));
        for (let k = 0, dof = numbering.ofTrace(side, trace); k < counts[trace]; k++, dof++) {
          constraints.add([[dof, 1]]);
          this.all.push({
            support,
            at: mesh.point(from),
            dof,
            isSingle: true,
            value: (movement) => valuesFor(movement)[k],
          });
        }
        sideFans(mesh, side).forEach((fan, end) => {
          for (const weights of theory.traces[trace].atEnd(tangent(mesh.part.edges[edge].curve, end ? t1 : t0)))
            atVertex(support, fan, mesh.point(end ? to : from), weights);
        });
      });
    }
    for (const { support, vertex } of props) atVertex(support, fanAt(mesh, vertex), mesh.point(vertex), [1]);
  }

  /** The supports on each unknown that is held by itself. */
  holders(): Map<number, Set<string>> {
    const holders = new Map<number, Set<string>>();
    for (const { dof, support } of this.all.filter(({ isSingle }) => isSingle))
      holders.set(dof, (holders.get(dof) ?? new Set<string>()).add(support));
    return holders;
  }

  /** The unknowns that meet the supports, and a hold that contradicts the others if there is one. */
  prescribed({ movements }: ScalarLoading): { vector: Float64Array; conflict?: DirichletConstraint } {
    const values = this.all.map(({ support, value }) => {
      const movement = movements.get(support);
      return movement ? value(movement) : 0;
    });
    const { vector, misfits } = this.constraints.particular(values);
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return { vector, conflict: this.all.find((_, row) => Math.abs(misfits[row]) > 1e-9 * largest) };
  }
}

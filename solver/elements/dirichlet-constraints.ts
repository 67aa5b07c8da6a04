// The Dirichlet conditions as linear constraints on the degrees of freedom of one discretisation.
import { InputError } from '../../app/errors';
import { formatPoint } from '../../app/format';
import { tangent } from '../../app/geometry/pieces';
import type { Point } from '../../app/geometry/vector';
import {
  isOnPiece,
  wholeSupport,
  type OwnerOf,
  type ReactionOwner,
  type Site,
  type SupportPiece,
} from '../../app/model/support-pieces';
import { listNames } from '../../app/names';
import { Constraints } from '../linalg/constraints';
import { SLIGHT_KINK } from '../mesh/corners';
import { memoised, type Mesh } from '../mesh/mesh';
import { fanAt, sideFans } from '../mesh/topology';
import { applyOperator, combinedOperator } from '../fem/differential-operator';
import type { DofLayout } from './element';
import { elementTypesOf } from './element-types';
import { prescribedOn, type PrescribedField, type ScalarLoading } from './loading';
import { DofNumbering } from './numbering';
import type { ScalarProblem } from './setup';

/**
 * Two supports disagree if their values differ by more than this fraction of the largest value. A smaller difference is
 * rounding error.
 */
const CONFLICT_TOLERANCE = 1e-9;

export interface DirichletConstraint {
  support: string;
  site: Site;
  at: Point;
  /** The constrained degree of freedom or, for a constraint at a vertex, the first degree of freedom of that vertex. */
  dof: number;
  /** Whether the constraint fixes `dof` itself, and not a slope or a rotation at the vertex. */
  fixesDof: boolean;
  /** The right-hand side of the constraint when its support prescribes this field. */
  value(prescribed: PrescribedField): number;
}

export class DirichletConstraints {
  readonly constraints: Constraints;
  /** One entry for each row of `constraints`, in the same order. */
  readonly all: DirichletConstraint[] = [];

  constructor(
    mesh: Mesh,
    { theory, dirichletEdges, dirichletPoints }: ScalarProblem,
    { vertexDofs, traceDofCounts }: DofLayout,
    numbering: DofNumbering,
  ) {
    this.constraints = new Constraints(numbering.count);
    const constrainVertex = (support: string, site: Site, fan: number, at: Point, weights: number[]): void => {
      // An equilibrium element has no slopes or rotations at its vertices, so constraints on them do not apply to it.
      if (weights.some((weight, i) => weight && i >= vertexDofs.length)) return;
      const dof = numbering.ofFan(fan);
      this.constraints.add(
        vertexDofs.map((_, i) => [dof + i, weights[i] ?? 0]),
        undefined,
        SLIGHT_KINK,
      );
      const value = ({ field }: PrescribedField): number =>
        applyOperator(combinedOperator(vertexDofs, weights), field(at));
      this.all.push({ support, site, at, dof, fixesDof: weights.length === 1, value });
    };
    for (const [side, { edge, from, to, t0, t1 }] of mesh.segments) {
      dirichletEdges[edge].forEach((support, trace) => {
        if (support === undefined) return;
        const valuesFor = memoised((prescribed: PrescribedField) => numbering.traceValues(side, trace, prescribed));
        for (let k = 0; k < traceDofCounts[trace]; k++) {
          const dof = numbering.ofTrace(side, trace) + k;
          const value = (prescribed: PrescribedField): number => valuesFor(prescribed)[k];
          this.constraints.add([[dof, 1]]);
          this.all.push({ support, site: { edge }, at: mesh.point(from), dof, fixesDof: true, value });
        }
        sideFans(mesh, side).forEach((fan, end) => {
          const along = tangent(mesh.part.edges[edge].curve, end ? t1 : t0);
          for (const weights of theory.traces[trace].vertexConstraints(along))
            constrainVertex(support, { edge }, fan, mesh.point(end ? to : from), weights);
        });
      });
    }
    for (const { support, vertex } of dirichletPoints)
      constrainVertex(support, { vertex }, fanAt(mesh, vertex), mesh.point(vertex), [1]);
  }

  /** For each degree of freedom that a constraint fixes directly, the supports or the pieces that fix it. */
  supportsByDof(ownerOf: OwnerOf = wholeSupport): Map<number, Set<ReactionOwner>> {
    const supports = new Map<number, Set<ReactionOwner>>();
    for (const { dof, support, site } of this.all.filter(({ fixesDof }) => fixesDof))
      supports.set(dof, (supports.get(dof) ?? new Set<ReactionOwner>()).add(ownerOf(support, site)));
    return supports;
  }

  /** The degrees of freedom that a support, or one piece of it, fixes directly. */
  dofsFixedBy(support: string, piece?: SupportPiece): Set<number> {
    const fixing = this.all.filter((each) => each.fixesDof && each.support === support && isOnPiece(piece, each.site));
    return new Set(fixing.map(({ dof }) => dof));
  }

  /**
   * A vector that meets the Dirichlet conditions. If they contradict each other, `conflict` is a constraint that is not
   * met.
   */
  particularSolution(loading: ScalarLoading): { vector: Float64Array; conflict?: DirichletConstraint } {
    const values = this.all.map(({ support, site, value }) => {
      const prescribed = prescribedOn(loading, support, site);
      return prescribed ? value(prescribed) : 0;
    });
    const { vector, misfits } = this.constraints.particular(values);
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return { vector, conflict: this.all.find((_, row) => Math.abs(misfits[row]) > CONFLICT_TOLERANCE * largest) };
  }
}

/**
 * Throws an InputError if two supports prescribe different values where they meet. The flow between them would be
 * infinite.
 */
export function checkAgreement(mesh: Mesh, setup: ScalarProblem, loadings: readonly ScalarLoading[]): void {
  const { layout } = elementTypesOf(setup.theory).displacement;
  const dirichlet = new DirichletConstraints(mesh, setup, layout, new DofNumbering(mesh, layout, setup.theory));
  for (const loading of loadings) {
    const { conflict } = dirichlet.particularSolution(loading);
    if (!conflict) continue;
    const names = listNames(
      new Set(dirichlet.all.filter(({ dof }) => dof === conflict.dof).map(({ support }) => support)),
    );
    throw new InputError(
      `Supports ${names} give different values at ${formatPoint(conflict.at)}, which would take an infinite flow; make them agree there, leave a gap between them, or use convection for one.`,
      { path: ['supports', conflict.support], at: conflict.at },
    );
  }
}

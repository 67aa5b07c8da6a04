// The residuals of an adjoint problem on the curved sides of a plane part, for `solver/bounds/reciprocal-bounds.ts`. Only
// the stresses of the elements at those sides are computed.
import type { SideResiduals } from '../../../bounds/reciprocal-bounds';
import { workAlong } from '../../../corrections/boundary-data';
import { sampledSide } from '../../../corrections/side-residual';
import { both, type Both } from '../../../fem/both';
import { euclideanNorm, sumOf } from '../../../linalg/vectors';
import { EquilibriumField } from '../equilibrium/field';
import type { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { displacementsAlong } from '../problem/side-basis';
import type { PlaneDiscretisations, PlanePair } from './discretisations';
import { displacementResiduals, mismatchesOf, workOnMismatches } from './displacement-correction';
import { knownMismatches } from './measures';
import { sideResidualNorms } from './stress-correction';
import { excessForces } from './tractions';

/**
 * The curved edges on which the solutions leave residuals. One that is fixed in both directions leaves none: its tractions
 * are all reactions, and its displacement is a rigid motion, which both models represent exactly.
 */
export function edgesWithResiduals({ problem, boundaryConditions: { byEdge } }: PlaneProblem): number[] {
  const isFixed = (edge: number): boolean =>
    byEdge[edge].length === 2 &&
    byEdge[edge].every(({ support, tie }) => tie === undefined && support === byEdge[edge][0].support) &&
    !problem.stiffeners.some(({ edges }) => edges.includes(edge));
  return [...problem.part.edges.keys()].filter((edge) => !problem.part.edges[edge].curve.straight && !isFixed(edge));
}

/** The forces of a tie, a mean condition or a stiffener balance only over all its sides, so none may be on such an edge. */
export function hasLocalResiduals(setup: PlaneProblem): boolean {
  const { byEdge, means } = setup.boundaryConditions;
  return edgesWithResiduals(setup).every(
    (edge) =>
      byEdge[edge].every(({ tie }) => tie === undefined) &&
      ![...means, ...setup.problem.stiffeners].some(({ edges }) => edges.includes(edge)),
  );
}

export function adjointResiduals(
  setup: PlaneProblem,
  { mesh, equilibrium, displacement }: PlaneDiscretisations,
  loading: MeshLoading,
  values: Both<Float64Array>,
  primals: readonly PlanePair[],
): SideResiduals | undefined {
  const sides = edgesWithResiduals(setup).flatMap((edge) => mesh.edgeSides[edge]);
  const missedByPrimals = primals.flatMap((primal) => knownMismatches(primal));
  // The reactions of the mean conditions are not computed here, so their work on a mismatch is unknown.
  const { means } = setup.boundaryConditions;
  if (missedByPrimals.some(({ edge }) => means.some(({ edges }) => edges.includes(edge)))) return undefined;
  const elements = [...sides, ...missedByPrimals.map(({ side }) => side.index)].flatMap((side) =>
    mesh.elementsAt(side),
  );
  const adjoint = {
    ...new EquilibriumField(setup, loading, equilibrium, values[0]).resultOn(elements),
    displacementModel: displacement,
    displacement: { values: values[1] },
  };
  const mismatches = mismatchesOf(adjoint);
  const missed = displacementResiduals(adjoint, mismatches);
  const missedWorks = primals.map(
    (primal) =>
      workOnMismatches(primal, adjoint, mismatches) + workOnMismatches(adjoint, primal, knownMismatches(primal)),
  );
  if (missed.caveat || loading.unenclosed) return undefined;
  const works = sides.map((index) => {
    const side = sampledSide(mesh, index, setup.degree, loading.sides.get(index)?.loads ?? []);
    const forces = excessForces(adjoint, side);
    const [own, compatible] = both([equilibrium.basis, displacement.basis], (basis, model) =>
      displacementsAlong(basis, values[model], side),
    );
    return workAlong(side, forces, compatible) - workAlong(side, forces, own);
  });
  return {
    work: sumOf(works),
    unbalanced: euclideanNorm(sideResidualNorms(adjoint)),
    missed: euclideanNorm(missed.norms),
    missedWorks,
  };
}

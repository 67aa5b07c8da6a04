// A static solution of a plane part: how it is solved for the bounds, and what is read from it.
import { formatNumber, formatPoint } from '../../../../app/result/format';
import type { Warning } from '../../../../app/result/summary';
import { BoundedSolution } from '../../../bounds/bounded-solution';
import { curvatureCaveat, type DualSolver } from '../../../bounds/dual-pair';
import type { PairResults } from '../../../dual-analysis/dual-problem';
import type { StiffenerBar } from '../../../fem/triangle-field';
import { largestMagnitude } from '../../../linalg/dense';
import { DisplacementField } from '../displacement/field';
import { degreesNeeded, partsOf, type PlaneLoading } from '../problem/loading';
import { pointSupportError } from '../problem/rigid';
import type { PlaneProblem } from '../problem/setup';
import { planeAdjointLoads } from './adjoint';
import { PlaneDiscretisations, type PlanePair } from './dual-model';
import { StaticEquilibriumField } from './equilibrium-field';
import { intensityAt } from './intensity';
import { openingAt, overlapOf, overloadedBonds } from './interfaces';
import { PLANE_MEASURES } from './measures';
import { follow, place, pointMisfit } from './placement';
import { appliedBy, checkReactions, reactionsOf } from './tractions';

function caveatOf({ problem, degree, hasSlightKink }: PlaneProblem, loading: PlaneLoading): string | undefined {
  const curvature = curvatureCaveat(problem.part);
  if (curvature) return curvature;
  if (hasSlightKink) return 'a slight kink in a roller or a stiffener is taken as straight';
  const beyond = degreesNeeded(loading).find((needed) => needed.degree > degree);
  if (!beyond) return undefined;
  return Number.isFinite(beyond.degree)
    ? `${beyond.subject} needs degree ${beyond.degree}`
    : `${beyond.subject} is not a polynomial`;
}

export function planeSolver(setup: PlaneProblem, models: PlaneDiscretisations): DualSolver<PlaneLoading, PlanePair> {
  return {
    part: setup.problem.part,
    measures: PLANE_MEASURES,
    adjointLoads: planeAdjointLoads(setup, models),
    solve: (loading) => models.solve(setup, loading),
    partsOf,
    caveat: (loading) => caveatOf(setup, loading),
  };
}

export function planeResults(bounded: BoundedSolution<PlaneLoading, PlanePair>): PairResults {
  const { pair, loading } = bounded.primal;
  const { setup, displacementModel, displacement, equilibriumModel, equilibrium } = pair;
  if (setup.rigid.free.length) {
    place(displacementModel, setup, loading, displacement.values);
    follow(equilibriumModel, equilibrium.sides, displacementModel, displacement.values, setup.rigid);
  }
  const overlap = overlapOf(pair, bounded.error);
  if (overlap) bounded.caveat = 'the faces of a crack pass through each other';
  const reactions = reactionsOf(pair);
  const applied = appliedBy(pair);
  // Loads that the elements carry only approximately need not be balanced, and a part without stress has no scale.
  if (!bounded.caveat && !bounded.isStressFree) checkReactions(pair, reactions, applied);
  const fields = [
    new StaticEquilibriumField(pair),
    new DisplacementField(setup, pair.loading, displacementModel, displacement.values),
  ] as const;
  return {
    fields,
    reactions,
    applied,
    bars: stiffenerBars(pair),
    opening: (at) => openingAt(pair, at),
    intensity: (tip) => intensityAt(pair, fields, tip),
    review: () => [
      ...reviewPointSupports(pair, bounded.error),
      ...(overlap ? [overlap] : []),
      ...overloadedBonds(pair),
    ],
  };
}

function stiffenerBars(pair: PlanePair): StiffenerBar[] {
  const { displacementModel, displacement, equilibriumModel, equilibrium, loading } = pair;
  return displacementModel.bars.bars.map(({ stiffener: { name, area, material }, side, geometry }, bar) => ({
    name,
    area,
    side,
    strength: material.yield,
    force: (s) => [
      equilibriumModel.bars.axialForce(bar, equilibrium.barForces, s),
      displacementModel.bars.axialForce(bar, displacement.values, loading, geometry.point(s)),
    ],
  }));
}

/** A point support that is missed by less than this share of the largest displacement is met, up to rounding. */
const MET = 1e-9;
/** A miss above this share is too large to come from the error of the mesh, so the support would have carried force. */
const LOADED = 1e-2;

/**
 * A single point cannot carry a force in plane elasticity, so the solution was found without the point supports. It is
 * valid only if it meets them all the same.
 */
function reviewPointSupports({ setup, loading, displacement: { values } }: PlanePair, error: number): Warning[] {
  const { mesh } = loading;
  const largest = largestMagnitude(values);
  return setup.restraints.idle.flatMap((condition) => {
    const { support, vertex } = condition;
    const misfit = Math.abs(pointMisfit(mesh, loading.loading, values, condition));
    if (misfit <= MET * largest) return [];
    if (misfit > Math.min(LOADED, error / 2) * largest) throw pointSupportError(mesh.part, support, vertex);
    const at = mesh.point(vertex);
    const message = `Support "${support}" is taken to carry no force at ${formatPoint(at)}, which moves by ${formatNumber(misfit, 2)} without it.`;
    return [{ code: 'idle-point-support', message, at }];
  });
}

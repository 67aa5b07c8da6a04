// Connects the plane models to the bounds, and reads the results from a static solution.
import type { BoundedSolution } from '../../../bounds/bounded-solution';
import type { DualSolver } from '../../../bounds/dual-pair';
import { geometryCaveat } from '../../../bounds/geometry';
import type { PairResults } from '../../../dual-analysis/dual-problem';
import type { StiffenerBar } from '../../../fem/triangle-field';
import { DisplacementField } from '../displacement/field';
import { partsOf, type PlaneLoading } from '../problem/loading';
import type { PlaneProblem } from '../problem/setup';
import { planeAdjointLoads } from './adjoint';
import type { PlaneDiscretisations, PlanePair } from './discretisations';
import { StaticEquilibriumField } from './equilibrium-field';
import { intensityAt } from './stress-intensity';
import { openingAt, overlapOf, overloadedInterfaces } from './interfaces';
import { PLANE_MEASURES } from './measures';
import { matchRigidMotion, fixRigidMotion } from './rigid-motion-fit';
import { reviewPointSupports } from './point-supports';
import { appliedBy, checkReactions, reactionsOf } from './reactions';

export function planeSolver(setup: PlaneProblem, models: PlaneDiscretisations): DualSolver<PlaneLoading, PlanePair> {
  return {
    part: setup.problem.part,
    measures: PLANE_MEASURES,
    adjointLoads: planeAdjointLoads(setup, models),
    solve: (loading) => models.solve(setup, loading),
    partsOf,
    caveat: geometryCaveat(models.mesh, setup),
  };
}

export function planeResults(bounded: BoundedSolution<PlaneLoading, PlanePair>): PairResults {
  const { pair, loading } = bounded.primal;
  const { setup, displacementModel, displacement, equilibriumModel, equilibrium } = pair;
  if (setup.rigid.free.length) {
    fixRigidMotion(displacementModel, setup, loading, displacement.values);
    matchRigidMotion(equilibriumModel, equilibrium.sides, displacementModel, displacement.values, setup.rigid);
  }
  const overlap = overlapOf(pair, bounded.error);
  if (overlap) bounded.caveat = 'the faces of a crack pass through each other';
  const reactions = reactionsOf(pair);
  const applied = appliedBy(pair);
  // The check does not apply to loads that the elements represent only approximately, nor to a part without stress,
  // which gives no scale for it.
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
      ...overloadedInterfaces(pair),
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

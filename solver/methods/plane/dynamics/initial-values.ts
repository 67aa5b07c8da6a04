// The static solutions that a transient needs before its first step.
import type { TransientAnalysis } from '../../../../app/analyses/transient/input';
import { combined, responseTo } from '../../../algorithms/dynamics/dynamic-system';
import type { InitialValueProblem } from '../../../algorithms/time-stepping/integrator';
import { combineRightHandSides, type RightHandSide } from '../../../fem/discretisation';
import type { Mesh } from '../../../mesh/mesh';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { regularisingShift, type PlaneDynamicSystem } from './inertia';
import type { LoadHistory } from './load-history';

/**
 * The preloaded state and the influence vectors of the moving supports come from one factorisation. It is not made if
 * neither is needed.
 */
export function initialValueProblem(
  dynamicSystem: PlaneDynamicSystem<{ mesh: Mesh }>,
  setup: PlaneProblem,
  { loadSets, initial, movesSupports }: LoadHistory,
  { damping, isPreloaded }: Pick<TransientAnalysis, 'damping' | 'isPreloaded'>,
): InitialValueProblem {
  const unitLoads = loadSets.units.map((factors) =>
    dynamicSystem.rightHandSide(new MeshLoading(dynamicSystem.model.mesh, setup, loadSets.loadingAt(factors))),
  );
  const problem = { dynamicSystem, unitLoads, damping, initial, influences: [] };
  const hasPreload = isPreloaded && initial.factors.some(Boolean);
  if (!hasPreload && !movesSupports.includes(true)) return problem;
  const shift = regularisingShift(setup);
  const system = combined(dynamicSystem, 1, shift);
  const respond = (loads: RightHandSide): Float64Array => responseTo(dynamicSystem, system, shift, loads);
  const influences = unitLoads.map((loads, set) => (movesSupports[set] ? respond(loads) : undefined));
  const preload = hasPreload
    ? { displacements: respond(combineRightHandSides(unitLoads, initial.factors)), shift }
    : undefined;
  system.release();
  return { ...problem, influences, preload };
}

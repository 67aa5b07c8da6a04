// The static solutions that a transient needs before its first step.
import type { TransientAnalysis } from '../../../../app/model/problem';
import { combined, responseTo } from '../../../algorithms/dynamic-system';
import type { InitialValueProblem } from '../../../algorithms/time-stepping/integrator';
import { combineRightHandSides, type RightHandSide } from '../../../fem/discretisation';
import type { Mesh } from '../../../mesh/mesh';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { slightShift, type PlaneOscillator } from './inertia';
import type { Schedule } from './schedule';

/** One factorisation gives the preload and the supports' influence vectors. Without either, none is made. */
export function initialValueProblem(
  oscillator: PlaneOscillator<{ mesh: Mesh }>,
  setup: PlaneProblem,
  { programme, initial, movesSupports }: Schedule,
  { damping, isPreloaded }: Pick<TransientAnalysis, 'damping' | 'isPreloaded'>,
): InitialValueProblem {
  const excitations = programme.units.map((factors) =>
    oscillator.excitation(new MeshLoading(oscillator.model.mesh, setup, programme.loadingAt(factors))),
  );
  const problem = { oscillator, excitations, damping, initial, influences: [] };
  const hasPreload = isPreloaded && initial.factors.some(Boolean);
  if (!hasPreload && !movesSupports.includes(true)) return problem;
  const shift = slightShift(setup);
  const system = combined(oscillator, 1, shift);
  const respond = (excitation: RightHandSide): Float64Array => responseTo(oscillator, system, shift, excitation);
  const influences = excitations.map((excitation, k) => (movesSupports[k] ? respond(excitation) : undefined));
  const preload = hasPreload
    ? { displacements: respond(combineRightHandSides(excitations, initial.factors)), shift }
    : undefined;
  system.release();
  return { ...problem, influences, preload };
}

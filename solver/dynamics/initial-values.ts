// The static solutions that a transient needs before its first step.
import type { TransientAnalysis } from '../../app/model/problem';
import type { Mesh } from '../mesh/mesh';
import { slightShift, type PlaneOscillator } from '../plane/inertia';
import { MeshLoading } from '../plane/mesh-loading';
import type { Setup } from '../plane/setup';
import type { InitialValueProblem } from './integrator';
import { combined, excitationAt, responseTo, type Excitation } from './oscillator';
import type { Schedule } from './schedule';

/** One factorisation gives the preload and the supports' influence vectors. Without either, none is made. */
export function initialValueProblem(
  oscillator: PlaneOscillator<{ mesh: Mesh }>,
  setup: Setup,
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
  const respond = (excitation: Excitation): Float64Array => responseTo(oscillator, system, shift, excitation);
  const influences = excitations.map((excitation, k) => (movesSupports[k] ? respond(excitation) : undefined));
  const preload = hasPreload
    ? { displacements: respond(excitationAt(excitations, initial.factors)), shift }
    : undefined;
  system.release();
  return { ...problem, influences, preload };
}

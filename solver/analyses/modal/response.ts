// The steady response to loads that vary as cos ωt, by modes with the mode-acceleration correction (Fraeijs de Veubeke,
// Géradin and Huck 1972): the static response, plus the amount by which each mode exceeds its own static part.
//   H = H_static + Σ h_i ( (φ_i·f + ω² φ_i·M w_s) / (λ_i − ω² + 2iζ ω ω_i) − φ_i·f / λ_i ),
// where w_s is the static response to the support movements. With a shift s, the static parts use λ + s and ω² + s.
import type { FrequencyResponse } from '../../../app/analyses/modal/summary';
import { isLinearProbe } from '../../../app/physics/probes';
import type { Probe, Problem } from '../../../app/problem/problem';
import { responseTo } from '../../algorithms/dynamics/dynamic-system';
import type { RightHandSide } from '../../fem/discretisation';
import { addScaled, inner } from '../../linalg/vectors';
import type { PairedMode, Spectrum } from './spectrum';

/** The curve is sampled evenly this many times, which is enough to draw it between the resonances. */
const EVEN_SAMPLES = 300;
/** It is also sampled at these relative distances from each resonance, in units of the damping ratio. */
const NEAR_RESONANCE = [-4, -2, -1, -0.5, 0, 0.5, 1, 2, 4];

/** The response of a free part is unbounded at zero frequency, so its curve starts at its first frequency over this. */
const FREE_START_DIVISOR = 20;
/** Frequencies that differ by less than this share are the same, as at a double root. */
const SAME_FREQUENCY = 1e-9;

/** Returns undefined if there are no loads, or no probe that is linear in the solution. */
export function frequencyResponse(
  spectrum: Spectrum,
  problem: Problem,
  damping: number,
): FrequencyResponse | undefined {
  const { models, systems } = spectrum;
  const { shift, equilibrated, compatible } = models;
  const probes = problem.probes.filter(({ name }) => isLinearProbe(problem.model, problem.model.probes[name]));
  const [first, second] = (probes.length && models.loads()) || [];
  if (!first || !second) return undefined;
  // Inertia relief: the part of the load that only accelerates a free part is ofSupports by the rigid modes.
  const relieved = (
    { forces, prescribed }: RightHandSide,
    momentumOf: (shape: PairedMode) => Float64Array,
  ): RightHandSide => {
    const left = forces.slice();
    for (const shape of spectrum.rigid)
      addScaled(left, 0, -inner(shape.vector, second.forces), momentumOf(shape), 0, left.length);
    return { forces: left, prescribed };
  };
  const quasiStatic = {
    partner: responseTo(
      equilibrated,
      systems[0],
      shift,
      relieved(first, ({ inertia }) => inertia.forces),
    ),
    vector: responseTo(
      compatible,
      systems[1],
      shift,
      relieved(second, ({ momentum }) => momentum),
    ),
  };
  const ofSupports = responseTo(compatible, systems[1], shift, {
    ...second,
    forces: new Float64Array(second.forces.length),
  });
  const shapes = [...spectrum.rigid, ...spectrum.modes];
  const participations = shapes.map(({ vector, momentum }) => [
    inner(vector, second.forces),
    inner(momentum, ofSupports),
  ]);
  const states = [models.stateOf(quasiStatic, true), ...shapes.map((shape) => models.stateOf(shape))];
  const readings = (probe: Probe): number[] => {
    if (probe.type !== 'reaction') return states.map((state) => state.read(probe));
    const { ofForces, ofDisplacements } = models.reactionWeights(probe);
    return [
      inner(ofForces, first.forces) + inner(ofDisplacements, quasiStatic.partner),
      ...shapes.map(({ partner }) => inner(ofDisplacements, partner)),
    ];
  };

  const naturals = spectrum.modes.map(({ value }) => Math.sqrt(value));
  const highest = naturals[naturals.length - 1];
  const omegas = [
    ...Array.from({ length: EVEN_SAMPLES + 1 }, (_, i) => (i * highest) / EVEN_SAMPLES),
    ...naturals.flatMap((natural) => NEAR_RESONANCE.map((away) => natural * (1 + away * damping))),
  ]
    .filter((omega) => omega <= highest && omega >= (spectrum.rigid.length ? naturals[0] / FREE_START_DIVISOR : 0))
    .sort((a, b) => a - b)
    .filter((omega, i, all) => !i || omega > (1 + SAME_FREQUENCY) * all[i - 1]);
  const curves = probes.map((probe) => {
    const [atRest, ...own] = readings(probe);
    const values = omegas.map((omega) =>
      shapes.reduce(
        ([real, imaginary], { value }, i) => {
          const stiff = value - omega ** 2;
          const damped = 2 * damping * omega * Math.sqrt(value);
          const factor =
            (own[i] * (participations[i][0] + (omega ** 2 + shift) * participations[i][1])) /
            (stiff ** 2 + damped ** 2);
          return [
            real + factor * stiff - (value && (own[i] * participations[i][0]) / (value + shift)),
            imaginary - factor * damped,
          ];
        },
        [atRest, 0],
      ),
    );
    const phase = values.map(([real, imaginary]) => (180 / Math.PI) * Math.atan2(imaginary, real));
    return [probe.name, { amplitude: values.map((value) => Math.hypot(...value)), phase }];
  });
  return { damping, frequency: omegas.map((omega) => omega / (2 * Math.PI)), probes: Object.fromEntries(curves) };
}

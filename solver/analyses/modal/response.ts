// The steady response to loads that vary as cos ωt, by modes with the mode-acceleration correction (Fraeijs de Veubeke,
// Géradin and Huck 1972): the static answer, plus what each mode adds to its own static share.
//   H = H_static + Σ h_i ( (φ_i·f + ω² φ_i·M w_s) / (λ_i − ω² + 2iζ ω ω_i) − φ_i·f / λ_i ),
// where w_s is the static answer to the support movements. With a shift s, λ and ω² gain s in the static parts.
import { isLinearProbe } from '../../../app/model/analysis';
import type { Probe, Problem } from '../../../app/model/problem';
import type { FrequencyResponse } from '../../../app/result/modal';
import { responseTo } from '../../algorithms/dynamics/dynamic-system';
import type { RightHandSide } from '../../fem/discretisation';
import { addScaled, inner } from '../../linalg/dense';
import type { Shape, Spectrum } from './spectrum';

const EVEN_SAMPLES = 300;
/** About each resonance, in units of the damping ratio. */
const NEAR_RESONANCE = [-4, -2, -1, -0.5, 0, 0.5, 1, 2, 4];

/** Nothing if there are no loads, or no probes that can be summed. */
export function frequencyResponse(
  spectrum: Spectrum,
  problem: Problem,
  damping: number,
): FrequencyResponse | undefined {
  const { body, systems } = spectrum;
  const { shift, balanced, compatible } = body;
  const probes = problem.probes.filter(({ name }) => isLinearProbe(problem.model, problem.model.probes[name]));
  const [first, second] = (probes.length && body.loads()) || [];
  if (!first || !second) return undefined;
  // What would only accelerate a free part is left to its rigid modes.
  const relieved = (
    { forces, prescribed }: RightHandSide,
    momentumOf: (shape: Shape) => Float64Array,
  ): RightHandSide => {
    const left = forces.slice();
    for (const shape of spectrum.rigid)
      addScaled(left, 0, -inner(shape.vector, second.forces), momentumOf(shape), 0, left.length);
    return { forces: left, prescribed };
  };
  const still = {
    partner: responseTo(
      balanced,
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
  const carried = responseTo(compatible, systems[1], shift, {
    ...second,
    forces: new Float64Array(second.forces.length),
  });
  const shapes = [...spectrum.rigid, ...spectrum.modes];
  const drives = shapes.map(({ vector, momentum }) => [inner(vector, second.forces), inner(momentum, carried)]);
  const states = [body.stateOf(still, true), ...shapes.map((shape) => body.stateOf(shape))];
  const readings = (probe: Probe): number[] => {
    if (probe.type !== 'reaction') return states.map((state) => state.read(probe));
    const { ofForces, ofDisplacements } = body.reactionWeights(probe);
    return [
      inner(ofForces, first.forces) + inner(ofDisplacements, still.partner),
      ...shapes.map(({ partner }) => inner(ofDisplacements, partner)),
    ];
  };

  const naturals = spectrum.modes.map(({ value }) => Math.sqrt(value));
  const highest = naturals[naturals.length - 1];
  const omegas = [
    ...Array.from({ length: EVEN_SAMPLES + 1 }, (_, i) => (i * highest) / EVEN_SAMPLES),
    ...naturals.flatMap((natural) => NEAR_RESONANCE.map((away) => natural * (1 + away * damping))),
  ]
    // A free part has no steady answer at rest.
    .filter((omega) => omega <= highest && omega >= (spectrum.rigid.length ? naturals[0] / 20 : 0))
    .sort((a, b) => a - b)
    .filter((omega, i, all) => !i || omega > (1 + 1e-9) * all[i - 1]);
  const curves = probes.map((probe) => {
    const [atRest, ...own] = readings(probe);
    const values = omegas.map((omega) =>
      shapes.reduce(
        ([real, imaginary], { value }, i) => {
          const stiff = value - omega ** 2;
          const damped = 2 * damping * omega * Math.sqrt(value);
          const push = (own[i] * (drives[i][0] + (omega ** 2 + shift) * drives[i][1])) / (stiff ** 2 + damped ** 2);
          return [
            real + push * stiff - (value && (own[i] * drives[i][0]) / (value + shift)),
            imaginary - push * damped,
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

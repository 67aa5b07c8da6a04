// The steady response to loads that vary as cos ωt, by modes with the mode-acceleration correction (Fraeijs de Veubeke,
// Géradin and Huck 1972): the static response, plus the amount by which each mode exceeds its own static part.
//   H = H_static(f) + ω² H_static(M w_s) + Σ h_i (φ_i·f + ω² φ_i·M w_s) (1 / (λ_i − ω² + 2iζ ω ω_i) − 1 / λ_i),
// where w_s is the static response to the support movements. The second term keeps the mass of the omitted modes.
// With a shift s, the static parts use λ + s and ω² + s.
import type { FrequencyResponse } from '../../../app/analyses/modal/summary';
import { isLinearProbe } from '../../../app/physics/probes';
import type { Probe, Problem } from '../../../app/problem/problem';
import { massTimes, responseTo } from '../../algorithms/dynamics/dynamic-system';
import type { Inertia, ModalVectors } from '../../contracts/modal';
import type { Both } from '../../fem/both';
import type { RightHandSide } from '../../fem/discretisation';
import { addScaled, inner, linearCombination } from '../../linalg/vectors';
import type { PairedMode, Spectrum } from './spectrum';

/**
 * The number of equal intervals at which the curve is sampled. It is enough to draw the curve between the resonances.
 */
const EVEN_SAMPLES = 300;
/** It is also sampled at these relative distances from each resonance, in units of the damping ratio. */
const NEAR_RESONANCE = [-4, -2, -1, -0.5, 0, 0.5, 1, 2, 4];

/**
 * The response of a free part is unbounded at zero frequency, so its curve starts at f₁ / FREE_START_DIVISOR, where f₁
 * is its first natural frequency.
 */
const FREE_START_DIVISOR = 20;
/** Frequencies that differ by less than this fraction count as equal, as at a double eigenvalue. */
const SAME_FREQUENCY = 1e-9;

const wholeOf = ({ forces, particularForces }: Inertia): Float64Array =>
  linearCombination([forces, particularForces], [1, 1]);

/**
 * The static response of both models. Inertia relief subtracts the part of the load that only accelerates a free part,
 * because the rigid modes carry it.
 */
function staticResponse({ models, systems, rigid }: Spectrum, loads: Both<RightHandSide>): ModalVectors {
  const relieved = (
    { forces, prescribed }: RightHandSide,
    momentumOf: (shape: PairedMode) => Float64Array,
  ): RightHandSide => {
    const remaining = forces.slice();
    for (const shape of rigid)
      addScaled(remaining, 0, -inner(shape.vector, loads[1].forces), momentumOf(shape), 0, remaining.length);
    return { forces: remaining, prescribed };
  };
  return {
    partner: responseTo(
      models.equilibrated,
      systems[0],
      models.shift,
      relieved(loads[0], ({ inertia }) => inertia.forces),
    ),
    vector: responseTo(
      models.compatible,
      systems[1],
      models.shift,
      relieved(loads[1], ({ momentum }) => momentum),
    ),
  };
}

const withFixedSupports = (forces: Float64Array): RightHandSide => ({
  forces,
  prescribed: new Float64Array(forces.length),
});

/** Returns undefined if there are no loads, or no probe that is linear in the solution. */
export function frequencyResponse(
  spectrum: Spectrum,
  problem: Problem,
  damping: number,
): FrequencyResponse | undefined {
  const { models, systems } = spectrum;
  const { shift, compatible } = models;
  const probes = problem.probes.filter(({ name }) => isLinearProbe(problem.model, problem.model.probes[name]));
  const [equilibriumLoads, displacementLoads] = (probes.length && models.loads()) || [];
  if (!equilibriumLoads || !displacementLoads) return undefined;
  const quasiStatic = staticResponse(spectrum, [equilibriumLoads, displacementLoads]);
  const supportResponse = responseTo(compatible, systems[1], shift, {
    ...displacementLoads,
    forces: new Float64Array(displacementLoads.forces.length),
  });
  const supportInertia = wholeOf(models.inertiaOf(supportResponse, false));
  const inertial = staticResponse(spectrum, [
    withFixedSupports(supportInertia),
    withFixedSupports(massTimes(compatible, supportResponse)),
  ]);
  const shapes = [...spectrum.rigid, ...spectrum.modes];
  const participations = shapes.map(({ vector, momentum }) => [
    inner(vector, displacementLoads.forces),
    inner(momentum, supportResponse),
  ]);
  const states = [models.stateOf(quasiStatic, true), ...[inertial, ...shapes].map((each) => models.stateOf(each))];
  const readings = (probe: Probe): number[] => {
    if (probe.type !== 'reaction') return states.map((state) => state.read(probe));
    const { ofForces, ofDisplacements } = models.reactionWeights(probe);
    return [
      inner(ofForces, equilibriumLoads.forces) + inner(ofDisplacements, quasiStatic.partner),
      inner(ofForces, supportInertia) + inner(ofDisplacements, inertial.partner),
      ...shapes.map(
        ({ partner, value, inertia }) => value * inner(ofForces, wholeOf(inertia)) + inner(ofDisplacements, partner),
      ),
    ];
  };

  const naturalOmegas = spectrum.modes.map(({ value }) => Math.sqrt(value));
  const highest = naturalOmegas[naturalOmegas.length - 1];
  const omegas = [
    ...Array.from({ length: EVEN_SAMPLES + 1 }, (_, i) => (i * highest) / EVEN_SAMPLES),
    ...naturalOmegas.flatMap((naturalOmega) => NEAR_RESONANCE.map((offset) => naturalOmega * (1 + offset * damping))),
  ]
    .filter((omega) => omega <= highest && omega >= (spectrum.rigid.length ? naturalOmegas[0] / FREE_START_DIVISOR : 0))
    .sort((a, b) => a - b)
    .filter((omega, i, all) => !i || omega > (1 + SAME_FREQUENCY) * all[i - 1]);
  const curves = probes.map((probe) => {
    const [staticValue, inertialValue, ...modalValues] = readings(probe);
    const values = omegas.map((omega) =>
      shapes.reduce(
        ([real, imaginary], { value }, i) => {
          const realPart = value - omega ** 2;
          const imaginaryPart = 2 * damping * omega * Math.sqrt(value);
          const force = modalValues[i] * (participations[i][0] + (omega ** 2 + shift) * participations[i][1]);
          const factor = force / (realPart ** 2 + imaginaryPart ** 2);
          return [real + factor * realPart - (value && force / (value + shift)), imaginary - factor * imaginaryPart];
        },
        [staticValue + (omega ** 2 + shift) * inertialValue, 0],
      ),
    );
    const phase = values.map(([real, imaginary]) => (180 / Math.PI) * Math.atan2(imaginary, real));
    return [probe.name, { amplitude: values.map((value) => Math.hypot(...value)), phase }];
  });
  return { damping, frequency: omegas.map((omega) => omega / (2 * Math.PI)), probes: Object.fromEntries(curves) };
}

// The range of each natural frequency. Where a bound could not be proved, an estimate takes its place.
import type { Frequency } from '../../../app/analyses/modal/summary';
import type { Pass } from '../../../app/result/summary';
import type { AnyMesh } from '../../adaptivity/meshing';
import { largestMagnitude } from '../../linalg/vectors';
import type { Bounds, SpectrumBounds } from './frequency-bounds';
import type { Mode, Spectrum } from './spectrum';

const hertz = (eigenvalue: number): number => Math.sqrt(eigenvalue) / (2 * Math.PI);

/** Widens the bounds on an eigenvalue for the errors of quadrature, which are in proportion to its error. */
function widened({ lower, upper }: Bounds, { value, error }: Mode, quadrature: number): Bounds {
  const margin = quadrature * (upper && lower ? upper - lower : value * error ** 2);
  return { lower: lower && Math.max(0, lower - margin), upper: upper && upper + margin };
}

export function frequenciesOf(spectrum: Spectrum, { bounds, caveat }: SpectrumBounds): Frequency[] {
  const equilibrated = spectrum.equilibriumValues();
  let highestLower = 0;
  return spectrum.modes.map((mode, index) => {
    const { value, rounding, error } = mode;
    const proved = widened(bounds[index], mode, spectrum.models.quadrature);
    // A lower bound on one mode holds for all later ones too.
    if (proved.lower !== undefined) proved.lower = highestLower = Math.max(highestLower, proved.lower);
    // To first order, the relative error of the eigenvalue is at most the squared relative distance between the stresses.
    const estimate = Math.min(equilibrated[index], Math.max(0, value * (1 - error ** 2) - rounding));
    const lower = hertz(proved.lower ?? estimate);
    const upper = hertz(proved.upper ?? value + rounding);
    const guaranteed = proved.lower !== undefined && proved.upper !== undefined;
    return {
      value: (upper + lower) / 2,
      uncertainty: (upper - lower) / 2,
      guaranteed,
      lower,
      upper,
      isUpperGuaranteed: proved.upper !== undefined,
      equilibrium: hertz(equilibrated[index]),
      ...(!guaranteed && { reason: caveat }),
    };
  });
}

/** A pass reports an estimated range of the first frequency, and the largest error of any mode. */
export function passOf({ modes, unknowns }: Spectrum, mesh: AnyMesh): Pass {
  const upper = hertz(modes[0].value);
  return {
    elements: mesh.elementCount,
    unknowns,
    error: largestMagnitude(modes.map(({ error }) => error)),
    lower: upper * Math.sqrt(Math.max(0, 1 - modes[0].error ** 2)),
    upper,
  };
}

// The range of each natural frequency. Where a bound could not be proved, an estimate takes its place.
import type { Frequency } from '../../../app/analyses/modal/summary';
import type { Pass } from '../../../app/result/summary';
import type { AnyMesh } from '../../adaptivity/meshing';
import { largestMagnitude } from '../../linalg/vectors';
import type { SpectrumBounds } from './frequency-bounds';
import type { Spectrum } from './spectrum';

const hertz = (eigenvalue: number): number => Math.sqrt(eigenvalue) / (2 * Math.PI);

export function frequenciesOf(spectrum: Spectrum, { bounds, caveat }: SpectrumBounds): Frequency[] {
  const equilibrated = spectrum.equilibriumValues();
  return spectrum.modes.map(({ value, rounding, error }, index) => {
    const proved = bounds[index];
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

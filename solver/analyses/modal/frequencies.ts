// The range of each natural frequency. The displacement model gives an upper bound; the lower end is an estimate.
import type { Frequency } from '../../../app/analyses/modal/summary';
import type { Pass } from '../../../app/result/summary';
import type { AnyMesh } from '../../adaptivity/meshing';
import { largestMagnitude } from '../../linalg/vectors';
import type { Spectrum, Mode } from './spectrum';

const hertz = (eigenvalue: number): number => Math.sqrt(eigenvalue) / (2 * Math.PI);

/** `equilibrated` is the equilibrium model's eigenvalue, and `caveat` says why the upper bound is not guaranteed. */
export function frequencyOf({ value, rounding, error }: Mode, equilibrated: number, caveat?: string): Frequency {
  const upper = hertz(value + rounding);
  const equilibrium = hertz(equilibrated);
  // To first order, the relative error of the eigenvalue is at most the squared relative distance between the stresses.
  const low = Math.min(equilibrium, hertz(Math.max(0, value * (1 - error ** 2) - rounding)));
  return {
    value: (upper + low) / 2,
    uncertainty: (upper - low) / 2,
    guaranteed: false,
    upper,
    isUpperGuaranteed: !caveat,
    equilibrium,
    ...(caveat && { reason: caveat }),
  };
}

/** A pass reports the range of the first frequency, and the largest error of any mode. */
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

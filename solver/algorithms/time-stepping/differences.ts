// The velocity and the acceleration of a support, as central differences of its displacements g at the steps:
//   ġ = (g₊ − g₋) / (2 Δt),   g̈ = (g₊ − 2 g + g₋) / Δt².
// They are accurate to second order. They turn a jump in velocity into an impulse of the right size, which acts at the
// one or two steps nearest to it.
import { InputError } from '../../../app/errors';

/** Returns the estimate with the smaller magnitude, or zero if the signs of the two differ. */
function minmod(a: number, b: number): number {
  if (a * b <= 0) return 0;
  return Math.abs(a) < Math.abs(b) ? a : b;
}

/** `sample(k)` is the displacement k steps from now. `isLast` says that the next step lies beyond the duration. */
export function centralDifferences(
  sample: (offset: number) => number,
  step: number,
  isLast: boolean,
): { velocity: number; acceleration: number } {
  const secondDifferenceAt = (offset: number): number => sample(offset + 1) - 2 * sample(offset) + sample(offset - 1);
  const secondDifference = isLast ? lastSecondDifference(secondDifferenceAt) : secondDifferenceAt(0);
  return {
    velocity: (sample(0) - sample(-1) + secondDifference / 2) / step,
    acceleration: secondDifference / step ** 2,
  };
}

/**
 * What a support does after the end of the run must not affect the results. For example, a ramp that ends with the run
 * must not cause an impulse. So the last second difference is limited by one that is extrapolated from earlier steps.
 * Where the movement is smooth, the two agree to second order.
 */
function lastSecondDifference(secondDifferenceAt: (offset: number) => number): number {
  const extrapolated = 2 * secondDifferenceAt(-1) - secondDifferenceAt(-2);
  try {
    return minmod(secondDifferenceAt(0), extrapolated);
  } catch (error) {
    // An expression need not have a value after the duration.
    if (error instanceof InputError) return extrapolated;
    throw error;
  }
}

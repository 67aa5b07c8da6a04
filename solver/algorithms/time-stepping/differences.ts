// The velocity and the acceleration of a support, as central differences of its displacements at the steps. These are of
// second order, and they turn a kink into an impulse of the right size at the one or two steps beside it.
import { InputError } from '../../../app/errors';

/** Of two estimates, the smaller; or zero if their signs differ. */
const minmod = (a: number, b: number): number => (a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b);

/** `sample(k)` is the displacement k steps from now. `isLast` says that the next step lies beyond the duration. */
export function centralDifferences(
  sample: (offset: number) => number,
  step: number,
  isLast: boolean,
): { velocity: number; acceleration: number } {
  const secondAt = (offset: number): number => sample(offset + 1) - 2 * sample(offset) + sample(offset - 1);
  const second = isLast ? lastSecondDifference(secondAt) : secondAt(0);
  return { velocity: (sample(0) - sample(-1) + second / 2) / step, acceleration: second / step ** 2 };
}

/**
 * What a support does after the duration must not show: a ramp that ends with the run has no kink in it. So the value
 * from beyond is limited by one extrapolated from before. Where the movement is smooth, the two agree to second order.
 */
function lastSecondDifference(secondAt: (offset: number) => number): number {
  const extrapolated = 2 * secondAt(-1) - secondAt(-2);
  try {
    return minmod(secondAt(0), extrapolated);
  } catch (error) {
    // An expression need not have a value after the duration.
    if (error instanceof InputError) return extrapolated;
    throw error;
  }
}

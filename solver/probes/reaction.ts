import type { Problem } from '../../app/problem/problem';
import type { Quantity } from '../../app/result/summary';
import { estimate } from './uncertainty';

/**
 * Estimates one of the `components` of a reaction for which no error bounds are available. It may be near zero, so its
 * error is taken relative to the whole force. `error` is the solution's relative error in the energy norm.
 */
export function estimateReaction(
  { physics, part }: Problem,
  components: readonly number[],
  component: string,
  error: number,
): Quantity {
  const index = physics.resultants.findIndex(({ key }) => key === component);
  const isMoment = (i: number): boolean => physics.resultants[i].measure === 'moment';
  const force = Math.hypot(...components.filter((_, i) => !isMoment(i)));
  const value = components[index] ?? 0;
  return estimate(value, error * Math.max(Math.abs(value), force * (isMoment(index) ? part.size : 1)));
}

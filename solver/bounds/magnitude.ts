// The length of a vector whose components are known only within ranges. The vector lies in a box, so its length is
// between the distances from the origin to the nearest point and to the farthest corner of that box.
import type { Quantity } from '../../app/result/summary';

/** The result has bounds only if every component has them, and is guaranteed only if every component is. */
export function magnitudeOf(components: readonly Quantity[]): Quantity {
  const ranges = components.map(
    ({ value, uncertainty = 0, lower = value - uncertainty, upper = value + uncertainty }) => ({
      nearest: Math.max(lower, -upper, 0),
      farthest: Math.max(upper, -lower),
    }),
  );
  const value = Math.hypot(...components.map((component) => component.value));
  const lower = Math.hypot(...ranges.map(({ nearest }) => nearest));
  const upper = Math.hypot(...ranges.map(({ farthest }) => farthest));
  const unbounded = components.find((component) => component.lower === undefined);
  const reason = unbounded?.reason ?? components.find((component) => component.reason)?.reason;
  return {
    value,
    ...(unbounded ? { uncertainty: Math.max(upper - value, value - lower) } : { lower, upper }),
    guaranteed: components.every(({ guaranteed }) => guaranteed),
    ...(reason && { reason }),
  };
}

import type { Quantity } from './summary';

/**
 * A field at one point, read from the finite-element solution. It is an estimate, but not a bound: the exact value is
 * expected within `uncertainty` of `value`. If `singular` is set, the exact value is infinite or has no single limit,
 * and these numbers reflect only the mesh. `reason` is present if there is more to know, for example that the point is
 * near a singular point or that the field jumps there.
 */
export interface PointValue extends Quantity {
  uncertainty: number;
  /** Where the field was read. A point that misses the part only by rounding is moved onto its boundary. */
  at: [number, number];
  /** The equilibrium model's value in one element. Where elements meet, `value` is their mean and can differ. */
  equilibrium: number;
  /** The value by the displacement model. It is absent if the analysis solves only one model. */
  displacement?: number;
}

export function addReason(value: PointValue, reason: string): void {
  value.reason = value.reason ? `${value.reason}; ${reason}` : reason;
}

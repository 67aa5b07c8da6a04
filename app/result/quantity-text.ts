// Quantities as text, with only the digits that are significant, given their bounds or their uncertainty.
import { exponentOf, formatNumber, MAX_DIGITS, toPlace, UNDERFLOW } from '../format';
import type { Quantity } from './summary';

export interface QuantityText {
  value: string;
  /** The text `a to b` or `± u`. It is empty if the quantity has no range. */
  range: string;
  status: 'guaranteed' | 'estimated' | 'singular';
}

/** A peak smaller than this fraction of its range is noise, and is printed as 0. */
const NEGLIGIBLE_PEAK = 0.01;

/**
 * The relative amount by which a peak may be rounded towards a less severe value, so that 100.001 is not printed as
 * 101.
 */
const HARMLESS_ROUNDING = 1e-4;

/**
 * Formats a quantity with only the digits that are significant, given its range. Bounds are rounded outwards, so they
 * remain bounds. If `worse` is 1 or −1, the value is rounded up or down, so that a peak or a safety factor never looks
 * safer than it is.
 */
export function formatQuantity(quantity: Quantity, worse = 0): QuantityText {
  const { value, lower, upper, uncertainty = 0 } = quantity;
  if (quantity.singular) return { value: 'unbounded', range: '', status: 'singular' };
  const status = quantity.guaranteed ? 'guaranteed' : 'estimated';
  const bounded = lower !== undefined && upper !== undefined;
  const width = bounded ? upper - lower : 2 * uncertainty;
  if (!(width > UNDERFLOW)) return { value: formatNumber(value, 6), range: '', status };
  const finest = value === 0 ? -Infinity : exponentOf(value) - MAX_DIGITS + 4;
  // A peak keeps at least one digit however uncertain it is, unless it is negligible compared with its uncertainty.
  const isPeak = worse !== 0 && Math.abs(value) > NEGLIGIBLE_PEAK * width;
  const place = Math.min(Math.max(exponentOf(width), finest), isPeak ? exponentOf(value) : Infinity);
  const rangePlace = Math.max(exponentOf(width) - 1, finest);
  const nearest = toPlace(value, place);
  const isUnderstated = isPeak && worse * (value - Number(nearest)) > HARMLESS_ROUNDING * Math.abs(value);
  const text = isUnderstated ? toPlace(value, place, worse > 0 ? Math.ceil : Math.floor) : nearest;
  if (bounded) {
    const range = `${toPlace(lower, rangePlace, Math.floor)} to ${toPlace(upper, rangePlace, Math.ceil)}`;
    return { value: text, range, status };
  }
  // A reader applies the range to the rounded value, so the range must include the rounding error too.
  return { value: text, range: `± ${toPlace(uncertainty + Math.abs(Number(text) - value), place, Math.ceil)}`, status };
}

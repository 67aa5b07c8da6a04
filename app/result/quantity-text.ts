// Quantities as text, with only the digits that their bounds or their uncertainty support.
import { exponentOf, formatNumber, MOST_DIGITS, toPlace } from '../format';
import type { Quantity } from './summary';

export interface QuantityText {
  value: string;
  /** `a to b`, or `± u`; empty when there is nothing to say. */
  range: string;
  status: 'guaranteed' | 'estimated' | 'singular';
}

/**
 * A quantity with only the digits that its range supports. Bounds are rounded outwards, so they stay bounds. With a
 * `worse` of 1 or −1 the value is rounded up or down, so that a peak or a safety factor never reads milder than it is.
 */
export function formatQuantity(quantity: Quantity, worse = 0): QuantityText {
  const { value, lower, upper, uncertainty = 0 } = quantity;
  if (quantity.singular) return { value: 'unbounded', range: '', status: 'singular' };
  const status = quantity.guaranteed ? 'guaranteed' : 'estimated';
  const bounded = lower !== undefined && upper !== undefined;
  const width = bounded ? upper - lower : 2 * uncertainty;
  if (!(width > 1e-290)) return { value: formatNumber(value, 6), range: '', status };
  const finest = value === 0 ? -Infinity : exponentOf(value) - MOST_DIGITS + 4;
  // However uncertain a peak is, it keeps a digit, unless it is only noise beside its uncertainty.
  const isPeak = worse !== 0 && Math.abs(value) > 0.01 * width;
  const place = Math.min(Math.max(exponentOf(width), finest), isPeak ? exponentOf(value) : Infinity);
  const rangePlace = Math.max(exponentOf(width) - 1, finest);
  const nearest = toPlace(value, place);
  const isMilder = isPeak && worse * (value - Number(nearest)) > 1e-4 * Math.abs(value);
  const text = isMilder ? toPlace(value, place, worse > 0 ? Math.ceil : Math.floor) : nearest;
  if (bounded) {
    const range = `${toPlace(lower, rangePlace, Math.floor)} to ${toPlace(upper, rangePlace, Math.ceil)}`;
    return { value: text, range, status };
  }
  // The range is read about the rounded value, so it must take in the rounding too.
  return { value: text, range: `± ${toPlace(uncertainty + Math.abs(Number(text) - value), place, Math.ceil)}`, status };
}

/** Rounded up, to a digit finer than the uncertainty. */
export function formatUpperBound(bound: number, uncertainty = 0): string {
  return toPlace(bound, Math.max(exponentOf(2 * uncertainty) - 1, exponentOf(bound) - MOST_DIGITS + 4), Math.ceil);
}

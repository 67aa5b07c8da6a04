import type { Quantity } from './summary';

const MOST_DIGITS = 12;

function exponentOf(value: number): number {
  return Math.floor(Math.log10(Math.abs(value)) + 1e-12);
}

/** `value` down to the decimal place 10^place, in scientific form when it is very large or very small. */
function toPlace(value: number, place: number, round: (value: number) => number = Math.round): string {
  const rounded = round(Number((value / 10 ** place).toPrecision(15))) * 10 ** place;
  if (rounded === 0) return '0';
  const exponent = exponentOf(rounded);
  if (exponent >= 7 || exponent < -4) return rounded.toExponential(Math.max(0, exponent - place)).replace('e+', 'e');
  return rounded.toFixed(Math.max(0, -place));
}

/** A number to so many significant digits, without trailing zeros. Every number that a user reads comes from here. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '-∞';
  if (Math.abs(value) < 1e-290) return '0';
  return toPlace(value, exponentOf(value) - digits + 1).replace(/(\.\d*?[1-9])0+(?=e|$)|\.0+(?=e|$)/, '$1');
}

/** A number on a scale, to the resolution that `scale` has at so many digits; rounding noise beside it becomes 0. */
export function formatOnScale(value: number, scale: number, digits = 4): string {
  if (!(scale > 0) || value === 0) return formatNumber(value, digits);
  const kept = exponentOf(value) - exponentOf(scale) + digits;
  return kept < 1 ? '0' : formatNumber(value, Math.min(kept, MOST_DIGITS));
}

/** The least of 1, 2 or 5 times a power of ten that is no less than `least`. */
export function roundStep(least: number): number {
  const exponent = Math.floor(Math.log10(least));
  return Number(`${[1, 2, 5].find((factor) => factor * 10 ** exponent >= least) ?? 10}e${exponent}`);
}

export function formatPoint([x, y]: readonly [number, number]): string {
  const scale = Math.max(Math.abs(x), Math.abs(y));
  return `(${formatOnScale(x, scale, 6)}, ${formatOnScale(y, scale, 6)})`;
}

/** A relative error, rounded up so that it never looks better than it is. */
export function formatPercent(fraction: number): string {
  if (fraction < 1e-12) return '0 %';
  const percent = 100 * fraction;
  const place = exponentOf(percent) - 1;
  return `${formatNumber(Number(toPlace(percent, place, Math.ceil)), 2)} %`;
}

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

/** `toLocaleString` would load the locale data, which takes longer than a small solve. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

import { unitSymbol, type Measure, type UnitSystem } from './units';

/** Digits beyond this many are rounding noise in a computed result. */
export const MAX_DIGITS = 12;

/** A smaller number is printed as 0, because the powers of ten that are needed to round it would underflow. */
export const UNDERFLOW = 1e-290;

/** A margin that is added to log10(x), so that x = 999.9999999999999, for example, counts as 1000. */
const LOGARITHM_MARGIN = 1e-12;

/** A number whose first digit is outside this range of powers of ten is written with an exponent. */
const MIN_PLAIN_EXPONENT = -4;
const MAX_PLAIN_EXPONENT = 6;

/** The power of ten of the first digit. */
export function exponentOf(value: number): number {
  return Math.floor(Math.log10(Math.abs(value)) + LOGARITHM_MARGIN);
}

/** Rounds `value` to the decimal place 10^place. A very large or very small number is written with an exponent. */
export function toPlace(value: number, place: number, round: (value: number) => number = Math.round): string {
  const rounded = round(Number((value / 10 ** place).toPrecision(15))) * 10 ** place;
  if (rounded === 0) return '0';
  const exponent = exponentOf(rounded);
  if (exponent > MAX_PLAIN_EXPONENT || exponent < MIN_PLAIN_EXPONENT)
    return rounded.toExponential(Math.max(0, exponent - place)).replace('e+', 'e');
  return rounded.toFixed(Math.max(0, -place));
}

/**
 * Rounds a number to `digits` significant digits, without trailing zeros. Every number that a user reads is formatted
 * here.
 */
export function formatNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return '–';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  if (Math.abs(value) < UNDERFLOW) return '0';
  return toPlace(value, exponentOf(value) - digits + 1).replace(/(\.\d*?[1-9])0+(?=e|$)|\.0+(?=e|$)/, '$1');
}

/**
 * Rounds a number to the same decimal place as `scale` would have with `digits` significant digits. Rounding noise far
 * below the scale therefore becomes 0.
 */
export function formatOnScale(value: number, scale: number, digits = 4): string {
  if (!(scale > 0) || value === 0) return formatNumber(value, digits);
  const kept = exponentOf(value) - exponentOf(scale) + digits;
  return kept < 1 ? '0' : formatNumber(value, Math.min(kept, MAX_DIGITS));
}

/** The smallest number that is at least `least` and is 1, 2 or 5 times a power of ten. */
export function roundStep(least: number): number {
  const exponent = Math.floor(Math.log10(least));
  return Number(`${[1, 2, 5].find((factor) => factor * 10 ** exponent >= least) ?? 10}e${exponent}`);
}

export function formatPoint([x, y]: readonly [number, number]): string {
  const scale = Math.max(Math.abs(x), Math.abs(y));
  return `(${formatOnScale(x, scale, 6)}, ${formatOnScale(y, scale, 6)})`;
}

/** A relative error below this is only rounding error. It prints as zero, and a logarithmic chart goes no lower. */
export const NEGLIGIBLE_ERROR = 1e-12;

/** A relative error, rounded up so that it never looks better than it is. */
export function formatPercent(fraction: number): string {
  if (fraction < NEGLIGIBLE_ERROR) return '0 %';
  const percent = 100 * fraction;
  const place = exponentOf(percent) - 1;
  return `${formatNumber(Number(toPlace(percent, place, Math.ceil)), 2)} %`;
}

/** Groups the digits in threes. `toLocaleString` would load the locale data, which takes longer than a small solve. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export const headingOf = ({ name, unit }: { name: string; unit: string }): string =>
  unit ? `${name} (${unit})` : name;

export const withUnit = ({ units }: { units: UnitSystem }, name: string, measure: Measure): string =>
  headingOf({ name, unit: unitSymbol(units, measure) });

/** An input value with its unit. An angle is given in radians and shown in degrees. */
export function formatAmount(units: UnitSystem, amount: number, measure: Measure): string {
  if (measure === 'angle') return `${formatNumber((180 * amount) / Math.PI, 6)}°`;
  return `${formatNumber(amount, 6)} ${unitSymbol(units, measure)}`.trim();
}

/** The number of items that an abridged list shows. More would fill too many lines of a table cell. */
const MAX_LISTED_ITEMS = 12;

/** The items, separated by commas. The end of a long list is replaced by a count. */
export const abridgedList = (items: readonly string[]): string =>
  items.length > MAX_LISTED_ITEMS + 1
    ? `${items.slice(0, MAX_LISTED_ITEMS).join(', ')} and ${items.length - MAX_LISTED_ITEMS} more`
    : items.join(', ');

/** Joins the remarks that are present with semicolons. */
export const joinRemarks = (...remarks: (string | false | undefined)[]): string => remarks.filter(Boolean).join('; ');

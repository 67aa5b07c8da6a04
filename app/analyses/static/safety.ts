// What a summary says of the part's strength, in the same words wherever it is shown.
import { formatQuantity } from '../../result/quantity-text';
import { regularOf } from '../../result/summary';
import type { SafetyFactor, Summary } from './summary';

/**
 * The summaries over which the envelope is taken, with their names: the combinations if there are any, and otherwise
 * the cases.
 */
export const envelopedSummaries = ({ cases = {}, combinations = {} }: Summary): [string, Summary][] =>
  Object.entries(Object.keys(combinations).length ? combinations : cases);

/**
 * The lowest safety factor of all scenarios that are checked. If there are no combinations, all loads together are
 * checked as well as each case.
 */
export function leastSafety(summary: Summary): { factor: SafetyFactor; from?: string } | undefined {
  const over = envelopedSummaries(summary);
  if (!Object.keys(summary.combinations ?? {}).length) over.push([over.length ? 'all loads together' : '', summary]);
  return over
    .flatMap(([from, { safety }]) => (safety ? { factor: regularOf(safety), ...(from && { from }) } : []))
    .sort((a, b) => a.factor.value - b.factor.value)
    .at(0);
}

/** A factor within this of 1 is taken as 1, so that rounding cannot fail a part that is loaded exactly to yield. */
const VALUE_ROUNDING = 1e-9;
/**
 * The same allowance for the lower end of the range. It is wider, since an exact result still has a small uncertainty.
 */
const RANGE_ROUNDING = 1e-6;

/** A safety factor fails if it is below 1, and is marginal if its range of uncertainty reaches below 1. */
export function standingOf({ value, uncertainty = 0 }: SafetyFactor): 'failing' | 'marginal' | undefined {
  if (value < 1 - VALUE_ROUNDING) return 'failing';
  return value - uncertainty < 1 - RANGE_ROUNDING ? 'marginal' : undefined;
}

const WORDS = { failing: 'FAILS', marginal: 'MAY FAIL' };

/** Says in a word and in a sentence that the part yields or may yield. Returns undefined if it does not. */
export function yieldFailureOf(summary: Summary): { word: string; sentence: string } | undefined {
  const least = leastSafety(summary);
  const standing = least && standingOf(least.factor);
  if (!least || !standing) return undefined;
  const { value, range } = formatQuantity(least.factor, -1);
  const word = WORDS[standing];
  const figure = standing === 'failing' ? value : `${value} ${range}`;
  return {
    word,
    sentence: `${word}: the safety factor against yield is ${figure}${least.from ? ` under ${least.from}` : ''}`,
  };
}

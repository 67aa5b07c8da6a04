// The check of a static result against yield. All outputs take their wording from here.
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
export function lowestSafetyFactor(summary: Summary): { factor: SafetyFactor; from?: string } | undefined {
  const checked = envelopedSummaries(summary);
  if (!Object.keys(summary.combinations ?? {}).length)
    checked.push([checked.length ? 'all loads together' : '', summary]);
  return checked
    .flatMap(([from, { safety }]) => (safety ? { factor: regularOf(safety), ...(from && { from }) } : []))
    .sort((a, b) => a.factor.value - b.factor.value)
    .at(0);
}

/**
 * A safety factor fails only below 1 − this tolerance, so that a part loaded exactly to yield does not fail through
 * rounding error.
 */
const VALUE_ROUNDING = 1e-9;
/**
 * The same tolerance for the lower end of the range. It is larger, since an exact result still has a small uncertainty.
 */
const RANGE_ROUNDING = 1e-6;

/** A safety factor fails if it is below 1, and is marginal if its range of uncertainty reaches below 1. */
export function safetyStatusOf({ value, uncertainty = 0 }: SafetyFactor): 'failing' | 'marginal' | undefined {
  if (value < 1 - VALUE_ROUNDING) return 'failing';
  return value - uncertainty < 1 - RANGE_ROUNDING ? 'marginal' : undefined;
}

const WORDS = { failing: 'FAILS', marginal: 'MAY FAIL' };

/** A short label and a sentence that say that the part yields or may yield. Returns undefined otherwise. */
export function yieldFailureOf(summary: Summary): { word: string; sentence: string } | undefined {
  const least = lowestSafetyFactor(summary);
  const status = least && safetyStatusOf(least.factor);
  if (!least || !status) return undefined;
  const { value, range } = formatQuantity(least.factor, -1);
  const word = WORDS[status];
  const figure = status === 'failing' ? value : `${value} ${range}`;
  return {
    word,
    sentence: `${word}: the safety factor against yield is ${figure}${least.from ? ` under ${least.from}` : ''}`,
  };
}

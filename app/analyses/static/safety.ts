// What a summary says of the part's strength, in the same words wherever it is shown.
import { formatQuantity } from '../../result/quantity-text';
import { regularOf } from '../../result/summary';
import type { SafetyFactor, Summary } from './summary';

/** The summaries that an envelope is over, by name: the combinations, or failing those the cases. */
export const envelopedSummaries = ({ cases = {}, combinations = {} }: Summary): [string, Summary][] =>
  Object.entries(Object.keys(combinations).length ? combinations : cases);

/** The least factor of all that the model is checked for. Cases that no combination scales also act all together. */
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
/** The same allowance for the lower end of the range. It is wider, since an exact result still has a small uncertainty. */
const RANGE_ROUNDING = 1e-6;

/** A safety factor fails if it is below 1, and is marginal if its range of uncertainty reaches below 1. */
export function standingOf({ value, uncertainty = 0 }: SafetyFactor): 'failing' | 'marginal' | undefined {
  if (value < 1 - VALUE_ROUNDING) return 'failing';
  return value - uncertainty < 1 - RANGE_ROUNDING ? 'marginal' : undefined;
}

const WORDS = { failing: 'FAILS', marginal: 'MAY FAIL' };

/** In a word and in a sentence, that the part yields or may. */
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

// What a summary says of the part's strength, in the same words wherever it is shown.
import { formatQuantity } from './format';
import { isStatic, type AnySummary } from './stepped';
import { regularOf, type SafetyFactor, type Summary } from './summary';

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

/** A factor fails below 1, and is marginal if its uncertainty reaches below that. */
export function standingOf({ value, uncertainty = 0 }: SafetyFactor): 'failing' | 'marginal' | undefined {
  if (value < 1 - 1e-9) return 'failing';
  return value - uncertainty < 1 - 1e-6 ? 'marginal' : undefined;
}

const WORDS = { failing: 'FAILS', marginal: 'MAY FAIL' };

/** In a word and in a sentence, that the part yields or may. */
export function failureOf(summary: AnySummary): { word: string; sentence: string } | undefined {
  const least = isStatic(summary) ? leastSafety(summary) : undefined;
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

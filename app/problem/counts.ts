// Limits on the size of a model. Checking a larger model would take longer than a user will wait.
import { errorAt } from '../errors';
import { formatCount } from '../format';
import { caseNames } from './load-cases';
import type { Model } from './schema';

export const MOST_CURVES = 20_000;
const MOST_OTHERS = 5000;
const MOST_CASES = 500;

const MOST_ENTRIES = {
  points: 3 * MOST_CURVES,
  curves: MOST_CURVES,
  regions: MOST_CURVES,
  groups: MOST_CURVES,
  parameters: MOST_OTHERS,
  materials: MOST_OTHERS,
  interfaces: MOST_OTHERS,
  stiffeners: MOST_OTHERS,
  supports: MOST_OTHERS,
  loads: MOST_OTHERS,
  probes: MOST_OTHERS,
  combinations: MOST_CASES,
  views: MOST_CASES,
} satisfies Partial<Record<keyof Model, number>>;

export function checkCounts(model: Model): void {
  function check(key: string, count: number, most: number, what = 'entries'): void {
    if (count > most)
      throw errorAt(
        [key],
        `there are ${formatCount(count)} ${what}, and the limit is ${formatCount(most)}; remove some.`,
      );
  }
  for (const [key, most] of Object.entries(MOST_ENTRIES))
    check(key, Object.keys(model[key as keyof typeof MOST_ENTRIES]).length, most);
  check('loads', caseNames(model).length, MOST_CASES, 'load cases');
}

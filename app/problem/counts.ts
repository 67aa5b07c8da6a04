// Limits on the size of a model. Checking a larger model would take longer than a user will wait.
import { errorAt } from '../errors';
import { formatCount } from '../format';
import { caseNames } from './load-cases';
import type { Model } from './schema';

export const MAX_CURVES = 20_000;
const MAX_OTHERS = 5000;
const MAX_CASES = 500;

const MAX_ENTRIES = {
  points: 3 * MAX_CURVES,
  curves: MAX_CURVES,
  regions: MAX_CURVES,
  groups: MAX_CURVES,
  parameters: MAX_OTHERS,
  materials: MAX_OTHERS,
  interfaces: MAX_OTHERS,
  stiffeners: MAX_OTHERS,
  supports: MAX_OTHERS,
  loads: MAX_OTHERS,
  probes: MAX_OTHERS,
  combinations: MAX_CASES,
  views: MAX_CASES,
} satisfies Partial<Record<keyof Model, number>>;

export function checkCounts(model: Model): void {
  function check(key: string, count: number, most: number, what = 'entries'): void {
    if (count > most)
      throw errorAt(
        [key],
        `there are ${formatCount(count)} ${what}, and the limit is ${formatCount(most)}; remove some.`,
      );
  }
  for (const [key, most] of Object.entries(MAX_ENTRIES))
    check(key, Object.keys(model[key as keyof typeof MAX_ENTRIES]).length, most);
  check('loads', caseNames(model).length, MAX_CASES, 'load cases');
}

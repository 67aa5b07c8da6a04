// Limits on the size of a model. Checking a larger model would take longer than a user will wait.
import { errorAt } from '../errors';
import { formatCount } from '../format';
import { caseNames } from './load-cases';
import type { Model } from './schema';

export const MAX_CURVES = 20_000;
const MAX_OTHER_ENTRIES = 5000;
const MAX_CASES = 500;

const MAX_ENTRIES = {
  points: 3 * MAX_CURVES,
  curves: MAX_CURVES,
  regions: MAX_CURVES,
  groups: MAX_CURVES,
  parameters: MAX_OTHER_ENTRIES,
  materials: MAX_OTHER_ENTRIES,
  interfaces: MAX_OTHER_ENTRIES,
  stiffeners: MAX_OTHER_ENTRIES,
  supports: MAX_OTHER_ENTRIES,
  loads: MAX_OTHER_ENTRIES,
  probes: MAX_OTHER_ENTRIES,
  combinations: MAX_CASES,
  views: MAX_CASES,
} satisfies Partial<Record<keyof Model, number>>;

export function checkCounts(model: Model): void {
  function check(key: string, count: number, limit: number, what = 'entries'): void {
    if (count > limit)
      throw errorAt(
        [key],
        `there are ${formatCount(count)} ${what}, and the limit is ${formatCount(limit)}; remove some.`,
      );
  }
  for (const [key, limit] of Object.entries(MAX_ENTRIES))
    check(key, Object.keys(model[key as keyof typeof MAX_ENTRIES]).length, limit);
  check('loads', caseNames(model).length, MAX_CASES, 'load cases');
}

import type { Problem } from '../../app/problem/problem';
import type { Warning } from '../../app/result/summary';

/** Only a static analysis solves each load case on its own. */
export function mergedCasesWarning({ scenarios }: Problem): Warning[] {
  const message = 'This analysis applies all loads together, whatever their cases and combinations.';
  return scenarios.length > 1 ? [{ code: 'cases-merged', message }] : [];
}

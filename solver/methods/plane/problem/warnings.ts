import type { Warning } from '../../../../app/result/summary';
import { mergedCasesWarning } from '../../../contracts/warnings';
import type { PlaneProblem } from './setup';

/** Warns about the model's settings that apply only to a static analysis. */
export function ignoredSettings({ problem, degree }: PlaneProblem): Warning[] {
  const { element, degree: wanted = degree } = problem.model.mesh;
  const warnings: Warning[] = [];
  if (element === 'plain') {
    const message = 'Split elements are used, since plain ones could have spurious modes in this analysis.';
    warnings.push({ code: 'element-changed', message });
  }
  warnings.push(...mergedCasesWarning(problem));
  if (degree > wanted) {
    const message = `Degree ${degree} is used, since degree 1 cannot balance a force that varies over an element.`;
    warnings.push({ code: 'degree-raised', message });
  }
  return warnings;
}

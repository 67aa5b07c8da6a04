import type { Summary } from '../../../app/analyses/static/summary';
import { formatPercent } from '../../../app/format';
import type { Problem } from '../../../app/problem/problem';
import type { Warning } from '../../../app/result/summary';
import type { AnyMesh } from '../../adaptivity/meshing';
import type { Solution } from '../../contracts/static';
import { tipWarnings } from '../../probes/crack-tips';
import { safetyWarnings } from '../../probes/safety-factor';
import type { Singularities } from '../../singularities/singularity';
import { singularWarnings } from '../../singularities/warnings';
import type { Adapted } from '../common/adaptive-run';
import type { ScenarioResults } from './scenario';

/** What a static analysis finds on one mesh, for each scenario. */
export interface StaticPass {
  solutions: Solution[];
  results: ScenarioResults[];
}

/**
 * A summary for each scenario. The first is for all loads together, and also takes the warnings that concern the whole
 * analysis. `common.warnings` are the warnings that were known before solving.
 */
export function scenarioSummaries(
  problem: Problem,
  { result: { solutions, results }, passes, notConverged }: Adapted<AnyMesh, StaticPass>,
  singular: Singularities,
  common: Pick<Summary, 'tolerance' | 'degree' | 'mesher' | 'warnings'>,
): Summary[] {
  const toleranceWarnings = results.map(({ shortfall, summary }, index): Warning[] => {
    const { kind, name } = problem.scenarios[index];
    const where = index ? `in ${kind} "${name}", ` : '';
    if (shortfall) return [notConverged(where + shortfall.subject)];
    const cause = 'the stresses are small beside those that the error of the computed temperatures could cause';
    return summary.converged ? [] : [notConverged(`${where}the error is ${formatPercent(summary.error)}`, cause)];
  });
  const conclusions = results.map(({ conclude }, index) => conclude(solutions[index]));
  const safetyFactors = conclusions.map(({ safety }) => safety);
  return results.map(({ summary }, index): Summary => {
    const solutionWarnings = solutions[index].review?.() ?? [];
    const warnings = index
      ? [...toleranceWarnings[index], ...solutionWarnings]
      : [
          ...toleranceWarnings.flat(),
          ...common.warnings,
          ...solutionWarnings,
          ...safetyWarnings(problem, safetyFactors),
          ...singularWarnings(problem, singular),
          ...tipWarnings(summary.tips),
        ];
    return { analysis: 'static', ...summary, passes: passes(index), ...conclusions[index], ...common, warnings };
  });
}

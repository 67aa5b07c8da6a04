import { formatPercent } from '../../format';
import { paragraph } from '../../result/blocks';
import type { AdaptiveSummary } from '../../result/summary';
import { describeError } from '../../result/summary-text';
import type { Verdict } from './description';

/** The verdict of an analysis that refines its mesh until the error meets the tolerance. */
export function adaptiveVerdict(summary: AdaptiveSummary): Verdict {
  const { converged, error, tolerance } = summary;
  const terminal = `${converged ? 'Converged' : 'NOT CONVERGED'}: ${describeError(summary)}`;
  return {
    terminal,
    window: `${converged ? 'Converged' : 'Not converged'}: error ${formatPercent(error)}, tolerance ${formatPercent(tolerance)}`,
    report: paragraph(`${terminal}.`, converged ? undefined : 'bad'),
  };
}

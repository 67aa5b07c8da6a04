import type { AnalysisEntry } from '../../../app/analyses';
import { useDocument } from '../../document/store';

/** A way to change the analysis that can be undone, for as long as it is of this type. */
export function useAnalysis<T extends AnalysisEntry['type']>(
  type: T,
): (change: (entry: Extract<AnalysisEntry, { type: T }>) => unknown) => void {
  const doc = useDocument();
  return (change) =>
    doc.edit(
      'Change analysis',
      ({ analysis }) => analysis.type === type && change(analysis as Extract<AnalysisEntry, { type: T }>),
    );
}

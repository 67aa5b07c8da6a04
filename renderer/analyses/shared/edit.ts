import type { AnalysisEntry } from '../../../app/analyses';
import { useDocument } from '../../document/store';

/** Returns a function that changes the model's analysis as one undo step. It does nothing if the type has changed. */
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

import type { AnalysisEntry } from '../../../app/analyses';
import type { AnalysisUi } from '../shared/ui';
import HistoryPanel from './HistoryPanel.vue';
import SteppedResults from './SteppedResults.vue';
import TimelineBar from './TimelineBar.vue';

/** The parts of the window that all stepped analyses share. */
export const steppedUi: Pick<AnalysisUi, 'describeEntry' | 'results' | 'tabs' | 'bar'> = {
  describeEntry: ({ steps }: Extract<AnalysisEntry, { steps: number }>) => `${steps} steps`,
  results: SteppedResults,
  tabs: () => [{ name: 'history', label: 'History', panel: HistoryPanel }],
  bar: TimelineBar,
};

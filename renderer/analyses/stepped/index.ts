import type { AnalysisUi } from '../shared/ui';
import HistoryPanel from './HistoryPanel.vue';
import SteppedResults from './SteppedResults.vue';
import TimelineBar from './TimelineBar.vue';

/** The panels and the bar that all stepped analyses share. */
export const steppedUi: Pick<AnalysisUi, 'results' | 'tabs' | 'bar'> = {
  results: SteppedResults,
  tabs: () => [{ name: 'history', label: 'History', panel: HistoryPanel }],
  bar: TimelineBar,
};

import type { AnalysisUi } from '../shared/ui';
import { steppedUi } from '../stepped';
import TimeEditor from './TimeEditor.vue';
import TransientSettings from './TransientSettings.vue';

export const transientUi: AnalysisUi = {
  ...steppedUi,
  settings: TransientSettings,
  toleranceHelp:
    'It sets the degree of the elements. The mesh is not refined, and the results show how far the two models differ.',
  timing: TimeEditor,
};

import { suits } from '../../../app/export/request';
import ConvergencePanel from '../shared/ConvergencePanel.vue';
import type { AnalysisUi, PanelTab } from '../shared/ui';
import CaseField from './CaseField.vue';
import CutPanel from './CutPanel.vue';
import StaticResults from './StaticResults.vue';

export const staticUi: AnalysisUi = {
  toleranceHelp:
    'The relative error to reach, as a fraction: 0.01 is 1 %. It bounds the error of the stresses or flows in the mean, over the whole part.',
  timing: CaseField,
  results: StaticResults,
  tabs(model) {
    const convergence: PanelTab = { name: 'convergence', label: 'Convergence', panel: ConvergencePanel };
    return suits('cuts.csv', model) ? [convergence, { name: 'cut', label: 'Cut', panel: CutPanel }] : [convergence];
  },
};

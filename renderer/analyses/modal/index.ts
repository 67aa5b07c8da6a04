import ConvergencePanel from '../shared/ConvergencePanel.vue';
import type { AnalysisUi } from '../shared/ui';
import ModalSettings from './ModalSettings.vue';
import ModeBar from './ModeBar.vue';
import ModesPanel from './ModesPanel.vue';

export const modalUi: AnalysisUi = {
  settings: ModalSettings,
  toleranceHelp: 'The relative error to reach in the stresses of each mode. That of a frequency is about its square.',
  results: ModesPanel,
  tabs: () => [{ name: 'convergence', label: 'Convergence', panel: ConvergencePanel }],
  bar: ModeBar,
};

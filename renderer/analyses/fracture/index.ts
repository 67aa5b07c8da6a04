import type { AnalysisUi } from '../shared/ui';
import { steppedUi } from '../stepped';
import ConstantField from './ConstantField.vue';
import FractureSettings from './FractureSettings.vue';

export const fractureUi: AnalysisUi = {
  ...steppedUi,
  settings: FractureSettings,
  toleranceHelp: 'A lower one takes shorter steps, shorter sides along the cracks and a higher degree. It is no bound.',
  timing: ConstantField,
};

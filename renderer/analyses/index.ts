// The registry of what each analysis adds to the window.
import type { AnalysisName } from '../../app/analyses';
import { fractureUi } from './fracture';
import { modalUi } from './modal';
import type { AnalysisUi } from './shared/ui';
import { staticUi } from './static';
import { transientUi } from './transient';

const ANALYSIS_UIS: Record<AnalysisName, AnalysisUi> = {
  static: staticUi,
  modal: modalUi,
  transient: transientUi,
  fracture: fractureUi,
};

export const uiOf = ({ type }: { type: AnalysisName }): AnalysisUi => ANALYSIS_UIS[type];

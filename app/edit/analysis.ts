import type { AnalysisEntry, Model } from '../model/schema';

export const ANALYSIS_LABELS: Record<AnalysisEntry['type'], string> = {
  static: 'Static',
  modal: 'Modal',
  transient: 'Transient',
  fracture: 'Fracture',
};

/** A duration starts at zero, since any other would be ours and not the user's. */
const FRESH: Record<AnalysisEntry['type'], AnalysisEntry> = {
  static: { type: 'static' },
  modal: { type: 'modal' },
  transient: { type: 'transient', duration: 0, steps: 400 },
  fracture: { type: 'fracture', control: { to: 1 }, steps: 40 },
};

export function setAnalysisType(model: Model, type: AnalysisEntry['type']): void {
  model.analysis = { ...structuredClone(FRESH[type]), tolerance: model.analysis.tolerance };
}

import type { AnalysisEntry, Model } from '../model/schema';

export const ANALYSIS_LABELS: Record<AnalysisEntry['type'], string> = { static: 'Static', fracture: 'Fracture' };

/** The loads as given, in a number of steps that draws a smooth curve. */
export function setAnalysisType(model: Model, type: AnalysisEntry['type']): void {
  const { tolerance } = model.analysis;
  model.analysis = type === 'static' ? { type, tolerance } : { type, control: { to: 1 }, steps: 40, tolerance };
}

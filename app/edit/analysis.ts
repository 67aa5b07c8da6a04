import { analysisOf, type AnalysisName } from '../analyses';
import type { Model } from '../problem/schema';

export function setAnalysisType(model: Model, type: AnalysisName): void {
  model.analysis = { ...structuredClone(analysisOf({ type }).initialEntry), tolerance: model.analysis.tolerance };
}

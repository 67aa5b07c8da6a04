import type { BaseModel } from '../../model/base-model';
import type { PhysicsDescription } from '../../model/physics-description';
import type { AnalysisTypes, ModelWith, StepParameter } from '../shared/description';
import type { BaseSteppedSummary, History } from './summary';

export const MAX_STEPS = 100_000;

export interface SteppedTypes extends AnalysisTypes {
  summary: BaseSteppedSummary;
}

/** What one stepped analysis does differently from another when its results are shown. */
export interface SteppedTraits<Types extends SteppedTypes> {
  parameter: StepParameter;
  parameterHistory(summary: Types['summary']): History;
  /** Whether the parameter is a result of the analysis, as a load factor is. Its extremes are then reported. */
  isParameterAResult: boolean;
  /** A remark that says when a step occurs, such as "at 0.2 s". */
  describeMoment?(model: BaseModel, summary: Types['summary'], step: number): string;
  /** The relative difference between the two models. Returns undefined if only one model was solved. */
  modelDifference?(summary: Types['summary']): number | undefined;
  /** Whether the chart of energies has a curve for the stored energy. */
  chartsStoredEnergy(physics: PhysicsDescription): boolean;
  /** The indices of the channels that a chart has along x and y until the user chooses others. */
  initialAxes(model: ModelWith<Types>): [number, number];
  /** The time value of a step in a series of exported files. */
  instantOf(analysis: Types['analysis'], step: number): number;
}

// The registry of analyses. To add one, write an `AnalysisDescription` in a folder of its own and list it here.
import type * as z from 'zod';
import type { BaseModel } from '../model/base-model';
import type { PhysicsDescription } from '../model/physics-description';
import type { QuantityRow } from '../result/quantity-row';
import { fractureDescription } from './fracture';
import type { FractureSummary } from './fracture/summary';
import { modalDescription } from './modal';
import type { ModalSummary } from './modal/summary';
import type { AnalysisDescription, AnalysisTypes } from './shared/description';
import { staticDescription } from './static';
import type { Summary } from './static/summary';
import { transientDescription } from './transient';
import type { TransientSummary } from './transient/summary';

/** The window offers the analyses in this order. */
export const ANALYSES = {
  static: staticDescription,
  modal: modalDescription,
  transient: transientDescription,
  fracture: fractureDescription,
};

// The summaries are named here, and not inferred, because the library publishes these two types.
export type SteppedSummary = FractureSummary | TransientSummary;
export type AnySummary = Summary | SteppedSummary | ModalSummary;

export type AnalysisName = keyof typeof ANALYSES;
export type AnalysisEntry = z.output<(typeof ANALYSES)[AnalysisName]['schema']>;
export type Analysis = ReturnType<(typeof ANALYSES)[AnalysisName]['resolve']>;

export interface AnyAnalysisTypes extends AnalysisTypes {
  entry: AnalysisEntry;
  analysis: Analysis;
  summary: AnySummary;
}

export const ANALYSIS_NAMES = Object.keys(ANALYSES) as AnalysisName[];

/** The analysis of a model that names none. It has no settings, and every physics supports it. */
export const DEFAULT_ANALYSIS = 'static' as const;

export const analysisOf = ({ type }: { type: AnalysisName }): AnalysisDescription<AnyAnalysisTypes> => ANALYSES[type];

export const analysisOfSummary = ({ analysis }: AnySummary): AnalysisDescription<AnyAnalysisTypes> =>
  ANALYSES[analysis];

export const analysesOf = (physics: PhysicsDescription): AnalysisName[] =>
  ANALYSIS_NAMES.filter((type) => analysisOf({ type }).suits(physics));

/** The main answers of a summary. */
export const answerRows = (model: BaseModel, summary: AnySummary): QuantityRow[] =>
  analysisOfSummary(summary).rows(model, summary);

/** A short label and a sentence that say that the part fails or may fail. Returns undefined if there is no failure. */
export const failureOf = (summary: AnySummary): { word: string; sentence: string } | undefined =>
  analysisOfSummary(summary).failure?.(summary);

// These three type guards are for users of the library. Bracket's own code asks the description instead.
export const isStatic = (summary: AnySummary): summary is Summary => summary.analysis === 'static';
export const isModal = (summary: AnySummary): summary is ModalSummary => summary.analysis === 'modal';
export const isStepped = (summary: AnySummary): summary is SteppedSummary =>
  analysisOfSummary(summary).stepping !== undefined;

// What a folder in app/analyses/ provides. A description is always looked up by the type of an entry, a resolved analysis
// or a summary, so its methods receive only its own types, and may declare their parameters as such.
import type * as z from 'zod';
import type { Picture } from '../../drawing/svg';
import type { Values } from '../../expression/values';
import type { BaseAnalysisEntry, BaseModel, BaseSupportEntry, ValueVisitor, ViewEntry } from '../../model/base-model';
import type { PhysicsDescription } from '../../model/physics-description';
import type { BaseProblem, Scenario } from '../../model/resolved';
import type { TimeFunction } from '../../model/timing';
import type { Block } from '../../result/blocks';
import type { DisplayedState } from '../../result/contour';
import type { CsvCell } from '../../result/csv-table';
import type { CrackTrace, Cut, CutLine, ResultWith } from '../../result/display';
import type { QuantityRow } from '../../result/quantity-row';
import type { SolutionPath, Recording } from '../../result/recording';
import type { AdaptiveSummary, BaseSummary } from '../../result/summary';
import type { Measure, UnitSystem } from '../../units';

/** The schema of an analysis, and the three forms that it takes: as written in the file, as resolved, and as solved. */
export interface AnalysisTypes {
  schema: z.ZodObject;
  entry: BaseAnalysisEntry;
  analysis: { type: string };
  summary: BaseSummary;
}

export type ModelWith<Types extends AnalysisTypes> = BaseModel & { analysis: Types['entry'] };
export type ProblemWith<Types extends AnalysisTypes> = BaseProblem & {
  model: ModelWith<Types>;
  analysis: Types['analysis'];
};

export interface SolvedWith<Types extends AnalysisTypes> {
  problem: ProblemWith<Types>;
  result: ResultWith<Types['summary']>;
  recording?: Recording;
}

/** One of the states that a result holds: a scenario, a mode or a step. */
export interface ResultState extends DisplayedState {
  caption: string;
  cracks: CrackTrace[];
  scenario: Scenario;
  /** The time, the step or the number of the state, by which a series of files is ordered. */
  instant: number;
}

/** A table for the terminal, whose first row holds the column headings. */
export interface TextTable {
  heading?: string;
  rows: string[][];
  footnote?: string;
}

/** How a solve ended, in the wording for the terminal, the window and the report. */
export interface Verdict {
  terminal: string;
  window: string;
  report: Block;
}

/** What the report offers to an analysis for its section of results. */
export interface ReportTools {
  contour(view: ViewEntry): Picture;
  /** Small pictures of several views, under one caption. */
  gallery(caption: string, views: ViewEntry[]): Block[];
  cuts: (CutLine & Cut)[];
}

/** How the passes of an adaptive analysis are shown. */
export interface ConvergenceDescription<Types extends AnalysisTypes> {
  /** The quantity that the bounds of each pass enclose. */
  subject(physics: PhysicsDescription): { name: string; measure: Measure };
  lowerLabel: string;
  of(summary: Types['summary']): AdaptiveSummary;
}

/** The quantity along which a stepped analysis advances, such as the time or the load factor. */
export interface StepParameter {
  name: string;
  measure: Measure;
}

export interface SteppingDescription<Types extends AnalysisTypes> {
  parameter: StepParameter;
  /** The indices of the channels that a chart has along x and y until the user chooses others. */
  initialAxes(model: ModelWith<Types>): [number, number];
  pathOf(summary: Types['summary']): SolutionPath;
}

/** The input of an analysis: its keys, their checks, and what the analysis means for the rest of the model. */
export interface AnalysisInput<Types extends AnalysisTypes> {
  label: string;
  schema: Types['schema'];
  /** The entry that a model gets when the user chooses this analysis. */
  initialEntry: Types['entry'];
  suits(physics: PhysicsDescription): boolean;
  /** Evaluates and checks the entry. Throws an InputError if it cannot be used. */
  resolve(model: ModelWith<Types>, values: Values): Types['analysis'];
  /** Visits each value of the entry except the tolerance, so that units can be converted and parameters renamed. */
  visitValues?(model: ModelWith<Types>, visit: ValueVisitor): void;
  /** Updates the entry when a probe is renamed. */
  renameProbe?(entry: Types['entry'], name: string, next: string): void;

  /** Whether the model can give a result only if it is loaded. */
  needsLoad(physics: PhysicsDescription): boolean;
  refinesMesh: boolean;
  /** Whether cracks are kept inside the elements. `canCrack` says whether the model has anything that can crack. */
  embedsCracks?(canCrack: boolean): boolean;
  hasStressIntensity?: boolean;
  /** Whether a load with this factor in time has no effect at any step. */
  isZeroThroughout?(analysis: Types['analysis'], time: TimeFunction): boolean;

  /** A sentence on the settings, for the report. */
  describe(problem: ProblemWith<Types>): string;
  /** A remark on when a load or a support movement acts, for the report. */
  describeTiming?(entry: BaseSupportEntry, units: UnitSystem): string | undefined;
}

/** The output of an analysis: its tables, its text, its report and its pictures. */
export interface AnalysisOutput<Types extends AnalysisTypes> {
  verdict(summary: Types['summary']): Verdict;
  /** A short label and a sentence that say that the part fails or may fail. Undefined if there is no failure. */
  failure?(summary: Types['summary']): { word: string; sentence: string } | undefined;
  /** The main answers, for the report's summary and for each run of a sweep. */
  rows(model: BaseModel, summary: Types['summary']): QuantityRow[];
  /** The answers for one scenario. Present if the analysis solves each load case and combination separately. */
  scenarioRows?(model: BaseModel, summary: Types['summary'], scenario: Scenario): QuantityRow[];
  hasEnvelope?(summary: Types['summary']): boolean;
  /** The number of mode shapes in a result. Present if the analysis finds modes. */
  modeCount?(summary: Types['summary']): number;
  convergence?: ConvergenceDescription<Types>;
  stepping?: SteppingDescription<Types>;

  textTables(model: BaseModel, summary: Types['summary']): TextTable[];
  csvTable(model: BaseModel, summary: Types['summary']): CsvCell[][];
  /** Returns undefined if the result has no frequency response. */
  responseTable?(model: BaseModel, summary: Types['summary']): CsvCell[][] | undefined;
  /** The export formats, by file extension, that this analysis supports in addition to the common ones. */
  extraFormats: string[];

  reportBlocks(solved: SolvedWith<Types>, tools: ReportTools): Block[];
  /** Replaces the report's usual sentence on the two models, if the result was found in another way. */
  describeMethod?(summary: Types['summary']): string | undefined;

  /** The field that is shown until the user chooses another. */
  initialField(physics: PhysicsDescription): string;
  /**
   * Whether the fields have an arbitrary scale and sign, as mode shapes do. Their pictures then show no units,
   * extremes, loads or magnification, and an animation oscillates between the positive and the negative shape.
   */
  hasArbitraryScale?: boolean;
  states(solved: SolvedWith<Types>): ResultState[];
  /**
   * Picks the state that a view asks for from a list that is not empty. Throws an InputError if there is no such state.
   */
  selectState(solved: SolvedWith<Types>, states: ResultState[], view: ViewEntry): ResultState;
}

export type AnalysisDescription<Types extends AnalysisTypes> = AnalysisInput<Types> & AnalysisOutput<Types>;

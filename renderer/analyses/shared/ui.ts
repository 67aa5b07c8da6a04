import type { Component } from 'vue';
import type { AnalysisEntry } from '../../../app/analyses';
import type { LoadEntry } from '../../../app/model/base-model';
import type { Model } from '../../../app/problem/schema';

/** What an analysis adds to the window. */
export interface AnalysisUi {
  /** The fields for its settings. The component receives the model's entry as the prop `analysis`. */
  settings?: Component;
  /** The main setting in a few words, for the model tree. Without this method, the tree shows the tolerance. */
  describeEntry?(entry: AnalysisEntry): string;
  /** Explains what the tolerance means in this analysis. */
  toleranceHelp: string;
  /** The fields that say when a load or a support movement acts. The component receives `TimingProps`. */
  timing?: Component;
  /** The content of the Results tab. The component receives the props `problem` and `summary`. */
  results: Component;
  /** The tabs that follow the Results tab. */
  tabs(model: Model): PanelTab[];
  /** The bar over the viewport while results are shown. */
  bar?: Component;
}

export interface PanelTab {
  name: string;
  label: string;
  panel: Component;
}

export type Timing = Pick<LoadEntry, 'case' | 'constant' | 'time'>;

export interface TimingProps {
  entry: Timing;
  set: (changes: Timing) => void;
}

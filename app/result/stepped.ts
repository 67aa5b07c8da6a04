// What an analysis that goes step by step gives. All of it is estimated.
import type { Point } from '../geometry/vector';
import type { Summary } from './summary';

/** One entry for each step, from step 0 on. The extremes are over all that lies between them too. */
export interface History {
  history: number[];
  min: number;
  max: number;
}

export interface Crack {
  path: Point[];
  tip: Point;
  length: number;
}

/** The states that were solved for, between the steps as well as at them, thinned if there are very many. */
export interface Course {
  /** The step that each belongs to, with a fraction if it lies between two. */
  step: number[];
  /** The load factor. */
  driver: number[];
  probes: Record<string, number[]>;
}

export interface FractureSummary extends Pick<
  Summary,
  'converged' | 'elements' | 'unknowns' | 'degree' | 'mesher' | 'warnings'
> {
  analysis: 'fracture';
  guaranteed: false;
  factor: History;
  probes: Record<string, History>;
  energies: Record<'work' | 'stored' | 'dissipated', number[]>;
  /** The largest |work − stored − dissipated|, over the largest work. */
  energyBalance: number;
  dissipated: number;
  cracks: Crack[];
  course: Course;
}

export type SteppedSummary = FractureSummary;
export type AnySummary = Summary | SteppedSummary;

export const isStatic = (summary: AnySummary): summary is Summary => !('analysis' in summary);

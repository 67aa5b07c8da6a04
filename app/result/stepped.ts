// What an analysis that goes step by step gives. All of it is estimated.
import type { Point } from '../geometry/vector';
import type { ModalSummary } from './modal';
import type { Summary } from './summary';

/** One entry for each step, from step 0 on. The extremes are over all that lies between them too. */
export interface History {
  history: number[];
  min: number;
  max: number;
}

export interface ProbeHistory extends History {
  /** The same by the displacement model, where there is one. */
  displacement?: number[];
  /** The estimated error at any instant, and that of the extremes. */
  uncertainty?: number;
  peakUncertainty?: number;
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
  /** The load factor, or the time. */
  driver: number[];
  probes: Record<string, number[]>;
  /** By the displacement model. */
  others?: Record<string, number[]>;
}

interface Stepped extends Pick<Summary, 'converged' | 'elements' | 'unknowns' | 'degree' | 'mesher' | 'warnings'> {
  guaranteed: false;
  probes: Record<string, ProbeHistory>;
  /** The largest mismatch between the work and the energies, over the largest work. */
  energyBalance: number;
  /** By the cracks. */
  dissipated?: number;
  cracks?: Crack[];
  course: Course;
}

export interface FractureSummary extends Stepped {
  analysis: 'fracture';
  factor: History;
  energies: Record<'work' | 'stored' | 'dissipated', number[]>;
}

export interface TransientSummary extends Stepped {
  analysis: 'transient';
  time: History;
  /** The largest distance between the two models' stresses, over the largest √(U + V). Absent with cracks. */
  error?: number;
  energies: Record<'work' | 'stored' | 'kinetic' | 'dissipated', number[]>;
}

export type SteppedSummary = FractureSummary | TransientSummary;
export type AnySummary = Summary | SteppedSummary | ModalSummary;

export const isStatic = (summary: AnySummary): summary is Summary => summary.analysis === 'static';
export const isStepped = (summary: AnySummary): summary is SteppedSummary => 'course' in summary;
export const isModal = (summary: AnySummary): summary is ModalSummary => 'frequencies' in summary;
export const driverOf = (summary: SteppedSummary): History =>
  summary.analysis === 'fracture' ? summary.factor : summary.time;

import type { BaseSteppedSummary, History } from '../stepped/summary';

export interface FractureSummary extends BaseSteppedSummary {
  analysis: 'fracture';
  /** The load factor. */
  factor: History;
}

import type { BaseSteppedSummary, History } from '../stepped/summary';

export interface TransientSummary extends BaseSteppedSummary {
  analysis: 'transient';
  time: History;
  /**
   * The largest distance between the two models' stresses, divided by the largest √(U + V). It is absent with cracks.
   */
  error?: number;
  energies: Record<'work' | 'stored' | 'kinetic' | 'dissipated', number[]>;
}

import type { BaseSteppedSummary, History } from '../stepped/summary';

export interface TransientSummary extends BaseSteppedSummary {
  analysis: 'transient';
  time: History;
  /**
   * The largest distance between the two models' stresses, divided by the largest √(U + V), where U and V are the
   * energies of the two models. It is absent if the model can crack.
   */
  error?: number;
  energies: Record<'work' | 'stored' | 'kinetic' | 'dissipated', number[]>;
}

import type { AdaptiveSummary, Quantity } from '../../result/summary';

/** In Hz. Its value is an estimate, midway between `upper` and the least that the equilibrium model suggests. */
export interface Frequency extends Quantity {
  /** The displacement model's, which no exact frequency of this rank exceeds. */
  upper: number;
  isUpperGuaranteed: boolean;
  /** The equilibrium model's. It is usually low, but is no bound. */
  equilibrium: number;
}

/** The steady response to the loads as amplitudes. A phase is in degrees, and negative where the probe lags. */
export interface FrequencyResponse {
  damping: number;
  frequency: number[];
  probes: Record<string, { amplitude: number[]; phase: number[] }>;
}

/** The bounds of its passes are on the first frequency, and the lower one is an estimate. */
export interface ModalSummary extends AdaptiveSummary {
  analysis: 'modal';
  frequencies: Frequency[];
  rigidModes: number;
  mass: number;
  /** Of each mode, in each direction that the physics translates in. */
  effectiveMasses: number[][];
  response?: FrequencyResponse;
}

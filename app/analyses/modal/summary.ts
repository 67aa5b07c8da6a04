import type { AdaptiveSummary, Quantity } from '../../result/summary';

/** A natural frequency, in Hz. `value` is midway between its bounds, and `uncertainty` is half their distance. */
export interface Frequency extends Quantity {
  lower: number;
  upper: number;
  /** The upper bound may be guaranteed where the lower one is only an estimate. */
  isUpperGuaranteed: boolean;
  /** The frequency of the equilibrium model. It is usually too low, but it is not a bound. */
  equilibrium: number;
}

/**
 * The steady harmonic response when the loads are taken as amplitudes. A phase is in degrees, and is negative where the
 * probe lags behind the loads.
 */
export interface FrequencyResponse {
  damping: number;
  frequency: number[];
  probes: Record<string, { amplitude: number[]; phase: number[] }>;
}

/**
 * The summary of a modal analysis. `lower` and `upper` of each pass enclose the first frequency, and `lower` is only an
 * estimate.
 */
export interface ModalSummary extends AdaptiveSummary {
  analysis: 'modal';
  frequencies: Frequency[];
  rigidModes: number;
  mass: number;
  /** The effective mass of each mode, in each direction in which the part can translate. */
  effectiveMasses: number[][];
  response?: FrequencyResponse;
}

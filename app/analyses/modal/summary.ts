import type { AdaptiveSummary, Quantity } from '../../result/summary';

/**
 * A natural frequency, in Hz. `value` is an estimate, midway between `upper` and the lowest value that the equilibrium
 * model suggests.
 */
export interface Frequency extends Quantity {
  /** The frequency of the displacement model. The exact frequency of the same mode number is never higher. */
  upper: number;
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

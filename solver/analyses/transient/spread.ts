// How uncertain a probe of a transient is. The two models differ by the error of the mesh; they share that of the step,
// which shows when it is doubled.
import type { ProbeHistory } from '../../../app/result/stepped';

/**
 * What doubling the step changes is three times its error where the load is smooth. Behind a jump the error falls only
 * as Δt^(2/3), and is more than the change.
 */
const SMOOTH_MARGIN = 0.5;
const ROUGH_MARGIN = 2;
/** Keeps the allowance for numerical damping finite when that takes nearly all the energy. */
const LEAST_KEPT = 0.1;

export class Spread {
  /** The largest difference between the two models. */
  models = 0;
  private steps = 0;
  /** The least and the most by each run. */
  private readonly extremes = [0, 1, 2].map(() => [Infinity, -Infinity]);

  /** `coarse` is by the displacement model with twice the step, at every other instant. */
  note(equilibrium: number, displacement: number, coarse?: number): void {
    this.models = Math.max(this.models, Math.abs(equilibrium - displacement));
    this.steps = Math.max(this.steps, Math.abs((coarse ?? displacement) - displacement));
    [equilibrium, displacement, ...(coarse === undefined ? [] : [coarse])].forEach((value, run) => {
      const [least, most] = this.extremes[run];
      this.extremes[run] = [Math.min(least, value), Math.max(most, value)];
    });
  }

  /**
   * A peak that comes a little late is no less a peak; but behind a jump all runs overshoot alike. `damped` is the share
   * of the energy that the method has damped away, and `briefPeak` a magnitude that may fall between the steps.
   */
  uncertainties(
    isRough: boolean,
    damped: number,
    briefPeak = 0,
  ): Pick<ProbeHistory, 'uncertainty' | 'peakUncertainty'> {
    const [first, second, third] = this.extremes;
    const uncertainty = this.models + (isRough ? ROUGH_MARGIN : SMOOTH_MARGIN) * this.steps;
    const ofPeaks = Math.max(
      ...[0, 1].map((end) => Math.abs(first[end] - second[end]) + Math.abs(second[end] - third[end])),
    );
    const peak = Math.max(-first[0], first[1]);
    // A sudden load does twice the work that it stores at rest. If the other half is damped away, the peak is halved.
    const lost = (peak * Math.max(0, damped)) / Math.max(LEAST_KEPT, 1 - damped);
    const peakUncertainty = Math.max(ofPeaks + lost, briefPeak - peak, (isRough ? 0.5 : 0.1) * uncertainty);
    return { uncertainty, peakUncertainty };
  }
}

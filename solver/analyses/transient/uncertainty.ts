// The uncertainty of a probe in a transient. The difference between the two models shows the error of the mesh. Both
// have the same time integration error, which is shown by a third run with steps twice as long.
import type { ProbeHistory } from '../../../app/analyses/stepped/summary';

/**
 * The time integration error, as a multiple of the change that doubling the step causes. Under a smooth load the error
 * is a third of that change. After a jump it falls only as Δt^(2/3), and is larger than the change.
 */
const SMOOTH_MARGIN = 0.5;
const NON_SMOOTH_MARGIN = 2;
/**
 * The minimum uncertainty of a peak, as a fraction of the uncertainty of the whole history. It is larger after a jump,
 * because all runs then overshoot alike and their peaks agree closely although they are inaccurate.
 */
const SMOOTH_PEAK_FRACTION = 0.1;
const NON_SMOOTH_PEAK_FRACTION = 0.5;
/**
 * The lower limit on the fraction of the energy that remains after numerical damping. It keeps the allowance for that
 * damping finite when the damping takes nearly all the energy.
 */
const MIN_REMAINING_ENERGY_FRACTION = 0.1;

class Extremes {
  min = Infinity;
  max = -Infinity;

  include(value: number): void {
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
  }
}

export class ProbeUncertainty {
  /** The largest difference between the two models. */
  meshDifference = 0;
  /** The largest change that doubling the step causes. */
  private stepDifference = 0;
  private readonly equilibrium = new Extremes();
  private readonly displacement = new Extremes();
  private readonly coarse = new Extremes();

  /** `coarse` is the value from the displacement model with twice the step, at the times where that run has one. */
  addStep(equilibrium: number, displacement: number, coarse?: number): void {
    this.meshDifference = Math.max(this.meshDifference, Math.abs(equilibrium - displacement));
    this.stepDifference = Math.max(this.stepDifference, Math.abs((coarse ?? displacement) - displacement));
    this.equilibrium.include(equilibrium);
    this.displacement.include(displacement);
    if (coarse !== undefined) this.coarse.include(coarse);
  }

  /**
   * The peaks of the runs are compared without regard to their times, so a small delay adds nothing to the uncertainty
   * of a peak. `dampedFraction` is the fraction of the energy that the time integrator has damped away. `briefPeak` is
   * a magnitude that the probe is known to reach, perhaps between two steps.
   */
  estimate(
    isNonSmooth: boolean,
    dampedFraction: number,
    briefPeak = 0,
  ): Pick<ProbeHistory, 'uncertainty' | 'peakUncertainty'> {
    const { equilibrium, displacement, coarse } = this;
    const uncertainty = this.meshDifference + (isNonSmooth ? NON_SMOOTH_MARGIN : SMOOTH_MARGIN) * this.stepDifference;
    const differenceIn = (end: 'min' | 'max'): number =>
      Math.abs(equilibrium[end] - displacement[end]) + Math.abs(displacement[end] - coarse[end]);
    const peakDifference = Math.max(differenceIn('min'), differenceIn('max'));
    const peak = Math.max(-equilibrium.min, equilibrium.max);
    // The work of a sudden load is twice the static strain energy. If the excess is damped away, the peak is halved.
    const dampingAllowance =
      (peak * Math.max(0, dampedFraction)) / Math.max(MIN_REMAINING_ENERGY_FRACTION, 1 - dampedFraction);
    const minPeakUncertainty = (isNonSmooth ? NON_SMOOTH_PEAK_FRACTION : SMOOTH_PEAK_FRACTION) * uncertainty;
    return {
      uncertainty,
      peakUncertainty: Math.max(peakDifference + dampingAllowance, briefPeak - peak, minPeakUncertainty),
    };
  }
}

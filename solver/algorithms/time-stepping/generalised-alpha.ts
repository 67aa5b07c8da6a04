// The generalised-α method (Chung and Hulbert 1993), in the form that satisfies equilibrium at the end of each step
// (Arnold and Brüls 2007). Newmark's formulas act on an auxiliary acceleration a, which follows the true one, ü:
//   Δu = Δt u̇ + Δt² ((½ − β) a + β a'),   Δu̇ = Δt ((1 − γ) a + γ a'),   (1 − αm) a' + αm a = (1 − αf) ü' + αf ü.
// A prime marks the end of the step. The method is accurate to second order and unconditionally stable. A vibration
// that is far too fast for the step is multiplied by the spectral radius ρ∞ in each step. With ρ∞ = 1 the method is the
// trapezoid rule, which conserves energy.

/** The time derivatives of a vector. */
export interface Rates {
  velocity: Float64Array;
  acceleration: Float64Array;
  auxiliary: Float64Array;
}

export const RATE_KEYS = ['velocity', 'acceleration', 'auxiliary'] as const;

export const zeroRates = (length: number): Rates => ({
  velocity: new Float64Array(length),
  acceleration: new Float64Array(length),
  auxiliary: new Float64Array(length),
});

export class GeneralisedAlpha {
  /** The derivatives ∂u̇'/∂Δu and ∂ü'/∂Δu. */
  readonly velocitySlope: number;
  readonly accelerationSlope: number;
  private readonly alphaM: number;
  private readonly alphaF: number;
  private readonly beta: number;
  private readonly gamma: number;

  constructor(
    readonly step: number,
    readonly spectralRadius: number,
  ) {
    this.alphaM = (2 * spectralRadius - 1) / (spectralRadius + 1);
    this.alphaF = spectralRadius / (spectralRadius + 1);
    this.gamma = 1 / 2 - this.alphaM + this.alphaF;
    this.beta = (this.gamma + 1 / 2) ** 2 / 4;
    this.velocitySlope = this.gamma / (this.beta * step);
    this.accelerationSlope = (1 - this.alphaM) / ((1 - this.alphaF) * this.beta * step ** 2);
  }

  /** The predictor: overwrites the rates with those at the end of a step in which Δu = 0. */
  predict({ velocity, acceleration, auxiliary }: Rates): void {
    const { step, alphaM, alphaF, beta, gamma } = this;
    // `xByY` is the coefficient of y in the formula for the new value of x.
    const auxiliaryByVelocity = -1 / (beta * step);
    const auxiliaryByItself = 1 - 1 / (2 * beta);
    const velocityByItself = 1 - gamma / beta;
    const velocityByAuxiliary = step * (1 - gamma / (2 * beta));
    const accelerationByNextAuxiliary = (1 - alphaM) / (1 - alphaF);
    const accelerationByAuxiliary = alphaM / (1 - alphaF);
    const accelerationByItself = -alphaF / (1 - alphaF);
    for (let i = 0; i < velocity.length; i++) {
      const next = auxiliaryByVelocity * velocity[i] + auxiliaryByItself * auxiliary[i];
      velocity[i] = velocityByItself * velocity[i] + velocityByAuxiliary * auxiliary[i];
      acceleration[i] =
        accelerationByNextAuxiliary * next +
        (accelerationByAuxiliary * auxiliary[i] + accelerationByItself * acceleration[i]);
      auxiliary[i] = next;
    }
  }

  /** The corrector: adds the effect of the change Δu to the predicted rates. */
  correct({ velocity, acceleration, auxiliary }: Rates, change: ArrayLike<number>): void {
    const { velocitySlope, accelerationSlope } = this;
    const auxiliarySlope = 1 / (this.beta * this.step ** 2);
    for (let i = 0; i < velocity.length; i++) {
      velocity[i] += velocitySlope * change[i];
      acceleration[i] += accelerationSlope * change[i];
      auxiliary[i] += auxiliarySlope * change[i];
    }
  }
}

// Softening curves: the traction that a crack still carries at a given opening.
import type { Cohesion, Softening } from '../../../../app/model/resolved';

/**
 * The traction in units of the strength, as a function of the opening x in units of fracture energy / strength. The
 * area under every such curve is 1.
 */
interface SofteningCurve {
  /** The opening at which the traction reaches zero. */
  end: number;
  traction(x: number): number;
  slope(x: number): number;
  /** The area under the curve from 0 to x. */
  area(x: number): number;
}

/** Hordijk (1991): (1 + (3w)³) e^(−6.93 w) − 28 w e^(−6.93), with w from 0 to 1. */
function hordijk(): SofteningCurve {
  const cubic = 27;
  const decay = 6.93;
  const tail = (1 + cubic) * Math.exp(-decay);
  const integralToInfinity = (w: number): number =>
    (Math.exp(-decay * w) / decay) *
    (1 + cubic * (w ** 3 + (3 * w * w) / decay + (6 * w) / decay ** 2 + 6 / decay ** 3));
  const area = (w: number): number => integralToInfinity(0) - integralToInfinity(w) - (tail * w * w) / 2;
  const end = 1 / area(1);
  return {
    end,
    traction: (x) => (1 + cubic * (x / end) ** 3) * Math.exp((-decay * x) / end) - (tail * x) / end,
    slope(x) {
      const w = x / end;
      return ((3 * cubic * w * w - decay * (1 + cubic * w ** 3)) * Math.exp(-decay * w) - tail) / end;
    },
    area: (x) => end * area(x / end),
  };
}

const CURVES: Record<Softening, SofteningCurve> = {
  linear: { end: 2, traction: (x) => 1 - x / 2, slope: () => -0.5, area: (x) => x - (x * x) / 4 },
  // Beyond this end the traction e^(−x) is smaller than rounding error.
  exponential: { end: 37, traction: (x) => Math.exp(-x), slope: (x) => -Math.exp(-x), area: (x) => -Math.expm1(-x) },
  hordijk: hordijk(),
};

export class SofteningLaw {
  readonly strength: number;
  /** The fracture energy divided by the strength, which is the scale of the openings. */
  readonly typicalOpening: number;
  readonly finalOpening: number;
  private readonly curve: SofteningCurve;

  constructor({ strength, energy, softening }: Cohesion) {
    this.curve = CURVES[softening];
    this.strength = strength;
    this.typicalOpening = energy / strength;
    this.finalOpening = this.curve.end * this.typicalOpening;
  }

  traction(opening: number): number {
    return opening < this.finalOpening ? this.strength * this.curve.traction(opening / this.typicalOpening) : 0;
  }

  /** The derivative of the traction. Every curve is steepest at zero opening. */
  slope(opening: number): number {
    const scale = this.strength / this.typicalOpening;
    return opening < this.finalOpening ? scale * this.curve.slope(opening / this.typicalOpening) : 0;
  }

  /**
   * The energy dissipated per unit area: the work of opening this far, minus the energy that unloading to the origin
   * returns.
   */
  dissipated(opening: number): number {
    const work =
      this.strength * this.typicalOpening * this.curve.area(Math.min(this.curve.end, opening / this.typicalOpening));
    return work - (this.traction(opening) * opening) / 2;
  }
}

// The traction that a crack still carries at a given opening.
import type { Cohesion, Softening } from '../../../../app/physics/cohesion';

/** In units of the strength, against the opening in units of energy / strength; so the area under each is 1. */
interface Curve {
  /** Where it reaches zero. */
  end: number;
  traction(x: number): number;
  slope(x: number): number;
  area(x: number): number;
}

/** Hordijk (1991): (1 + (3w)³) e^(−6.93 w) − 28 w e^(−6.93), with w from 0 to 1. */
function hordijk(): Curve {
  const cubic = 27;
  const decay = 6.93;
  const tail = (1 + cubic) * Math.exp(-decay);
  const beyond = (w: number): number =>
    (Math.exp(-decay * w) / decay) *
    (1 + cubic * (w ** 3 + (3 * w * w) / decay + (6 * w) / decay ** 2 + 6 / decay ** 3));
  const area = (w: number): number => beyond(0) - beyond(w) - (tail * w * w) / 2;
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

const CURVES: Record<Softening, Curve> = {
  linear: { end: 2, traction: (x) => 1 - x / 2, slope: () => -0.5, area: (x) => x - (x * x) / 4 },
  // What is left beyond this end is below rounding.
  exponential: { end: 37, traction: (x) => Math.exp(-x), slope: (x) => -Math.exp(-x), area: (x) => -Math.expm1(-x) },
  hordijk: hordijk(),
};

export class SofteningLaw {
  readonly strength: number;
  /** Energy / strength. */
  readonly typicalOpening: number;
  readonly finalOpening: number;
  private readonly curve: Curve;

  constructor({ strength, energy, softening }: Cohesion) {
    this.curve = CURVES[softening];
    this.strength = strength;
    this.typicalOpening = energy / strength;
    this.finalOpening = this.curve.end * this.typicalOpening;
  }

  traction(opening: number): number {
    return opening < this.finalOpening ? this.strength * this.curve.traction(opening / this.typicalOpening) : 0;
  }

  /** It is steepest at the start. */
  slope(opening: number): number {
    const scale = this.strength / this.typicalOpening;
    return opening < this.finalOpening ? scale * this.curve.slope(opening / this.typicalOpening) : 0;
  }

  /** Per area: the work of opening this far, less what unloading to the origin gives back. */
  dissipated(opening: number): number {
    const work =
      this.strength * this.typicalOpening * this.curve.area(Math.min(this.curve.end, opening / this.typicalOpening));
    return work - (this.traction(opening) * opening) / 2;
  }
}

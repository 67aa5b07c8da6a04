// The forces of inertia and of Rayleigh damping, M ü + (αM + βK) u̇, from step to step.
//
// A time-stepping rule must not differentiate the movement g(t) of a support: after a jump to the velocity v, the
// trapezoid rule gives it 2v, 0, 2v, …, and the reaction follows. So the displacements are split as u = φ g + w, where
// the influence vector φ is the static response to a unit of g. The rule steps only the relative displacements w, and
// the derivatives of g are given. A jump in velocity is then one impulse on w, wherever in a step it falls.
import type { Damping } from '../../../app/model/problem';
import { addScaled, inner } from '../../linalg/dense';
import type { Forcing } from '../../methods/plane/dynamics/schedule';
import { RATE_KEYS, zeroRates, type GeneralisedAlpha, type Rates } from './generalised-alpha';

/** For each factor, its influence vector if it moves supports. */
export type Influences = readonly (Float64Array | undefined)[];
type LinearMap = (vector: Float64Array) => Float64Array;

/** The rates of a matrix times the displacements. Keeping them saves products with that matrix in every step. */
interface Image extends Rates {
  map: LinearMap;
  influences: Influences;
}

const add = (sum: Float64Array, factor: number, vector: Float64Array): void =>
  addScaled(sum, 0, factor, vector, 0, sum.length);

export class DynamicForces {
  /** At the end of a step they are the predicted forces plus (ofMass · M + ofStiffness · K) Δu. */
  readonly ofMass: number;
  readonly ofStiffness: number;
  forces: Float64Array;
  kinetic = 0;
  /** The energy that the method itself has damped away. */
  numerical = 0;
  /** What to add to a work that is summed by the trapezoid rule over the supports' displacements. */
  workCorrection = 0;
  private damped = 0;
  private readonly plain: Image;
  private readonly byMass: Image;
  private readonly byStiffness?: Image;
  /** M ü, when `forces` were last summed. */
  private inertial: Float64Array;
  /** For each factor, its change over the step less the step times its mean velocity. */
  private excess: number[] = [];

  constructor(
    private readonly method: GeneralisedAlpha,
    private readonly damping: Damping,
    { size, mass, stiffness }: { size: number; mass: LinearMap; stiffness?: LinearMap },
    influences: Influences,
    private forcing: Forcing,
  ) {
    const imageOf = (map: LinearMap): Image => ({
      ...zeroRates(size),
      map,
      influences: influences.map((vector) => vector && map(vector)),
    });
    [this.plain, this.byMass] = [imageOf((vector) => vector), imageOf(mass)];
    if (stiffness && damping.stiffness) this.byStiffness = imageOf(stiffness);
    this.ofMass = method.accelerationSlope + damping.mass * method.velocitySlope;
    this.ofStiffness = damping.stiffness * method.velocitySlope;
    [this.forces, this.inertial] = [new Float64Array(size), new Float64Array(size)];
  }

  /** By damping, that of the method included. */
  get dissipated(): number {
    return this.damped + this.numerical;
  }

  private get images(): Image[] {
    return [this.plain, this.byMass, ...(this.byStiffness ? [this.byStiffness] : [])];
  }

  private sum(): Float64Array {
    const forces = this.byMass.acceleration.slice();
    if (this.damping.mass) add(forces, this.damping.mass, this.byMass.velocity);
    if (this.byStiffness) add(forces, this.damping.stiffness, this.byStiffness.velocity);
    return forces;
  }

  private update(): void {
    this.forces = this.sum();
    this.inertial = this.byMass.acceleration.slice();
    this.kinetic = inner(this.plain.velocity, this.byMass.velocity) / 2;
  }

  /** Adds to the acceleration, and perhaps to the velocity, with no time passing. */
  addRates(acceleration: Float64Array, velocity?: Float64Array): void {
    for (const image of this.images) {
      const mapped = image.map(acceleration);
      for (const rate of [image.acceleration, image.auxiliary]) add(rate, 1, mapped);
      if (velocity) add(image.velocity, 1, image.map(velocity));
    }
    this.update();
  }

  /** Begins a step to this forcing, and gives the forces at its end if nothing were to move. */
  predict(next: Forcing): Float64Array {
    const { method, forcing: last } = this;
    const change = next.factors.map((factor, k) => factor - last.factors[k]);
    // These are the rates that the rule would give the factors. They are replaced by the given ones.
    const stepped: Rates = {
      velocity: Float64Array.from(last.velocities),
      acceleration: Float64Array.from(last.accelerations),
      auxiliary: Float64Array.from(last.accelerations),
    };
    method.predict(stepped);
    method.correct(stepped, change);
    for (const image of this.images) {
      method.predict(image);
      for (const key of RATE_KEYS) {
        const given = key === 'velocity' ? next.velocities : next.accelerations;
        image.influences.forEach((vector, k) => vector && add(image[key], given[k] - stepped[key][k], vector));
      }
    }
    this.excess = change.map((each, k) => each - (method.step * (last.velocities[k] + next.velocities[k])) / 2);
    this.forcing = next;
    return this.sum();
  }

  /** Ends the step with this change of the displacements. `elastic` is K times that, if it is at hand. */
  correct(change: Float64Array, elastic?: Float64Array): void {
    const { method, forces, inertial, kinetic } = this;
    for (const image of this.images)
      method.correct(image, (image === this.byStiffness && elastic) || image.map(change));
    this.update();
    // These forces work on the path that the velocities describe, which is not quite Δu where a support accelerates.
    const path = change.slice();
    this.plain.influences.forEach((vector, k) => {
      if (!vector) return;
      add(path, -this.excess[k], vector);
      this.workCorrection -= (this.excess[k] * (inner(vector, forces) + inner(vector, this.forces))) / 2;
    });
    const onInertia = (inner(path, inertial) + inner(path, this.inertial)) / 2;
    if (this.damping.mass || this.byStiffness)
      this.damped += (inner(path, forces) + inner(path, this.forces)) / 2 - onInertia;
    // The trapezoid rule turns all the work on inertia into kinetic energy. What any other loses is its dissipation.
    if (method.spectralRadius < 1) this.numerical += onInertia - (this.kinetic - kinetic);
  }
}

// The forces of inertia and of Rayleigh damping, M ü + (αM + βK) u̇, from step to step.
//
// A time integrator must not differentiate the movement g(t) of a support. After a jump to the velocity v, the
// trapezoid rule would give it the velocities 2v, 0, 2v, …, and the reaction would alternate with them. So the
// displacements are split as u = φ g + w, where the influence vector φ is the static response to a unit of g. The
// integrator acts only on the relative displacements w, and the derivatives of g are given. A jump in velocity is then
// one impulse on w, wherever in a step it falls.
import type { Damping } from '../../../app/analyses/transient/input';
import { addScaled, inner } from '../../linalg/vectors';
import type { Forcing } from './forcing';
import { RATE_KEYS, zeroRates, type GeneralisedAlpha, type Rates } from './generalised-alpha';

/** For each load set, its influence vector, or undefined if it moves no support. */
export type Influences = readonly (Float64Array | undefined)[];
type LinearMap = (vector: Float64Array) => Float64Array;

/** The time derivatives of A u, for one matrix A. Keeping them saves products with that matrix in every step. */
interface MappedRates extends Rates {
  /** Multiplies a vector by A. */
  map: LinearMap;
  /** A times each influence vector. */
  influences: Influences;
}

const add = (sum: Float64Array, factor: number, vector: Float64Array): void =>
  addScaled(sum, 0, factor, vector, 0, sum.length);

export class DynamicForces {
  /** At the end of a step, the forces are the predicted forces plus (massFactor · M + stiffnessFactor · K) Δu. */
  readonly massFactor: number;
  readonly stiffnessFactor: number;
  forces: Float64Array;
  /** The kinetic energy. */
  kinetic = 0;
  /** The energy that the time integrator itself has damped away. */
  numerical = 0;
  /**
   * This must be added to the work of the supports, if that is summed by the trapezoid rule over their displacements.
   */
  workCorrection = 0;
  /** The energy that Rayleigh damping has dissipated. */
  private rayleighDissipation = 0;
  private readonly displacementRates: MappedRates;
  private readonly massTimesRates: MappedRates;
  private readonly stiffnessTimesRates?: MappedRates;
  /** The inertia forces M ü, which are a part of `forces`. */
  private inertial: Float64Array;
  /** For each load factor, its change over the step minus Δt times its mean velocity. */
  private factorMismatch: number[] = [];

  constructor(
    private readonly method: GeneralisedAlpha,
    private readonly damping: Damping,
    { size, mass, stiffness }: { size: number; mass: LinearMap; stiffness?: LinearMap },
    influences: Influences,
    private forcing: Forcing,
  ) {
    const ratesOf = (map: LinearMap): MappedRates => ({
      ...zeroRates(size),
      map,
      influences: influences.map((vector) => vector && map(vector)),
    });
    this.displacementRates = ratesOf((vector) => vector);
    this.massTimesRates = ratesOf(mass);
    if (stiffness && damping.stiffness) this.stiffnessTimesRates = ratesOf(stiffness);
    this.massFactor = method.accelerationSlope + damping.mass * method.velocitySlope;
    this.stiffnessFactor = damping.stiffness * method.velocitySlope;
    this.forces = new Float64Array(size);
    this.inertial = new Float64Array(size);
  }

  /** The energy that has been dissipated, by Rayleigh damping and by the time integrator. */
  get dissipated(): number {
    return this.rayleighDissipation + this.numerical;
  }

  private get allRates(): MappedRates[] {
    return [
      this.displacementRates,
      this.massTimesRates,
      ...(this.stiffnessTimesRates ? [this.stiffnessTimesRates] : []),
    ];
  }

  private sum(): Float64Array {
    const forces = this.massTimesRates.acceleration.slice();
    if (this.damping.mass) add(forces, this.damping.mass, this.massTimesRates.velocity);
    if (this.stiffnessTimesRates) add(forces, this.damping.stiffness, this.stiffnessTimesRates.velocity);
    return forces;
  }

  private update(): void {
    this.forces = this.sum();
    this.inertial = this.massTimesRates.acceleration.slice();
    this.kinetic = inner(this.displacementRates.velocity, this.massTimesRates.velocity) / 2;
  }

  /** Makes the acceleration, and optionally the velocity, jump by these amounts. */
  addRates(acceleration: Float64Array, velocity?: Float64Array): void {
    for (const rates of this.allRates) {
      const mapped = rates.map(acceleration);
      for (const rate of [rates.acceleration, rates.auxiliary]) add(rate, 1, mapped);
      if (velocity) add(rates.velocity, 1, rates.map(velocity));
    }
    this.update();
  }

  /** Begins a step that ends with this forcing. Returns the forces that would act at its end if Δu were zero. */
  predict(next: Forcing): Float64Array {
    const { method, forcing: last } = this;
    const change = next.factors.map((factor, k) => factor - last.factors[k]);
    // These are the derivatives that the integrator would give the load factors. The prescribed ones replace them
    // below.
    const integratedRates: Rates = {
      velocity: Float64Array.from(last.velocities),
      acceleration: Float64Array.from(last.accelerations),
      auxiliary: Float64Array.from(last.accelerations),
    };
    method.predict(integratedRates);
    method.correct(integratedRates, change);
    for (const rates of this.allRates) {
      method.predict(rates);
      for (const key of RATE_KEYS) {
        const prescribedRates = key === 'velocity' ? next.velocities : next.accelerations;
        rates.influences.forEach(
          (vector, k) => vector && add(rates[key], prescribedRates[k] - integratedRates[key][k], vector),
        );
      }
    }
    this.factorMismatch = change.map((each, k) => each - (method.step * (last.velocities[k] + next.velocities[k])) / 2);
    this.forcing = next;
    return this.sum();
  }

  /** Ends the step with this change of the displacements. `elastic` is K Δu, if the caller has already computed it. */
  correct(change: Float64Array, elastic?: Float64Array): void {
    const { method, forces, inertial, kinetic } = this;
    for (const rates of this.allRates)
      method.correct(rates, (rates === this.stiffnessTimesRates && elastic) || rates.map(change));
    this.update();
    // These forces do work along the path that the velocities describe. It differs from Δu if a support accelerates.
    const path = change.slice();
    this.displacementRates.influences.forEach((vector, k) => {
      if (!vector) return;
      add(path, -this.factorMismatch[k], vector);
      this.workCorrection -= (this.factorMismatch[k] * (inner(vector, forces) + inner(vector, this.forces))) / 2;
    });
    const inertiaWork = (inner(path, inertial) + inner(path, this.inertial)) / 2;
    if (this.damping.mass || this.stiffnessTimesRates)
      this.rayleighDissipation += (inner(path, forces) + inner(path, this.forces)) / 2 - inertiaWork;
    // The trapezoid rule turns all the work done on the inertia forces into kinetic energy. With a lower spectral
    // radius, the difference is the numerical dissipation.
    if (method.spectralRadius < 1) this.numerical += inertiaWork - (this.kinetic - kinetic);
  }
}

// The trapezoid rule, which is Newmark's with β = 1/4 and γ = 1/2, and for the equilibrium model the midpoint form:
//   (K + 2C/Δt + 4M/Δt²) Δw = f + f' − 2K w + 4M ẇ/Δt,   ẇ' = 2Δw/Δt − ẇ,   C = αM + βK.
// It is of second order, and without damping its energy changes by exactly the work done.
import type { Damping } from '../../app/model/problem';
import { addScaled, largestMagnitude } from '../linalg/dense';
import { inner } from '../linalg/lanczos';
import type { System } from '../linalg/system';
import { combined, massTimes, responseTo, stiffnessTimes, type Excitation, type Oscillator } from './oscillator';

export interface Energies {
  work: number;
  stored: number;
  kinetic: number;
  dissipated: number;
}

/** An instant, as a share of a step: long enough to keep digits, and too short for any mass to move. */
const INSTANT = 1e-4;

function sumOf(vectors: Float64Array[], factors: readonly number[], length: number): Float64Array {
  const sum = new Float64Array(length);
  vectors.forEach((vector, k) => factors[k] && addScaled(sum, 0, factors[k], vector, 0, length));
  return sum;
}

export class Integrator {
  displacements: Float64Array;
  /** The changes over the last step and the one before. */
  changes: [Float64Array, Float64Array];
  forces: Float64Array;
  readonly energies: Energies = { work: 0, stored: 0, kinetic: 0, dissipated: 0 };
  readonly system: System;
  private factors: readonly number[];
  private velocities: Float64Array;
  /** K w and M ẇ. */
  private elastic: Float64Array;
  private momenta: Float64Array;
  /** The system's matrix times each excitation's prescribed displacements. */
  private readonly pushes: Float64Array[];

  constructor(
    private readonly oscillator: Oscillator,
    private readonly excitations: Excitation[],
    readonly step: number,
    private readonly damping: Damping,
  ) {
    const zeros = (): Float64Array => new Float64Array(oscillator.constraints.dofCount);
    [this.displacements, this.velocities, this.forces, this.elastic, this.momenta] = [
      zeros(),
      zeros(),
      zeros(),
      zeros(),
      zeros(),
    ];
    this.changes = [zeros(), zeros()];
    this.factors = excitations.map(() => 0);
    const [ofStiffness, ofMass] = [1 + (2 * damping.stiffness) / step, 4 / step ** 2 + (2 * damping.mass) / step];
    this.system = combined(oscillator, ofStiffness, ofMass);
    this.pushes = excitations.map(({ prescribed }) => {
      const inertial = massTimes(oscillator, prescribed);
      return stiffnessTimes(oscillator, prescribed).map((force, dof) => ofStiffness * force + ofMass * inertial[dof]);
    });
  }

  private sum(key: keyof Excitation, factors: readonly number[]): Float64Array {
    return sumOf(
      this.excitations.map((each) => each[key]),
      factors,
      this.forces.length,
    );
  }

  /** Takes the loads to new factors with no time passing. `shift` is near zero if the part comes to rest under them. */
  private leap(factors: readonly number[], shift: number, share = 1): void {
    const change = factors.map((factor, k) => factor - this.factors[k]);
    if (!change.some(Boolean)) return;
    const system = combined(this.oscillator, 1, shift);
    const excitation = {
      forces: this.sum(
        'forces',
        change.map((each) => share * each),
      ),
      prescribed: this.sum('prescribed', change),
    };
    addScaled(this.displacements, 0, 1, responseTo(this.oscillator, system, shift, excitation), 0, this.forces.length);
    system.release();
    [this.factors, this.forces, this.elastic] = [
      factors,
      this.sum('forces', factors),
      stiffnessTimes(this.oscillator, this.displacements),
    ];
    this.energies.work = this.energies.stored = inner(this.displacements, this.elastic) / 2;
  }

  /** Puts the part at rest under these factors. A slight shift holds what the supports do not. */
  preload(factors: readonly number[], shift: number): void {
    this.leap(factors, shift);
  }

  /**
   * Applies the factors at t = 0. What has no mass follows at once; left behind, it would ring from step to step. Damping
   * that is slower than the step holds it back instead.
   */
  start(factors: readonly number[]): void {
    this.leap(factors, 1 / (INSTANT * this.step) ** 2, this.damping.stiffness < this.step / 2 ? 1 : 0);
  }

  advance(factors: readonly number[]): void {
    const { oscillator, step, damping, energies, elastic, momenta, forces: before } = this;
    const { length } = before;
    const change = factors.map((factor, k) => factor - this.factors[k]);
    const [forces, moved, push] = [
      this.sum('forces', factors),
      this.sum('prescribed', change),
      sumOf(this.pushes, change, length),
    ];
    const right = new Float64Array(length);
    for (let dof = 0; dof < length; dof++)
      right[dof] = before[dof] + forces[dof] - 2 * elastic[dof] + (4 * momenta[dof]) / step - push[dof];
    const { movement } = this.system.respond(right);
    // The reactions are what the supported unknowns lack of their equations.
    const reactionWork = largestMagnitude(moved) && (inner(push, movement) - inner(right, moved)) / 2;
    for (let dof = 0; dof < length; dof++) {
      movement[dof] += moved[dof];
      this.displacements[dof] += movement[dof];
      this.velocities[dof] = (2 * movement[dof]) / step - this.velocities[dof];
    }
    [this.factors, this.forces, this.changes] = [factors, forces, [movement, this.changes[0]]];
    // K w is summed from its changes, whose rounding does not grow with how far the part has moved.
    const stiffened = stiffnessTimes(oscillator, movement);
    energies.stored += inner(movement, elastic) + inner(movement, stiffened) / 2;
    addScaled(elastic, 0, 1, stiffened, 0, length);
    this.momenta = massTimes(oscillator, this.velocities);
    energies.work += (inner(before, movement) + inner(forces, movement)) / 2 + reactionWork;
    energies.kinetic = inner(this.velocities, this.momenta) / 2;
    energies.dissipated +=
      (damping.mass * (inner(movement, momenta) + inner(movement, this.momenta))) / 2 +
      (damping.stiffness * inner(movement, stiffened)) / step;
  }
}

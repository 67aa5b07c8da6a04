// Takes a linear model through time: K u + M ü + C u̇ = f holds at the end of every step, with one factorisation for all.
import type { Damping } from '../../../app/model/problem';
import { combineRightHandSides, type RightHandSide } from '../../fem/discretisation';
import { addScaled, inner, linearCombination } from '../../linalg/dense';
import type { System } from '../../linalg/system';
import type { Forcing } from '../../methods/plane/dynamics/schedule';
import { combined, massTimes, responseTo, stiffnessTimes, type DynamicSystem } from '../dynamic-system';
import { DynamicForces, type Influences } from './dynamic-forces';
import type { GeneralisedAlpha } from './generalised-alpha';

export interface Energies {
  work: number;
  stored: number;
  kinetic: number;
  dissipated: number;
  /** The part of `dissipated` that the time-stepping method takes. */
  numerical?: number;
}

/** An oscillator with what acts on it, and where it starts. */
export interface InitialValueProblem {
  oscillator: DynamicSystem;
  /** For a unit of each factor. */
  excitations: RightHandSide[];
  influences: Influences;
  damping: Damping;
  /** Before t = 0. */
  initial: Forcing;
  /** The displacements under that, which solve (K + shift · M) u = f. */
  preload?: { displacements: Float64Array; shift: number };
}

/** A change of state with no time passing. */
interface Jump {
  forces: Float64Array;
  displacements: Float64Array;
  velocity: Float64Array;
  acceleration: Float64Array;
}

/** An instant, as a share of a step: long enough to keep digits, and too short for any mass to move. */
const INSTANT = 1e-4;

export class Integrator {
  readonly displacements: Float64Array;
  readonly system: System;
  /** f − M ü − C u̇, which the stiffness and the supports must balance. */
  netForces: Float64Array;
  private applied: Float64Array;
  private factors: readonly number[];
  private work = 0;
  private stored = 0;
  /** The jump at t = 0, until the first step. */
  private jump?: Jump;
  /** K u */
  private readonly elastic: Float64Array;
  private readonly dynamic: DynamicForces;
  /** The system's matrix times each excitation's prescribed displacements. */
  private readonly pushes: Float64Array[];

  constructor(
    private readonly problem: InitialValueProblem,
    private readonly method: GeneralisedAlpha,
  ) {
    const { oscillator, excitations, influences, damping, initial, preload } = problem;
    const size = oscillator.constraints.dofCount;
    const zeros = (): Float64Array => new Float64Array(size);
    const mass = (vector: Float64Array): Float64Array => massTimes(oscillator, vector);
    const stiffness = (vector: Float64Array): Float64Array => stiffnessTimes(oscillator, vector);
    [this.displacements, this.elastic, this.applied, this.netForces] = [zeros(), zeros(), zeros(), zeros()];
    this.factors = initial.factors;
    this.dynamic = new DynamicForces(method, damping, { size, mass, stiffness }, influences, initial);
    const ofStiffness = 1 + this.dynamic.ofStiffness;
    const ofMass = this.dynamic.ofMass;
    this.system = combined(oscillator, ofStiffness, ofMass);
    this.pushes = excitations.map(({ prescribed }) =>
      linearCombination([stiffness(prescribed), mass(prescribed)], [ofStiffness, ofMass]),
    );
    if (!preload) return;
    this.apply({
      forces: combineRightHandSides(excitations, initial.factors).forces,
      displacements: preload.displacements,
      velocity: zeros(),
      acceleration: linearCombination([preload.displacements], [preload.shift]),
    });
  }

  get energies(): Energies {
    const { kinetic, dissipated, numerical, workCorrection } = this.dynamic;
    return { work: this.work + workCorrection, stored: this.stored, kinetic, dissipated, numerical };
  }

  /** K u is summed from its changes, whose rounding does not grow with how far the part has moved. Gives K Δu. */
  private move(change: Float64Array): Float64Array {
    const stiffened = stiffnessTimes(this.problem.oscillator, change);
    this.stored += inner(change, this.elastic) + inner(change, stiffened) / 2;
    addScaled(this.elastic, 0, 1, stiffened, 0, change.length);
    addScaled(this.displacements, 0, 1, change, 0, change.length);
    return stiffened;
  }

  private load(applied: Float64Array): void {
    [this.applied, this.netForces] = [applied, linearCombination([applied, this.dynamic.forces], [1, -1])];
  }

  private apply({ forces, displacements, velocity, acceleration }: Jump, sign = 1): void {
    const before = this.stored + this.dynamic.kinetic;
    this.move(linearCombination([displacements], [sign]));
    this.dynamic.addRates(linearCombination([acceleration], [sign]), linearCombination([velocity], [sign]));
    this.load(linearCombination([this.applied, forces], [1, sign]));
    this.work += this.stored + this.dynamic.kinetic - before;
  }

  /**
   * Takes the loads to these factors at t = 0. What has mass begins to accelerate. What has none follows at once; left
   * behind, it would ring from step to step. Damping that is slower than the step makes it creep instead.
   */
  start(factors: readonly number[]): void {
    const { oscillator, excitations, damping } = this.problem;
    const change = factors.map((factor, k) => factor - this.factors[k]);
    if (!change.some(Boolean)) return;
    const { forces, prescribed } = combineRightHandSides(excitations, change);
    const shift = 1 / (INSTANT * this.method.step) ** 2;
    const system = combined(oscillator, 1, shift);
    // With (K + σM) x = f and (K + σM) y = σM x, the displacements x + y and the acceleration σy balance f.
    const x = responseTo(oscillator, system, shift, { forces, prescribed });
    const y = responseTo(oscillator, system, shift, {
      forces: linearCombination([massTimes(oscillator, x)], [shift]),
      prescribed,
    });
    system.release();
    const [follows, creeps] = damping.stiffness < this.method.step / 2 ? [1, 0] : [0, 1 / damping.stiffness];
    const velocity = linearCombination([x, y], [creeps, creeps]);
    this.jump = {
      forces,
      displacements: linearCombination([x, y], [follows, follows]),
      velocity,
      acceleration: linearCombination([y, velocity], [shift, -damping.mass]),
    };
    this.apply(this.jump);
  }

  /** Takes the steps that start the supports. They lie before t = 0, so the loads' jump is taken back meanwhile. */
  leadIn(forcings: readonly Forcing[]): void {
    const { jump } = this;
    if (jump && forcings.length) this.apply(jump, -1);
    for (const forcing of forcings) this.advance(forcing);
    if (jump && forcings.length) this.apply(jump);
    this.jump = undefined;
  }

  advance(forcing: Forcing): void {
    const { elastic, applied: before } = this;
    const { excitations } = this.problem;
    const change = forcing.factors.map((factor, k) => factor - this.factors[k]);
    const { forces } = combineRightHandSides(excitations, forcing.factors);
    const { prescribed } = combineRightHandSides(excitations, change);
    // The reactions are what the supported unknowns lack of their equations.
    const reactionWork = (): number => inner(prescribed, elastic) - inner(prescribed, this.netForces);
    const atFirst = reactionWork();
    const { movement } = this.system.respond(
      linearCombination(
        [forces, elastic, this.dynamic.predict(forcing), ...this.pushes],
        [1, -1, -1, ...change.map((k) => -k)],
      ),
    );
    addScaled(movement, 0, 1, prescribed, 0, movement.length);
    this.dynamic.correct(movement, this.move(movement));
    this.load(forces);
    this.factors = forcing.factors;
    this.work += (inner(before, movement) + inner(forces, movement) + atFirst + reactionWork()) / 2;
  }
}

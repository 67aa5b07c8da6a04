// The time integrator for a linear system, M ü + C u̇ + K u = f, by the generalised-α method. The equation is satisfied
// at the end of every step, and one factorisation serves all steps.
import type { Damping } from '../../../app/analyses/transient/input';
import { combineRightHandSides, type RightHandSide } from '../../fem/discretisation';
import type { System } from '../../linalg/system';
import { addScaled, inner, linearCombination, scaledVector } from '../../linalg/vectors';
import { combined, massTimes, responseTo, stiffnessTimes, type DynamicSystem } from '../dynamics/dynamic-system';
import { DynamicForces, type Influences } from './dynamic-forces';
import type { Forcing } from './forcing';
import type { GeneralisedAlpha } from './generalised-alpha';

export interface Energies {
  work: number;
  stored: number;
  kinetic: number;
  dissipated: number;
  /** The part of `dissipated` that is due to the time integrator. */
  numerical?: number;
}

/** A dynamic system with its loads and its initial state. */
export interface InitialValueProblem {
  dynamicSystem: DynamicSystem;
  /** For each load set, its forces and prescribed displacements at a load factor of 1. */
  unitLoads: RightHandSide[];
  influences: Influences;
  damping: Damping;
  /** The load factors before t = 0. */
  initial: Forcing;
  /** The displacements under the initial loads, which solve (K + shift · M) u = f. */
  preload?: { displacements: Float64Array; shift: number };
}

/** An instantaneous change of the state. */
interface Jump {
  forces: Float64Array;
  displacements: Float64Array;
  velocity: Float64Array;
  acceleration: Float64Array;
}

/**
 * The time over which a sudden load is applied, as a fraction of a step. It is too short for any mass to move, but long
 * enough to keep rounding errors small.
 */
const JUMP_DURATION = 1e-4;

export class Integrator {
  readonly displacements: Float64Array;
  readonly system: System;
  /** The forces f − M ü − C u̇, which the elastic forces and the reactions must balance. */
  netForces: Float64Array;
  private applied: Float64Array;
  private factors: readonly number[];
  private work = 0;
  private stored = 0;
  /** The jump at t = 0. It is kept until the first step. */
  private jump?: Jump;
  /** The elastic forces K u. */
  private readonly elastic: Float64Array;
  private readonly dynamic: DynamicForces;
  /** For each load set, the matrix of `system` times the prescribed displacements. */
  private readonly prescribedForces: Float64Array[];

  constructor(
    private readonly problem: InitialValueProblem,
    private readonly method: GeneralisedAlpha,
  ) {
    const { dynamicSystem, unitLoads, influences, damping, initial, preload } = problem;
    const size = dynamicSystem.constraints.dofCount;
    const zeros = (): Float64Array => new Float64Array(size);
    const mass = (vector: Float64Array): Float64Array => massTimes(dynamicSystem, vector);
    const stiffness = (vector: Float64Array): Float64Array => stiffnessTimes(dynamicSystem, vector);
    this.displacements = zeros();
    this.elastic = zeros();
    this.applied = zeros();
    this.netForces = zeros();
    this.factors = initial.factors;
    this.dynamic = new DynamicForces(method, damping, { size, mass, stiffness }, influences, initial);
    const stiffnessFactor = 1 + this.dynamic.stiffnessFactor;
    const massFactor = this.dynamic.massFactor;
    this.system = combined(dynamicSystem, stiffnessFactor, massFactor);
    this.prescribedForces = unitLoads.map(({ prescribed }) =>
      linearCombination([stiffness(prescribed), mass(prescribed)], [stiffnessFactor, massFactor]),
    );
    if (!preload) return;
    this.apply({
      forces: combineRightHandSides(unitLoads, initial.factors).forces,
      displacements: preload.displacements,
      velocity: zeros(),
      acceleration: scaledVector(preload.displacements, preload.shift),
    });
  }

  get energies(): Energies {
    const { kinetic, dissipated, numerical, workCorrection } = this.dynamic;
    return { work: this.work + workCorrection, stored: this.stored, kinetic, dissipated, numerical };
  }

  /**
   * Adds Δu to the displacements, and returns K Δu. K u is summed from these increments, so that its rounding error
   * does not grow with the distance that a free part has travelled.
   */
  private move(change: Float64Array): Float64Array {
    const elasticChange = stiffnessTimes(this.problem.dynamicSystem, change);
    this.stored += inner(change, this.elastic) + inner(change, elasticChange) / 2;
    addScaled(this.elastic, 0, 1, elasticChange, 0, change.length);
    addScaled(this.displacements, 0, 1, change, 0, change.length);
    return elasticChange;
  }

  private load(applied: Float64Array): void {
    this.applied = applied;
    this.netForces = linearCombination([applied, this.dynamic.forces], [1, -1]);
  }

  private apply({ forces, displacements, velocity, acceleration }: Jump, sign = 1): void {
    const before = this.stored + this.dynamic.kinetic;
    this.move(scaledVector(displacements, sign));
    this.dynamic.addRates(scaledVector(acceleration, sign), scaledVector(velocity, sign));
    this.load(linearCombination([this.applied, forces], [1, sign]));
    this.work += this.stored + this.dynamic.kinetic - before;
  }

  /**
   * Makes the loads jump to these factors at t = 0. The unknowns that have mass begin to accelerate. Those without mass
   * jump to their new equilibrium, because they would otherwise oscillate from step to step. If the time constant of
   * the stiffness-proportional damping is at least half a step, they begin to creep towards that equilibrium instead.
   */
  start(factors: readonly number[]): void {
    const { dynamicSystem, unitLoads, damping } = this.problem;
    const change = factors.map((factor, k) => factor - this.factors[k]);
    if (!change.some(Boolean)) return;
    const { forces, prescribed } = combineRightHandSides(unitLoads, change);
    const shift = 1 / (JUMP_DURATION * this.method.step) ** 2;
    const system = combined(dynamicSystem, 1, shift);
    // With (K + σM) x = f and (K + σM) y = σM x, the displacements x + y and the acceleration σy balance f.
    const x = responseTo(dynamicSystem, system, shift, { forces, prescribed });
    const y = responseTo(dynamicSystem, system, shift, {
      forces: scaledVector(massTimes(dynamicSystem, x), shift),
      prescribed,
    });
    system.release();
    const isImmediate = damping.stiffness < this.method.step / 2;
    const jumpFraction = isImmediate ? 1 : 0;
    const creepRate = isImmediate ? 0 : 1 / damping.stiffness;
    const velocity = linearCombination([x, y], [creepRate, creepRate]);
    this.jump = {
      forces,
      displacements: linearCombination([x, y], [jumpFraction, jumpFraction]),
      velocity,
      acceleration: linearCombination([y, velocity], [shift, -damping.mass]),
    };
    this.apply(this.jump);
  }

  /**
   * Takes the steps that set the supports in motion. They come before the jump of the loads at t = 0, so that jump is
   * undone first and applied again afterwards.
   */
  takeStartingSteps(forcings: readonly Forcing[]): void {
    const { jump } = this;
    if (jump && forcings.length) this.apply(jump, -1);
    for (const forcing of forcings) this.advance(forcing);
    if (jump && forcings.length) this.apply(jump);
    this.jump = undefined;
  }

  advance(forcing: Forcing): void {
    const { elastic, applied: before } = this;
    const { unitLoads } = this.problem;
    const change = forcing.factors.map((factor, k) => factor - this.factors[k]);
    const { forces } = combineRightHandSides(unitLoads, forcing.factors);
    const { prescribed } = combineRightHandSides(unitLoads, change);
    // The reactions are the residuals of the equations of the prescribed unknowns.
    const reactionWork = (): number => inner(prescribed, elastic) - inner(prescribed, this.netForces);
    const reactionWorkBefore = reactionWork();
    const { solution: increment } = this.system.solve(
      linearCombination(
        [forces, elastic, this.dynamic.predict(forcing), ...this.prescribedForces],
        [1, -1, -1, ...change.map((k) => -k)],
      ),
    );
    addScaled(increment, 0, 1, prescribed, 0, increment.length);
    this.dynamic.correct(increment, this.move(increment));
    this.load(forces);
    this.factors = forcing.factors;
    this.work += (inner(before, increment) + inner(forces, increment) + reactionWorkBefore + reactionWork()) / 2;
  }
}

// The time integrator for heat conduction, M Ṫ + K T = f, by the two-stage implicit Runge–Kutta method of Alexander
// (1977). It is accurate to second order, damps the modes that are too fast for the step, and needs one factorisation.
// It allows M to be singular, as it is for unknowns on the sides. With γ = 1 − 1/√2 and m = M T:
//   (M + γΔt K) T₁ = m + γΔt f(t + γΔt),     (M + γΔt K) T' = m + (1 − γ)/γ (M T₁ − m) + γΔt f(t + Δt).
//
// A mode that should decay within one step has its sign reversed, and keeps up to a fifth of its amplitude. After a
// jump, that would cool a quenched part below the temperature of its surroundings. So the steps after a jump are
// divided into substeps, over which this error decays. A step that contains a jump is divided into substeps of the
// backward Euler method, which never reverses a sign.
import type { TransientAnalysis } from '../../../app/analyses/transient/input';
import type { TimeFunction } from '../../../app/model/timing';
import {
  combined,
  dynamicSystemOf,
  massTimes,
  responseTo,
  stiffnessTimes,
  type DynamicSystem,
} from '../../algorithms/dynamics/dynamic-system';
import type { ScalarDiscretisation } from '../../elements/discretisation';
import type { ScalarLoading } from '../../elements/loading';
import { combineRightHandSides, type RightHandSide } from '../../fem/discretisation';
import type { System } from '../../linalg/system';
import { inner, largestMagnitude, sumOf } from '../../linalg/vectors';

const GAMMA = 1 - Math.SQRT1_2;
/**
 * The number of instants at which a backward Euler substep samples the load factors to average them. More samples would
 * locate a jump more precisely.
 */
const SAMPLES_PER_SUBSTEP = 16;
/** A change below this fraction of the largest temperature is rounding error. */
const STEADY_TOLERANCE = 1e-7;

/** The loads and the prescribed temperatures that follow one time function. */
export interface HeatLoadSet {
  time: TimeFunction;
  loading: ScalarLoading;
}

/** Gives the load factor of each time function. */
export type Factors = (time: TimeFunction) => number;

/** A stage of a step. `weight` is its quadrature weight in an integral over the step, in units of time. */
export interface Stage {
  factors: Factors;
  weight: number;
  values: Float64Array;
}

/** Multiplying a time by this factor makes it earlier by a little more than its rounding error. */
const JUST_BEFORE = 1 - 1e-13;

/** The factors just before this time, so that a jump at the end of a step always belongs to the next step. */
export const factorsAt =
  (time: number): Factors =>
  ({ at }) =>
    at(time * JUST_BEFORE);

/** Integrates one of the two models in time. */
export class HeatIntegrator {
  values: Float64Array;
  private readonly dynamicSystem: DynamicSystem;
  private readonly unitLoads: RightHandSide[];
  /** The values of the unknowns for a uniform temperature of 1. */
  private readonly uniform: Float64Array;
  /** The system K + M / h for each length h of a stage that has been used. */
  private readonly systems = new Map<number, System>();

  constructor(
    model: ScalarDiscretisation,
    private readonly loadSets: readonly HeatLoadSet[],
    { level, isPreloaded }: TransientAnalysis,
  ) {
    this.dynamicSystem = dynamicSystemOf(model);
    this.unitLoads = loadSets.map(({ loading }) => model.load(loading));
    this.uniform = model.rigidValues(() => model.setup.theory.rigid[0]);
    this.values = this.uniform.map((unit) => level * unit);
    if (!isPreloaded) return;
    const steady = combined(this.dynamicSystem, 1, 0);
    const preload = this.rightHandSide(({ before }) => before);
    this.values = responseTo(this.dynamicSystem, steady, 0, preload);
    steady.release();
  }

  rightHandSide(factorOf: Factors): RightHandSide {
    const factors = this.loadSets.map(({ time }) => factorOf(time));
    return combineRightHandSides(this.unitLoads, factors, this.uniform.length);
  }

  get unknowns(): number {
    const { constraints } = this.dynamicSystem;
    return constraints.dofCount - constraints.slaves().size;
  }

  /** The heat that is stored in the part. */
  get heatContent(): number {
    return inner(this.uniform, massTimes(this.dynamicSystem, this.values));
  }

  /** Whether the present temperatures would stay unchanged for a time `length` under the loads of t = 0. */
  isSteady(length: number): boolean {
    const next = this.stage(massTimes(this.dynamicSystem, this.values), factorsAt(0), GAMMA * length);
    return (
      largestMagnitude(next.map((value, dof) => value - this.values[dof])) <= STEADY_TOLERANCE * largestMagnitude(next)
    );
  }

  private systemFor(length: number): System {
    const system = this.systems.get(length) ?? combined(this.dynamicSystem, 1, 1 / length);
    this.systems.set(length, system);
    return system;
  }

  /** Solves (M + length · K) T = storedHeat + length · f. */
  private stage(storedHeat: Float64Array, factors: Factors, length: number): Float64Array {
    const { dynamicSystem } = this;
    const { forces, prescribed } = this.rightHandSide(factors);
    const conducted = stiffnessTimes(dynamicSystem, prescribed);
    const prescribedHeat = massTimes(dynamicSystem, prescribed);
    const { solution } = this.systemFor(length).solve(
      forces.map((force, dof) => force - conducted[dof] + (storedHeat[dof] - prescribedHeat[dof]) / length),
    );
    return solution.map((value, dof) => value + prescribed[dof]);
  }

  private alexanderStep(end: number, length: number): Stage[] {
    const { dynamicSystem } = this;
    const early = factorsAt(end - (1 - GAMMA) * length);
    const late = factorsAt(end);
    const storedHeat = massTimes(dynamicSystem, this.values);
    const first = this.stage(storedHeat, early, GAMMA * length);
    const extrapolated = massTimes(dynamicSystem, first).map(
      (value, dof) => storedHeat[dof] + ((1 - GAMMA) / GAMMA) * (value - storedHeat[dof]),
    );
    this.values = this.stage(extrapolated, late, GAMMA * length);
    return [
      { factors: early, weight: (1 - GAMMA) * length, values: first },
      { factors: late, weight: GAMMA * length, values: this.values },
    ];
  }

  /** Takes a step of this length that ends at the time `end`, in substeps of Alexander's method. */
  advance(end: number, length: number, substeps = 1): Stage[] {
    const substepLength = length / substeps;
    return Array.from({ length: substeps }, (_, i) =>
      this.alexanderStep(end - (substeps - 1 - i) * substepLength, substepLength),
    ).flat();
  }

  /**
   * Takes a step that contains a jump, in substeps of the backward Euler method. Each substep except the last uses the
   * mean of the load factors over its duration, which accounts for the time at which a jump occurs within it.
   */
  advanceOverJump(end: number, length: number, substeps: number): Stage[] {
    const weight = length / substeps;
    return Array.from({ length: substeps }, (_, i) => {
      const times = Array.from(
        { length: SAMPLES_PER_SUBSTEP },
        (_, k) => end - length + (i + (k + 0.5) / SAMPLES_PER_SUBSTEP) * weight,
      );
      const factors: Factors =
        i === substeps - 1 ? factorsAt(end) : ({ at }) => sumOf(times.map(at)) / SAMPLES_PER_SUBSTEP;
      this.values = this.stage(massTimes(this.dynamicSystem, this.values), factors, weight);
      return { factors, weight, values: this.values };
    });
  }

  release(): void {
    for (const system of this.systems.values()) system.release();
  }
}

// Transient conduction, M Ṫ + K T = f, by the two-stage implicit rule of Alexander (1977). It is of second order, damps
// what a step cannot follow, needs no capacity on the sides, and takes one factorisation. With γ = 1 − 1/√2 and m = M T:
//   (M + γΔt K) T₁ = m + γΔt f(t + γΔt),     (M + γΔt K) T' = m + (1 − γ)/γ (M T₁ − m) + γΔt f(t + Δt).
//
// The rule reverses the sign of what decays within a step, and keeps up to a fifth of it. After a jump that would take a
// quenched part below the temperature of its bath. So the steps behind a jump are taken in substeps, over which that dies
// away. A step that has a jump inside it takes substeps of the backward Euler rule, which never reverses a sign.
import type { TransientAnalysis } from '../../../app/model/problem';
import type { TimeFunction } from '../../../app/model/timing';
import {
  combined,
  dynamicSystemOf,
  massTimes,
  responseTo,
  stiffnessTimes,
  type DynamicSystem,
} from '../../algorithms/dynamic-system';
import type { ScalarDiscretisation } from '../../elements/model';
import type { ScalarLoading } from '../../elements/setup';
import { combineRightHandSides, type RightHandSide } from '../../fem/discretisation';
import { inner, largestMagnitude, sumOf } from '../../linalg/dense';
import type { System } from '../../linalg/system';

const GAMMA = 1 - Math.SQRT1_2;
/** The samples over which a backward Euler substep averages the factors. */
const SAMPLES = 16;
/** A change below this share of the temperatures is rounding. */
const ROUNDING = 1e-7;

/** What follows one time function. */
export interface Share {
  time: TimeFunction;
  loading: ScalarLoading;
}

/** The factor on everything that follows a time function. */
export type Factors = (time: TimeFunction) => number;

/** A state within a step, with its factors and the length of time for which its flows count. */
export interface Stage {
  factors: Factors;
  weight: number;
  values: Float64Array;
}

/** Just before this time, so that a jump at the end of a step belongs to the next, however the times are rounded. */
export const factorsAt =
  (time: number): Factors =>
  ({ at }) =>
    at(time * (1 - 1e-13));

/** One model, taken through time. */
export class Stepper {
  values: Float64Array;
  private readonly oscillator: DynamicSystem;
  private readonly excitations: RightHandSide[];
  private readonly level: Float64Array;
  /** K + M / h, by the length h of a stage. */
  private readonly systems = new Map<number, System>();

  constructor(
    model: ScalarDiscretisation,
    private readonly shares: readonly Share[],
    { level, isPreloaded }: TransientAnalysis,
  ) {
    this.oscillator = dynamicSystemOf(model);
    this.excitations = shares.map(({ loading }) => model.load(loading));
    this.level = model.rigidValues(() => model.setup.theory.rigid[0]);
    this.values = this.level.map((unit) => level * unit);
    if (!isPreloaded) return;
    const steady = combined(this.oscillator, 1, 0);
    const preload = this.excitationOf(({ before }) => before);
    this.values = responseTo(this.oscillator, steady, 0, preload);
    steady.release();
  }

  excitationOf(factorOf: Factors): RightHandSide {
    const factors = this.shares.map(({ time }) => factorOf(time));
    return combineRightHandSides(this.excitations, factors, this.level.length);
  }

  get unknowns(): number {
    const { constraints } = this.oscillator;
    return constraints.dofCount - constraints.slaves().size;
  }

  get content(): number {
    return inner(this.level, massTimes(this.oscillator, this.values));
  }

  /** Whether the present temperatures would stay as they are for this long under the loads of t = 0. */
  isSteady(length: number): boolean {
    const next = this.stage(massTimes(this.oscillator, this.values), factorsAt(0), GAMMA * length);
    return largestMagnitude(next.map((value, dof) => value - this.values[dof])) <= ROUNDING * largestMagnitude(next);
  }

  private systemFor(length: number): System {
    const system = this.systems.get(length) ?? combined(this.oscillator, 1, 1 / length);
    this.systems.set(length, system);
    return system;
  }

  /** Solves (M + length · K) T = content + length · f. */
  private stage(content: Float64Array, factors: Factors, length: number): Float64Array {
    const { oscillator } = this;
    const { forces, prescribed } = this.excitationOf(factors);
    const conducted = stiffnessTimes(oscillator, prescribed);
    const stored = massTimes(oscillator, prescribed);
    const { movement } = this.systemFor(length).respond(
      forces.map((force, dof) => force - conducted[dof] + (content[dof] - stored[dof]) / length),
    );
    return movement.map((value, dof) => value + prescribed[dof]);
  }

  private alexanderStep(end: number, length: number): Stage[] {
    const { oscillator } = this;
    const early = factorsAt(end - (1 - GAMMA) * length);
    const late = factorsAt(end);
    const content = massTimes(oscillator, this.values);
    const first = this.stage(content, early, GAMMA * length);
    const extrapolated = massTimes(oscillator, first).map(
      (value, dof) => content[dof] + ((1 - GAMMA) / GAMMA) * (value - content[dof]),
    );
    this.values = this.stage(extrapolated, late, GAMMA * length);
    return [
      { factors: early, weight: (1 - GAMMA) * length, values: first },
      { factors: late, weight: GAMMA * length, values: this.values },
    ];
  }

  /** Covers this length of time up to `end`, in substeps of Alexander's rule. */
  advance(end: number, length: number, substeps = 1): Stage[] {
    const part = length / substeps;
    return Array.from({ length: substeps }, (_, i) => this.alexanderStep(end - (substeps - 1 - i) * part, part)).flat();
  }

  /** The same by the backward Euler rule. Each substep but the last takes the mean factors, which times a jump within it. */
  advanceOverJump(end: number, length: number, substeps: number): Stage[] {
    const weight = length / substeps;
    return Array.from({ length: substeps }, (_, i) => {
      const times = Array.from({ length: SAMPLES }, (_, k) => end - length + (i + (k + 0.5) / SAMPLES) * weight);
      const factors: Factors = i === substeps - 1 ? factorsAt(end) : ({ at }) => sumOf(times.map(at)) / SAMPLES;
      this.values = this.stage(massTimes(this.oscillator, this.values), factors, weight);
      return { factors, weight, values: this.values };
    });
  }

  release(): void {
    for (const system of this.systems.values()) system.release();
  }
}

// Finds the jumps in the time functions of a heat problem, near which the time integrator needs substeps.
import type { TimeFunction } from '../../../app/model/timing';
import { factorsAt } from './time-integrator';

/**
 * The number of samples in each time step. Several are needed to distinguish a jump from a change that takes a whole
 * step.
 */
export const SAMPLES_PER_STEP = 4;
/**
 * The change between two samples is a jump if it meets two conditions. It exceeds `MIN_JUMP_RATIO` times the changes
 * one step earlier and one step later, and it exceeds `MIN_JUMP_FRACTION` of the function's range.
 */
const MIN_JUMP_RATIO = 4;
const MIN_JUMP_FRACTION = 0.01;

/** The steps, counted from 1, within which a function jumps, or rises in less than about one step. */
export function stepsWithJumps(time: TimeFunction, duration: number, steps: number): number[] {
  const count = SAMPLES_PER_STEP * steps;
  const values = Array.from({ length: count + 1 }, (_, i) => factorsAt((i * duration) / count)(time));
  const range = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const changeAt = (i: number): number => (i < 1 || i > count ? 0 : Math.abs(values[i] - values[i - 1]));
  // Two jumps that are one step apart would hide each other, so each change is also compared with the changes one
  // sample earlier and one sample later.
  const isAbrupt = (i: number, offset: number): boolean =>
    changeAt(i) > MIN_JUMP_RATIO * Math.max(changeAt(i - offset), changeAt(i + offset));
  return [...values.keys()]
    .filter((i) => changeAt(i) > MIN_JUMP_FRACTION * range && (isAbrupt(i, SAMPLES_PER_STEP) || isAbrupt(i, 1)))
    .map((i) => Math.ceil(i / SAMPLES_PER_STEP));
}

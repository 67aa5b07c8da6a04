import type { TimeFunction } from '../../../app/model/timing';
import { factorsAt } from './stepper';

const SAMPLES_PER_STEP = 4;
/** A change is a jump if it is this many times those a step earlier and later, and this share of the function's range. */
const ABRUPTNESS = 4;
const NOTICEABLE = 0.01;

/** The steps, counted from 1, within which a function jumps, or rises in less than about one step. */
export function stepsWithJumps(time: TimeFunction, duration: number, steps: number): number[] {
  const count = SAMPLES_PER_STEP * steps;
  const values = Array.from({ length: count + 1 }, (_, i) => factorsAt((i * duration) / count)(time));
  const range = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const changeAt = (i: number): number => (i < 1 || i > count ? 0 : Math.abs(values[i] - values[i - 1]));
  // Opposite jumps a step apart hide each other from that comparison, so neighbouring samples are compared as well.
  const standsOut = (i: number, offset: number): boolean =>
    changeAt(i) > ABRUPTNESS * Math.max(changeAt(i - offset), changeAt(i + offset));
  return [...values.keys()]
    .filter((i) => changeAt(i) > NOTICEABLE * range && (standsOut(i, SAMPLES_PER_STEP) || standsOut(i, 1)))
    .map((i) => Math.ceil(i / SAMPLES_PER_STEP));
}

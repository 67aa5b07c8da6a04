// The rise time of a function of time, which decides what time step and what mesh can resolve its effects.
import type { TimeFunction } from '../../../app/model/timing';

/** A rise that takes fewer samples than this cannot be distinguished from a jump. */
const MIN_SAMPLES_PER_RISE = 3;

export interface Rise {
  /** The rise time: the range of the function divided by its steepest slope. */
  time: number;
  /** Whether the function jumps, as far as the samples can show. */
  isSudden: boolean;
  /** The largest change over two sampling intervals, since a jump may be divided between two intervals. */
  change: number;
}

/**
 * The rise of a function that starts from `before` and has these values at these times. Samples that are closer than
 * `spacing` count as being that far apart.
 */
function riseOf(before: number, times: number[], values: number[], spacing: number): Rise | undefined {
  let lowest = before;
  let highest = before;
  let last = before;
  let steepest = 0;
  let change = 0;
  values.forEach((value, i) => {
    steepest = Math.max(steepest, Math.abs(value - last) / Math.max(spacing, times[i] - (times[i - 1] ?? 0)));
    change = Math.max(change, Math.abs(value - (values[i - 2] ?? before)));
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    last = value;
  });
  const time = (highest - lowest) / steepest;
  return steepest ? { time, isSudden: time < MIN_SAMPLES_PER_RISE * spacing, change } : undefined;
}

const evenTimes = (duration: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => (i * duration) / count);

/**
 * The rise of a load factor that is `before` until t = 0, from `count` samples. Returns undefined if it is constant.
 */
export function riseOfFactor(
  { at, corners }: TimeFunction,
  before: number,
  duration: number,
  count: number,
): Rise | undefined {
  // The times of a table's rows are sampled too, so that no short pulse is missed.
  const times = [...evenTimes(duration, count), ...corners.filter((time) => time > 0 && time < duration)];
  times.sort((a, b) => a - b);
  return riseOf(before, times, times.map(at), duration / count);
}

function riseOfSlope({ at }: TimeFunction, duration: number, count: number): Rise | undefined {
  const times = evenTimes(duration, count);
  const spacing = duration / count;
  const velocities = times.slice(1).map((time, i) => (at(time) - at(times[i])) / spacing);
  return riseOf(0, times, velocities, spacing);
}

/**
 * The rise of the derivative of a load factor, which is zero until t = 0. The slope of a table jumps a little at every
 * row, and no number of samples would resolve that. So the slope is taken over whole steps, unless a single jump makes
 * up much of its range.
 */
export function riseOfVelocity(time: TimeFunction, duration: number, count: number, steps: number): Rise | undefined {
  const fine = riseOfSlope(time, duration, count);
  if (fine?.isSudden) return fine;
  const coarse = riseOfSlope(time, duration, steps);
  return coarse && { ...coarse, isSudden: false };
}

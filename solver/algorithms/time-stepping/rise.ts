// How fast a time function changes, which decides the step and the mesh that can follow it.
import type { TimeFunction } from '../../../app/model/timing';

export interface Rise {
  /** The range over the steepest slope. */
  time: number;
  /** It is a jump, as far as can be told. */
  isSudden: boolean;
  /** The largest change over two samples, since a jump may be shared between them. */
  change: number;
}

/** Of values at these times, after `before`. Samples closer than `spacing` count as that far apart. */
function riseOf(before: number, times: number[], values: number[], spacing: number): Rise | undefined {
  let least = before;
  let most = before;
  let last = before;
  let steepest = 0;
  let change = 0;
  values.forEach((value, i) => {
    steepest = Math.max(steepest, Math.abs(value - last) / Math.max(spacing, times[i] - (times[i - 1] ?? 0)));
    change = Math.max(change, Math.abs(value - (values[i - 2] ?? before)));
    least = Math.min(least, value);
    most = Math.max(most, value);
    last = value;
  });
  const time = (most - least) / steepest;
  return steepest ? { time, isSudden: time < 3 * spacing, change } : undefined;
}

const evenTimes = (duration: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => (i * duration) / count);

/** Of a factor that is `before` until t = 0, from `count` samples. Nothing if it stays the same. */
export function riseOfFactor(
  { at, corners }: TimeFunction,
  before: number,
  duration: number,
  count: number,
): Rise | undefined {
  // A table's own corners are looked at too, so that no pulse can hide between samples.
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
 * Of a factor's slope, which is zero until t = 0. A table's slope jumps a little at every row, and no number of samples
 * would resolve that; so unless one jump makes up much of the range, the slope is taken over whole steps.
 */
export function riseOfVelocity(time: TimeFunction, duration: number, count: number, steps: number): Rise | undefined {
  const fine = riseOfSlope(time, duration, count);
  if (fine?.isSudden) return fine;
  const coarse = riseOfSlope(time, duration, steps);
  return coarse && { ...coarse, isSudden: false };
}

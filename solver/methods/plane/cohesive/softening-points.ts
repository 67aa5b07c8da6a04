// The points whose damage is growing, or about to.
import { drivingPart, usage } from './bond';
import type { Gauge } from './newton';
import { runsOf } from './runs';
import type { Seam } from './seam';
import { eachPoint, type Motion, type State } from './state';

/** A point this near its limit counts as on it. */
const ACTIVE = 0.999;

export function activePoints(seams: readonly Seam[], { drives, reached }: State): Set<number> {
  const points = new Set<number>();
  eachPoint(
    seams,
    (seam, index) =>
      usage(seam, drives[2 * index], drives[2 * index + 1], reached[index]) >= ACTIVE && points.add(index),
  );
  return points;
}

/**
 * The state with every process zone but the fastest set to unload, as a guess; nothing if there is only one. Where several
 * could soften together, a real part lets one do so.
 */
export function localised(seams: readonly Seam[], state: State, previous?: State): State | undefined {
  const active = activePoints(seams, state);
  const activeOn = (seam: number): number[] =>
    seams[seam].points.map((_, i, all) => seam * all.length + i).filter((index) => active.has(index));
  const zones = runsOf(seams, (seam) => activeOn(seam).length > 0).map((run) => {
    const points = run.flatMap(({ seam }) => activeOn(seam));
    return {
      points,
      speed: Math.max(...points.map((index) => state.reached[index] - (previous?.reached[index] ?? 0))),
    };
  });
  const others = zones.sort((a, b) => b.speed - a.speed).slice(1);
  const resting = new Set(others.flatMap(({ points }) => points));
  return resting.size
    ? { ...state, drives: state.drives.map((drive, entry) => (resting.has(entry >> 1) ? ACTIVE ** 3 * drive : drive)) }
    : undefined;
}

/**
 * The mean drive of the active points, in units of the typical opening. It grows along the path whatever the loads do.
 * Each counts by how fast it was opening.
 */
export function softeningGauge(seams: readonly Seam[], state: State, previous?: State): Gauge {
  const active = activePoints(seams, state);
  const terms: { index: number; along: number[]; growth: number; area: number; unit: number }[] = [];
  eachPoint(seams, (seam, index, { area }) => {
    if (!active.has(index) || !seam.law) return;
    const drive = drivingPart(seam, state.drives[2 * index], state.drives[2 * index + 1]);
    const along = drive.map((part) => part / Math.hypot(...drive));
    const growth = Math.max(0, state.reached[index] - (previous?.reached[index] ?? 0)) / seam.law.typicalOpening;
    terms.push({ index, along, growth, area, unit: seam.rate * seam.law.typicalOpening });
  });
  const isGrowing = terms.some(({ growth }) => growth);
  const weights = terms.map(({ growth, area }) => area * (isGrowing ? growth : 1));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return {
    read: ({ drives }) =>
      terms.reduce(
        (sum, { index, along, unit }, i) =>
          sum + (weights[i] * (along[0] * drives[2 * index] + along[1] * drives[2 * index + 1])) / unit,
        0,
      ) / total,
  };
}

/** The share of a change at which the first point reaches its limit. */
export function shareToOnset(seams: readonly Seam[], from: State, change: Motion): number {
  let share = 1;
  eachPoint(seams, (seam, index) => {
    const driveAt = (part: number, entry: number): number => from.drives[entry] + part * change.drives[entry];
    const at = (part: number): number =>
      usage(seam, driveAt(part, 2 * index), driveAt(part, 2 * index + 1), from.reached[index]);
    if (at(share) <= 1 / ACTIVE) return;
    for (let [halving, low] = [0, 0]; halving < 60; halving++) {
      if (at((low + share) / 2) > 1) share = (low + share) / 2;
      else low = (low + share) / 2;
    }
  });
  return share;
}

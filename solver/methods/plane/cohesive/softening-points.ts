// The cohesive points whose damage is growing or is about to grow. Path following is controlled by them where it cannot
// be controlled by a load or a displacement.
import type { ControlledQuantity } from '../../../algorithms/nonlinear/system';
import { chainsOf } from './chains';
import type { CohesiveElement } from './cohesive-element';
import { forEachCohesivePoint, type CohesiveVector, type CohesiveState } from './state';
import { damageRatio, openingPart } from './traction-separation';

/**
 * A point above this fraction of its damage threshold counts as softening. The margin allows for the errors of a step.
 */
const SOFTENING_RATIO = 0.999;
/** This factor takes a softening point just far enough below its threshold to count as unloading. */
const UNLOADING_FACTOR = SOFTENING_RATIO ** 3;
/** The number of bisection steps. It is enough to reach double precision. */
const BISECTIONS = 60;

export function softeningPoints(
  cohesiveElements: readonly CohesiveElement[],
  { augmented, maxOpenings }: CohesiveState,
): Set<number> {
  const points = new Set<number>();
  forEachCohesivePoint(cohesiveElements, (cohesive, index) => {
    if (damageRatio(cohesive, augmented[2 * index], augmented[2 * index + 1], maxOpenings[index]) >= SOFTENING_RATIO)
      points.add(index);
  });
  return points;
}

/**
 * Returns a guess in which all process zones except the one that opens fastest are unloading, or undefined if there is
 * at most one zone. Where several zones could soften together, only one does so in a real part.
 */
export function localisedGuess(
  cohesiveElements: readonly CohesiveElement[],
  state: CohesiveState,
  previous?: CohesiveState,
): CohesiveState | undefined {
  const softeningNow = softeningPoints(cohesiveElements, state);
  const softeningOn = (element: number): number[] =>
    cohesiveElements[element].points
      .map((_, i, all) => element * all.length + i)
      .filter((index) => softeningNow.has(index));
  const zones = chainsOf(cohesiveElements, (element) => softeningOn(element).length > 0).map((chain) => {
    const points = chain.flatMap(({ index }) => softeningOn(index));
    return {
      points,
      speed: Math.max(...points.map((index) => state.maxOpenings[index] - (previous?.maxOpenings[index] ?? 0))),
    };
  });
  const others = zones.sort((a, b) => b.speed - a.speed).slice(1);
  const unloading = new Set(others.flatMap(({ points }) => points));
  return unloading.size
    ? {
        ...state,
        augmented: state.augmented.map((value, entry) =>
          unloading.has(entry >> 1) ? UNLOADING_FACTOR * value : value,
        ),
      }
    : undefined;
}

/**
 * The arc length: the mean of |z⁺| / r over the softening points, in units of the typical opening. It grows along the
 * path whether the loads rise or fall. Each point is weighted by its area and by how much it opened in the last step.
 */
export function softeningArcLength(
  cohesiveElements: readonly CohesiveElement[],
  state: CohesiveState,
  previous?: CohesiveState,
): ControlledQuantity<CohesiveVector> {
  const softeningNow = softeningPoints(cohesiveElements, state);
  const terms: { index: number; along: number[]; growth: number; area: number; unit: number }[] = [];
  forEachCohesivePoint(cohesiveElements, (cohesive, index, { area }) => {
    if (!softeningNow.has(index) || !cohesive.softening) return;
    const value = openingPart(cohesive, state.augmented[2 * index], state.augmented[2 * index + 1]);
    const along = value.map((part) => part / Math.hypot(...value));
    const growth =
      Math.max(0, state.maxOpenings[index] - (previous?.maxOpenings[index] ?? 0)) / cohesive.softening.typicalOpening;
    terms.push({ index, along, growth, area, unit: cohesive.augmentation * cohesive.softening.typicalOpening });
  });
  const isGrowing = terms.some(({ growth }) => growth);
  const weights = terms.map(({ growth, area }) => area * (isGrowing ? growth : 1));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return {
    read: ({ augmented }) =>
      terms.reduce(
        (sum, { index, along, unit }, i) =>
          sum + (weights[i] * (along[0] * augmented[2 * index] + along[1] * augmented[2 * index + 1])) / unit,
        0,
      ) / total,
  };
}

/** The fraction of an increment at which the first point reaches its damage threshold, found by bisection. */
export function fractionToOnset(
  cohesiveElements: readonly CohesiveElement[],
  from: CohesiveState,
  increment: CohesiveVector,
): number {
  let fraction = 1;
  forEachCohesivePoint(cohesiveElements, (cohesive, index) => {
    const augmentedAt = (part: number, entry: number): number =>
      from.augmented[entry] + part * increment.augmented[entry];
    const ratioAt = (part: number): number =>
      damageRatio(cohesive, augmentedAt(part, 2 * index), augmentedAt(part, 2 * index + 1), from.maxOpenings[index]);
    if (ratioAt(fraction) <= 1 / SOFTENING_RATIO) return;
    let low = 0;
    for (let halving = 0; halving < BISECTIONS; halving++) {
      if (ratioAt((low + fraction) / 2) > 1) fraction = (low + fraction) / 2;
      else low = (low + fraction) / 2;
    }
  });
  return fraction;
}

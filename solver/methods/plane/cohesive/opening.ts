// The opening of a crack at a given point, as a quantity that can be read or controlled.
import type { Point } from '../../../../app/geometry/vector';
import type { ControlledQuantity } from '../../../algorithms/nonlinear/system';
import { largestMagnitude } from '../../../linalg/vectors';
import { nearestOnSides } from '../../../mesh/locate';
import { sideOf, type CohesiveElement } from './cohesive-element';
import type { CohesiveVector } from './state';
import type { CrackedStructure } from './structure';

/** An increment of a length below this fraction of the largest displacement increment is rounding error. */
const LENGTH_ROUNDING = 1e-10;

export const roundingInLength = ({ sides }: CohesiveVector): number => LENGTH_ROUNDING * largestMagnitude(sides);

/** Lagrange interpolation at s. The values at the element's points are `stride` apart in `values`, from `first` on. */
function interpolate(
  { points }: CohesiveElement,
  values: ArrayLike<number>,
  first: number,
  stride: number,
  s: number,
): number {
  return points.reduce(
    (sum, own, i) =>
      sum +
      points.reduce(
        (term, other) => (other === own ? term : (term * (s - other.s)) / (own.s - other.s)),
        values[first + i * stride],
      ),
    0,
  );
}

/**
 * The normal jump at the nearest point of the model's interfaces. `minOpening` is the lowest value that contact allows.
 */
export function openingAt(
  { mesh, cohesiveElements }: CrackedStructure,
  at: Point,
): ControlledQuantity<CohesiveVector> & { minOpening: number } {
  const sides = cohesiveElements
    .filter(({ modelInterface }) => modelInterface)
    .map((cohesive) => sideOf(mesh, cohesive).side);
  const { side, point } = nearestOnSides(mesh, sides, at);
  const index = sides.indexOf(side);
  const cohesive = cohesiveElements[index];
  const { sign } = sideOf(mesh, cohesive);
  return {
    roundingIn: roundingInLength,
    minOpening: cohesive.stiffness ? -Infinity : 0,
    read: ({ jumps }) => interpolate(cohesive, jumps, 2 * index * cohesive.points.length, 2, sign * point.s),
  };
}

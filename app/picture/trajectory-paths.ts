import { add, norm, rotate, scale, subtract, unit, type Point } from '../geometry/vector';
import type { Figure } from '../result/figure';
import type { Trajectory } from '../result/trajectories';
import { polyline, toScreen, type View } from '../drawing/view';

const LONGEST_BARB = 5;

function barbs([tail, head]: Point[]): string {
  const back = subtract(tail, head);
  const barb = (angle: number): Point =>
    add(head, scale(rotate(unit(back), angle), Math.min(LONGEST_BARB, 0.5 * norm(back))));
  return polyline([barb(0.5), head, barb(-0.5)]);
}

/**
 * The path of the major trajectories and the flow arrows if `major` is true, and otherwise of the minor trajectories.
 */
export function trajectoryPath(view: View, figure: Figure, lines: readonly Trajectory[], major: boolean): string {
  return lines
    .filter((line) => line.major === major)
    .map(({ points, isArrow }) => {
      const places = points.map((hit) => toScreen(view, figure.placeOf(hit)));
      return polyline(places) + (isArrow ? barbs(places) : '');
    })
    .join('');
}

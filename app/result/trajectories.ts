// Lines that follow the principal directions, spaced evenly after Jobard and Lefer (1997): a line stops where it comes
// close to an earlier one of its family.
import { add, direction, dot, scale, type Point } from '../geometry/vector';
import type { Problem } from '../model/problem';
import { interpolate, type Hit, type Locator } from './locator';

export interface Trajectory {
  /** Whether it follows the major principal stress, or the minor. */
  major: boolean;
  points: Hit[];
}

const MOST_STEPS = 3000;
const STEPS_PER_SPACING = 6;
/** A sharper turn in one step means a point where the directions are undefined. */
const SHARPEST_TURN = Math.cos(0.6);

export function traceTrajectories(
  locator: Locator,
  components: Float32Array,
  { physics, part }: Problem,
): Trajectory[] {
  const { box, size, faces } = part;
  const spacing = Math.max(size / 150, Math.sqrt(faces.reduce((sum, { area }) => sum + area, 0)) / 18);
  return [true, false].flatMap((major) => {
    const heading = (hit: Hit, like?: Point): Point => {
      const [xx, yy, xy] = physics.tensor.map((index) => interpolate(hit, components, physics.componentCount, index));
      const along = direction(Math.atan2(2 * xy, xx - yy) / 2 + (major ? 0 : Math.PI / 2));
      return like && dot(along, like) < 0 ? scale(along, -1) : along;
    };
    const taken = new Set<string>();
    const cell = ([x, y]: Point, right = 0, up = 0): string =>
      `${Math.floor((3 * x) / spacing) + right} ${Math.floor((3 * y) / spacing) + up}`;
    const step = spacing / STEPS_PER_SPACING;

    function follow(seed: Point, start: Point): { hits: Hit[]; places: Point[] } {
      const path = { hits: [] as Hit[], places: [] as Point[] };
      for (let [at, along] = [seed, start]; path.hits.length < MOST_STEPS;) {
        const midway = locator.find(add(at, scale(along, step / 2)));
        if (!midway) break;
        const next = heading(midway, along);
        at = add(at, scale(next, step));
        const hit = locator.find(at);
        const isRound = path.hits.length > STEPS_PER_SPACING && cell(at) === cell(seed);
        if (!hit || dot(next, along) < SHARPEST_TURN || taken.has(cell(at))) break;
        path.hits.push(hit);
        path.places.push(at);
        if (isRound) break;
        along = heading(hit, next);
      }
      return path;
    }

    const lines: Trajectory[] = [];
    const around = [-2, -1, 0, 1, 2];
    for (let x = box[0] + spacing / 4; x < box[2]; x += spacing / 2) {
      for (let y = box[1] + spacing / 4; y < box[3]; y += spacing / 2) {
        const hit = around.some((right) => around.some((up) => taken.has(cell([x, y], right, up))))
          ? undefined
          : locator.find([x, y]);
        if (!hit) continue;
        const [ahead, behind] = [1, -1].map((sign) => follow([x, y], scale(heading(hit), sign)));
        if (ahead.hits.length + behind.hits.length < STEPS_PER_SPACING) continue;
        for (const at of [...ahead.places, ...behind.places]) taken.add(cell(at));
        lines.push({ major, points: [...behind.hits.reverse(), hit, ...ahead.hits] });
      }
    }
    return lines;
  });
}

// Traces the arrows of a flow, or lines that follow the principal directions. The lines are spaced evenly by the method
// of Jobard and Lefer (1997): a line stops where it comes close to an earlier line of its family.
import { add, direction, dot, norm, scale, type Box, type Point } from '../geometry/vector';
import type { BaseProblem } from '../model/resolved';
import { interpolate, type Hit, type Locator } from './locator';

export interface Trajectory {
  /** True for a line that follows the major principal stress, and false for one that follows the minor. */
  major: boolean;
  points: Hit[];
  isArrow?: boolean;
}

/** The maximum number of steps along a line. It ends a line that spirals and would never stop otherwise. */
const MAX_STEPS_PER_LINE = 3000;
/** The number of steps over the distance between two lines. Fewer steps would make the lines visibly angular. */
const STEPS_PER_SPACING = 6;
/**
 * A line that turns by more than 0.6 rad in one step has reached a point where the principal directions are undefined.
 */
const MIN_TURN_COSINE = Math.cos(0.6);

/**
 * This fraction of the arrows is drawn at full length, so that a few strong flows do not make all other arrows tiny.
 */
const FULL_ARROW_FRACTION = 0.15;

/** A flow below this fraction of a full arrow is not drawn, because its direction may be noise. */
const WEAKEST_ARROW = 0.02;

function arrowsOf(locator: Locator, box: Box, spacing: number, flowAt: (hit: Hit) => Point): Trajectory[] {
  const flows: { at: Point; flow: Point }[] = [];
  for (let x = box[0] + spacing / 2; x < box[2]; x += spacing) {
    for (let y = box[1] + spacing / 2; y < box[3]; y += spacing) {
      const hit = locator.find([x, y]);
      if (hit) flows.push({ at: [x, y], flow: flowAt(hit) });
    }
  }
  const full = flows.map(({ flow }) => norm(flow)).sort((a, b) => b - a)[
    Math.floor(FULL_ARROW_FRACTION * flows.length)
  ];
  return flows.flatMap(({ at, flow }) => {
    if (!(norm(flow) > WEAKEST_ARROW * full)) return [];
    const half = (spacing * (0.12 + 0.3 * Math.min(1, norm(flow) / full))) / norm(flow);
    const tail = locator.find(add(at, scale(flow, -half)));
    const head = locator.find(add(at, scale(flow, half)));
    return tail && head ? [{ major: true, isArrow: true, points: [tail, head] }] : [];
  });
}

export function traceTrajectories(
  locator: Locator,
  components: Float32Array,
  { physics, part }: BaseProblem,
): Trajectory[] {
  const { box, size, faces } = part;
  const spacing = Math.max(size / 150, Math.sqrt(faces.reduce((sum, { area }) => sum + area, 0)) / 18);
  const { arrows, tensor = [] } = physics;
  const read = (hit: Hit, index: number): number => interpolate(hit, components, physics.componentCount, index);
  if (arrows)
    return arrowsOf(locator, box, Math.max(size / 60, spacing), (hit) => [read(hit, arrows[0]), read(hit, arrows[1])]);
  return [true, false].flatMap((major) => {
    const principalDirection = (hit: Hit, previous?: Point): Point => {
      const [xx, yy, xy] = tensor.map((index) => read(hit, index));
      const along = direction(Math.atan2(2 * xy, xx - yy) / 2 + (major ? 0 : Math.PI / 2));
      return previous && dot(along, previous) < 0 ? scale(along, -1) : along;
    };
    const taken = new Set<string>();
    const cell = ([x, y]: Point, right = 0, up = 0): string =>
      `${Math.floor((3 * x) / spacing) + right} ${Math.floor((3 * y) / spacing) + up}`;
    const step = spacing / STEPS_PER_SPACING;

    function follow(seed: Point, start: Point): { hits: Hit[]; places: Point[] } {
      const path = { hits: [] as Hit[], places: [] as Point[] };
      let at = seed;
      let along = start;
      while (path.hits.length < MAX_STEPS_PER_LINE) {
        const midway = locator.find(add(at, scale(along, step / 2)));
        if (!midway) break;
        const next = principalDirection(midway, along);
        at = add(at, scale(next, step));
        const hit = locator.find(at);
        const isClosed = path.hits.length > STEPS_PER_SPACING && cell(at) === cell(seed);
        if (!hit || dot(next, along) < MIN_TURN_COSINE || taken.has(cell(at))) break;
        path.hits.push(hit);
        path.places.push(at);
        if (isClosed) break;
        along = principalDirection(hit, next);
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
        const ahead = follow([x, y], principalDirection(hit));
        const behind = follow([x, y], scale(principalDirection(hit), -1));
        if (ahead.hits.length + behind.hits.length < STEPS_PER_SPACING) continue;
        for (const at of [...ahead.places, ...behind.places]) taken.add(cell(at));
        lines.push({ major, points: [...behind.hits.reverse(), hit, ...ahead.hits] });
      }
    }
    return lines;
  });
}

// A plate seen from aside, by parallel projection. In plan, +w points away from the eye.
import { add, boxCentre, clamp, rotate, subtract, type Point } from '../geometry/vector';
import type { Problem } from '../model/problem';
import { STEEPEST_TILT } from '../model/schema';

/** In degrees: the turn about the upright, and the tilt away from the plan. */
export type Orbit = [number, number];

export const PLAN: Orbit = [0, 0];
export const USUAL_ORBIT: Orbit = [-25, 55];

/** How the plane of a part lies in the picture. Angles are in radians. */
export interface Ground {
  pivot: Point;
  turn: number;
  tilt: number;
}

/** There is none for a part that stays in its plane, or that is seen in plan. */
export function groundOf({ physics, part }: Problem, [turn, tilt]: Orbit = USUAL_ORBIT): Ground | undefined {
  if (physics.lift === undefined || (!turn && !tilt)) return undefined;
  return { pivot: boxCentre(part.box), turn: (turn * Math.PI) / 180, tilt: (tilt * Math.PI) / 180 };
}

export function ontoPicture({ pivot, turn, tilt }: Ground, at: Point): Point {
  const [x, y] = rotate(subtract(at, pivot), turn);
  return add(pivot, [x, y * Math.cos(tilt)]);
}

export function ontoGround({ pivot, turn, tilt }: Ground, at: Point): Point {
  const [x, y] = subtract(at, pivot);
  return add(pivot, rotate([x, y / Math.cos(tilt)], -turn));
}

const DEGREES_PER_PIXEL = 0.4;

/** The near edge follows the pointer. */
export const dragged = ([turn, tilt]: Orbit, [right, down]: Point): Orbit => [
  Math.round(turn + DEGREES_PER_PIXEL * right) % 360,
  Math.round(clamp(tilt - DEGREES_PER_PIXEL * down, 0, STEEPEST_TILT)),
];

// An oblique view of a plate, by parallel projection. In the plan view, +w points away from the viewer.
import { add, clamp, rotate, subtract, type Point } from '../geometry/vector';

/** The turn about the vertical axis and the tilt away from the plan view, in degrees. */
export type Orbit = [number, number];

/** At 90° the plate would appear as a line, and the projection could not be inverted. */
export const STEEPEST_TILT = 88;

export const PLAN: Orbit = [0, 0];
export const USUAL_ORBIT: Orbit = [-25, 55];

/** The orientation of the part's plane in an oblique view. Angles are in radians. */
export interface Ground {
  pivot: Point;
  turn: number;
  tilt: number;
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

/** The orbit after a drag by `right` and `down` pixels. The edge nearest to the viewer follows the pointer. */
export const dragged = ([turn, tilt]: Orbit, [right, down]: Point): Orbit => [
  Math.round(turn + DEGREES_PER_PIXEL * right) % 360,
  Math.round(clamp(tilt - DEGREES_PER_PIXEL * down, 0, STEEPEST_TILT)),
];

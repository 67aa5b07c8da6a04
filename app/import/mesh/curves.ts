// Recovers curves from a run of mesh sides: lines and arcs where the nodes show them, and otherwise the sides as they are.
import {
  add,
  angleBetween,
  between,
  cross,
  distance,
  distanceToSegment,
  dot,
  leftNormal,
  scale,
  subtract,
  TURN,
  type Point,
} from '../../geometry/vector';
import type { Shape } from '../common/primitives';

export interface Step {
  from: Point;
  middle?: Point;
  to: Point;
}

export interface Run {
  shape: Shape;
  /** The index of its first step. */
  first: number;
  /** Whether the shape runs the way that the steps do. */
  isForward: boolean;
}

/** A turn sharper than this is a corner, where a curve ends. */
const CORNER = (35 * Math.PI) / 180;

/** The control point of the parabola through a side's three nodes. */
const controlOf = ({ from, middle, to }: Step): Point =>
  middle ? subtract(scale(middle, 2), between(from, to, 0.5)) : between(from, to, 0.5);

export const turnBetween = (a: Step, b: Step): number =>
  Math.abs(angleBetween(subtract(a.to, controlOf(a)), subtract(controlOf(b), b.from)));

function circleThrough(a: Point, b: Point, c: Point): Point {
  const rise = dot(subtract(b, a), subtract(b, c)) / (2 * cross(subtract(c, a), subtract(b, a)));
  return add(between(a, c, 0.5), scale(leftNormal(subtract(c, a)), rise));
}

const nodesOf = (steps: readonly Step[]): Point[] => [
  steps[0].from,
  ...steps.flatMap(({ middle, to }) => (middle ? [middle, to] : [to])),
];

function asLine(steps: readonly Step[], tolerance: number): Shape | undefined {
  const from = steps[0].from;
  const to = steps[steps.length - 1].to;
  return nodesOf(steps).every((at) => distanceToSegment(at, from, to) <= tolerance)
    ? { kind: 'line', from, to }
    : undefined;
}

/** Only second-order sides can show an arc. It runs anticlockwise, whichever way they do. */
function asArc(steps: readonly Step[], tolerance: number): { shape: Shape; isForward: boolean } | undefined {
  if (!steps.every(({ middle }) => middle)) return undefined;
  const nodes = nodesOf(steps);
  const last = nodes.length - 1;
  const isClosed = distance(nodes[0], nodes[last]) === 0;
  const center = circleThrough(
    nodes[0],
    nodes[Math.floor(last / (isClosed ? 3 : 2))],
    nodes[isClosed ? Math.floor((2 * last) / 3) : last],
  );
  const radii = nodes.map((at) => subtract(at, center));
  if (!nodes.every((at) => Math.abs(distance(at, center) - distance(nodes[0], center)) <= tolerance)) return undefined;
  const sweep = radii.slice(1).reduce((sum, radius, i) => sum + angleBetween(radii[i], radius), 0);
  const u = radii[sweep > 0 ? 0 : last];
  // A hair short of a turn keeps a closed arc's end on its node.
  return {
    shape: { kind: 'conic', center, u, v: leftNormal(u), start: 0, sweep: Math.min(Math.abs(sweep), TURN - 1e-14) },
    isForward: sweep > 0,
  };
}

function asSpline(steps: readonly Step[]): Shape {
  const degree = steps.some(({ middle }) => middle) ? 2 : 1;
  const controls = [steps[0].from, ...steps.flatMap((step) => (degree === 2 ? [controlOf(step), step.to] : [step.to]))];
  const knots = [
    0,
    ...[...steps.keys(), steps.length].flatMap((knot) => Array<number>(degree).fill(knot)),
    steps.length,
  ];
  return { kind: 'spline', degree, controls, knots, weights: controls.map(() => 1) };
}

/** The most steps from `first` that fit, by doubling and then halving. */
function longest(steps: readonly Step[], first: number, fits: (run: readonly Step[]) => unknown): number {
  let count = 0;
  for (let stride = 1, isGrowing = true; stride >= 1; stride *= isGrowing ? 2 : 0.5) {
    if (first + count + stride <= steps.length && fits(steps.slice(first, first + count + stride))) count += stride;
    else isGrowing = false;
  }
  return count;
}

/** `tolerance` is how far the file's rounding may have put a node from its curve. */
export function runsOf(steps: readonly Step[], tolerance: number): Run[] {
  const runs: Run[] = [];
  let pending = 0;
  function flush(end: number): void {
    const rest = steps.slice(pending, end);
    if (rest.length) runs.push({ shape: asLine(rest, tolerance) ?? asSpline(rest), first: pending, isForward: true });
    pending = end;
  }
  const isCorner = (at: number): boolean =>
    at === 0 || at === steps.length || turnBetween(steps[at - 1], steps[at]) > CORNER;
  for (let first = 0; first < steps.length;) {
    if (isCorner(first)) flush(first);
    const straight = longest(steps, first, (run) => asLine(run, tolerance));
    const count = straight || longest(steps, first, (run) => asArc(run, tolerance));
    const arc = straight || !count ? undefined : asArc(steps.slice(first, first + count), tolerance);
    // Any three nodes lie on a circle, and any two on a line.
    const isShown =
      count > 1 ||
      (count === 1 && steps[first].middle && (straight || (pending === first && standsAlone(steps, first, tolerance))));
    if (isShown) {
      flush(first);
      if (arc) runs.push({ ...arc, first });
      else flush(first + count);
      pending = first + count;
    }
    first += isShown ? count : 1;
  }
  flush(steps.length);
  return runs;
}

/** A single curved side before a straight one, or at the end, is taken for a fillet. */
function standsAlone(steps: readonly Step[], at: number, tolerance: number): boolean {
  return at + 1 === steps.length || asLine([steps[at + 1]], tolerance) !== undefined;
}

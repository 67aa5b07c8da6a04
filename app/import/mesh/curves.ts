// Recovers curves from a chain of mesh sides. Nodes that lie on a line or a circle give a line or an arc. Any other
// sides become a spline that follows them exactly.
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
import type { Primitive } from '../common/primitives';

export interface ChainSide {
  from: Point;
  middle?: Point;
  to: Point;
}

export interface RecoveredCurve {
  primitive: Primitive;
  /** The index of the first side that the curve covers. */
  first: number;
  /** Whether the curve has the same direction as the chain. */
  isForward: boolean;
}

/**
 * A turning angle above this is a corner, where a curve ends. A regular polygon with eleven or more sides has smaller
 * turning angles.
 */
const CORNER_ANGLE = (35 * Math.PI) / 180;
/**
 * The sweep of a closed arc is a full turn minus this angle. It then remains an arc that ends on its node, and does not
 * become a circle.
 */
const TURN_SHORTFALL = 1e-14;

/** The control point of the parabola through a side's three nodes. */
const controlOf = ({ from, middle, to }: ChainSide): Point =>
  middle ? subtract(scale(middle, 2), between(from, to, 0.5)) : between(from, to, 0.5);

export const turnBetween = (a: ChainSide, b: ChainSide): number =>
  Math.abs(angleBetween(subtract(a.to, controlOf(a)), subtract(controlOf(b), b.from)));

function circumcentre(a: Point, b: Point, c: Point): Point {
  const rise = dot(subtract(b, a), subtract(b, c)) / (2 * cross(subtract(c, a), subtract(b, a)));
  return add(between(a, c, 0.5), scale(leftNormal(subtract(c, a)), rise));
}

const nodesOf = (sides: readonly ChainSide[]): Point[] => [
  sides[0].from,
  ...sides.flatMap(({ middle, to }) => (middle ? [middle, to] : [to])),
];

function asLine(sides: readonly ChainSide[], tolerance: number): Primitive | undefined {
  const from = sides[0].from;
  const to = sides[sides.length - 1].to;
  return nodesOf(sides).every((at) => distanceToSegment(at, from, to) <= tolerance)
    ? { kind: 'line', from, to }
    : undefined;
}

/**
 * Returns the arc through these sides, if there is one. Arcs are recognised only from second-order sides. The arc is
 * always anticlockwise.
 */
function asArc(
  sides: readonly ChainSide[],
  tolerance: number,
): { primitive: Primitive; isForward: boolean } | undefined {
  if (!sides.every(({ middle }) => middle)) return undefined;
  const nodes = nodesOf(sides);
  const last = nodes.length - 1;
  const isClosed = distance(nodes[0], nodes[last]) === 0;
  const center = circumcentre(
    nodes[0],
    nodes[Math.floor(last / (isClosed ? 3 : 2))],
    nodes[isClosed ? Math.floor((2 * last) / 3) : last],
  );
  const radii = nodes.map((at) => subtract(at, center));
  if (!nodes.every((at) => Math.abs(distance(at, center) - distance(nodes[0], center)) <= tolerance)) return undefined;
  const sweep = radii.slice(1).reduce((sum, radius, i) => sum + angleBetween(radii[i], radius), 0);
  const u = radii[sweep > 0 ? 0 : last];
  return {
    primitive: {
      kind: 'conic',
      center,
      u,
      v: leftNormal(u),
      start: 0,
      sweep: Math.min(Math.abs(sweep), TURN - TURN_SHORTFALL),
    },
    isForward: sweep > 0,
  };
}

function asSpline(sides: readonly ChainSide[]): Primitive {
  const degree = sides.some(({ middle }) => middle) ? 2 : 1;
  const controls = [sides[0].from, ...sides.flatMap((side) => (degree === 2 ? [controlOf(side), side.to] : [side.to]))];
  const knots = [
    0,
    ...[...sides.keys(), sides.length].flatMap((knot) => Array<number>(degree).fill(knot)),
    sides.length,
  ];
  return { kind: 'spline', degree, controls, knots, weights: controls.map(() => 1) };
}

/**
 * Returns the largest number of consecutive sides, starting at `first`, that `fits` accepts. The search doubles its
 * stride and then halves it.
 */
function longestFit(sides: readonly ChainSide[], first: number, fits: (run: readonly ChainSide[]) => unknown): number {
  let count = 0;
  for (let stride = 1, isGrowing = true; stride >= 1; stride *= isGrowing ? 2 : 0.5) {
    if (first + count + stride <= sides.length && fits(sides.slice(first, first + count + stride))) count += stride;
    else isGrowing = false;
  }
  return count;
}

/**
 * Divides a chain into curves. `tolerance` is how far the rounding in the file may have moved a node from its curve.
 */
export function recoverCurves(sides: readonly ChainSide[], tolerance: number): RecoveredCurve[] {
  const curves: RecoveredCurve[] = [];
  let firstPending = 0;
  function flush(end: number): void {
    const rest = sides.slice(firstPending, end);
    if (rest.length)
      curves.push({ primitive: asLine(rest, tolerance) ?? asSpline(rest), first: firstPending, isForward: true });
    firstPending = end;
  }
  const isCorner = (at: number): boolean =>
    at === 0 || at === sides.length || turnBetween(sides[at - 1], sides[at]) > CORNER_ANGLE;
  for (let first = 0; first < sides.length;) {
    if (isCorner(first)) flush(first);
    const straight = longestFit(sides, first, (run) => asLine(run, tolerance));
    const count = straight || longestFit(sides, first, (run) => asArc(run, tolerance));
    const arc = straight || !count ? undefined : asArc(sides.slice(first, first + count), tolerance);
    // Any two nodes lie on a line and any three on a circle, so a single side is weak evidence for either.
    const isConvincing =
      count > 1 ||
      (count === 1 &&
        sides[first].middle &&
        (straight || (firstPending === first && isFillet(sides, first, tolerance))));
    if (isConvincing) {
      flush(first);
      if (arc) curves.push({ ...arc, first });
      else flush(first + count);
      firstPending = first + count;
    }
    first += isConvincing ? count : 1;
  }
  flush(sides.length);
  return curves;
}

/** A single curved side counts as a fillet if a straight side follows it, or if it ends the chain. */
function isFillet(sides: readonly ChainSide[], at: number, tolerance: number): boolean {
  return at + 1 === sides.length || asLine([sides[at + 1]], tolerance) !== undefined;
}

// The shapes that can be drawn. Positions and sizes may be expressions, and are stored as expressions.
import { Matrix, solve } from 'ml-matrix';
import { InputError } from '../errors';
import { tidy } from '../expression/text';
import type { Value } from '../expression/values';
import { splineCurve } from '../geometry/spline';
import { cross, distance, dot, leftNormal, scale, subtract, unit, type Point } from '../geometry/vector';
import type { Position } from '../model/base-model';
import type { Coordinates, Sheet } from './sheet';

/** The minimum of radius / chord for an arc. It is 1/2, less a margin for the rounding error of a semicircle. */
export const MIN_RADIUS_PER_CHORD = 0.5 - 1e-12;
/** The maximum distance of an arc's centre from its chord, in chord lengths. A flatter arc is practically a line. */
const MAX_CENTER_OFFSET = 1e4;
/** The step in t of the finite difference that gives the second derivative of a spline. */
const DIFFERENCE_STEP = 1e-6;

function requireApart(sheet: Sheet, a: Position, b: Position): void {
  if (distance(sheet.at(a), sheet.at(b)) <= sheet.tolerance())
    throw new InputError('The two points are the same; choose another.');
}

export function requirePositive(sheet: Sheet, size: Value, noun: string): void {
  if (!(sheet.length(size) > sheet.tolerance())) throw new InputError(`The ${noun} must be greater than zero.`);
}

export function drawLine(sheet: Sheet, from: Position, to: Position): string {
  requireApart(sheet, from, to);
  return sheet.addCurve({ type: 'line', from: sheet.pointAt(from), to: sheet.pointAt(to) });
}

export function drawRectangle(sheet: Sheet, corner: Position, opposite: Position): void {
  const [x0, y0] = sheet.coordinates(corner);
  const [x1, y1] = sheet.coordinates(opposite);
  if (subtract(sheet.at(corner), sheet.at(opposite)).some((extent) => Math.abs(extent) <= sheet.tolerance())) {
    throw new InputError('A rectangle needs a width and a height; choose another corner.');
  }
  const corners: Coordinates[] = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
  corners.forEach((from, i) => drawLine(sheet, from, corners[(i + 1) % 4]));
}

export function drawCircle(sheet: Sheet, center: Position, radius: Value): void {
  requirePositive(sheet, radius, 'radius');
  sheet.addCurve({ type: 'circle', center: sheet.blend([1, center]), radius: sheet.sum([1, radius]) });
}

export function drawEllipse(sheet: Sheet, center: Position, radii: [Value, Value]): void {
  for (const radius of radii) requirePositive(sheet, radius, 'radius');
  sheet.addCurve({
    type: 'ellipse',
    center: sheet.blend([1, center]),
    radii: [sheet.sum([1, radii[0]]), sheet.sum([1, radii[1]])],
  });
}

/**
 * The point that is `centerOffset` chord lengths to the left of the middle of a chord. It is written in terms of the
 * two ends, so an arc with this centre stays valid when a parameter moves them.
 */
export function centerOver(sheet: Sheet, from: Position, to: Position, centerOffset: number): Coordinates {
  const [x0, y0] = sheet.coordinates(from);
  const [x1, y1] = sheet.coordinates(to);
  return [
    sheet.sum([0.5, x0], [0.5, x1], [-centerOffset, y1], [centerOffset, y0]),
    sheet.sum([0.5, y0], [0.5, y1], [centerOffset, x1], [-centerOffset, x0]),
  ];
}

/** An arc through a third point, or with a given radius on the side of that point. */
export function drawArc(sheet: Sheet, first: Position, second: Position, through: Point, radius?: Value): void {
  requireApart(sheet, first, second);
  const onRight = cross(subtract(sheet.at(second), sheet.at(first)), subtract(through, sheet.at(first))) < 0;
  const from = onRight ? first : second;
  const to = onRight ? second : first;
  const a = sheet.at(from);
  const b = sheet.at(to);
  let centerOffset =
    dot(subtract(through, a), subtract(through, b)) / (2 * cross(subtract(b, a), subtract(through, a)));
  if (radius !== undefined) {
    const ratio = sheet.length(radius) / distance(a, b);
    if (ratio < MIN_RADIUS_PER_CHORD)
      throw new InputError(
        `The radius is too small to span the two points; give at least ${tidy(distance(a, b) / 2)}.`,
      );
    centerOffset = Math.sqrt(Math.max(0, ratio ** 2 - 0.25));
  }
  if (!(Math.abs(centerOffset) < MAX_CENTER_OFFSET))
    throw new InputError('The three points lie on one line; choose a point beside it.');
  sheet.addCurve({
    type: 'arc',
    from: sheet.pointAt(from),
    to: sheet.pointAt(to),
    center: centerOver(sheet, from, to, centerOffset),
  });
}

export function drawSlot(sheet: Sheet, start: Position, end: Position, width: Value): void {
  requireApart(sheet, start, end);
  requirePositive(sheet, width, 'width');
  const across = leftNormal(unit(subtract(sheet.at(end), sheet.at(start))));
  const beside = (center: Position, side: number): string =>
    sheet.pointAt(sheet.offset(center, scale(across, side / 2), width));
  for (const [near, far, side] of [
    [start, end, -1],
    [end, start, 1],
  ] as const) {
    drawLine(sheet, beside(near, side), beside(far, side));
    sheet.addCurve({ type: 'arc', from: beside(far, side), to: beside(far, -side), center: sheet.blend([1, far]) });
  }
}

/** A smooth curve through the points: chord-length parameters and averaged knots (Piegl and Tiller 1997). */
export function drawSpline(sheet: Sheet, through: Position[]): void {
  through.slice(1).forEach((position, i) => requireApart(sheet, through[i], position));
  if (through.length < 3) {
    drawLine(sheet, through[0], through[1]);
    return;
  }
  const points = through.map((position) => sheet.at(position));
  const isClosed = distance(points[0], points[points.length - 1]) <= sheet.tolerance();
  if (isClosed && points.length < 4)
    throw new InputError('A closed spline needs three different points or more; add one.');
  const degree = Math.min(3, points.length - 1);
  const lengths = points.reduce<number[]>(
    (sums, point, i) => [...sums, i ? sums[i - 1] + distance(points[i - 1], point) : 0],
    [],
  );
  const times = lengths.map((length) => length / lengths[lengths.length - 1]);
  const inner = isClosed
    ? times.slice(1, -1)
    : times.slice(1, -degree).map((_, i) => times.slice(i + 1, i + 1 + degree).reduce((a, b) => a + b) / degree);
  const knots = [...Array<number>(degree + 1).fill(0), ...inner.map(tidy), ...Array<number>(degree + 1).fill(1)];
  const count = knots.length - degree - 1;
  const basis = Array.from({ length: count }, (_, j) => {
    const controls = Array.from({ length: count }, (_, i): Point => [Number(i === j), 0]);
    return splineCurve({ degree, knots, controls, weights: controls.map(() => 1) });
  });
  const rows = times.map((t) => basis.map((curve) => curve.at(t)[0]));
  const right = points.map((point) => [...point]);
  if (isClosed) {
    // The first and second derivatives must be continuous where the curve closes.
    const slope = (t: number): number[] => basis.map((curve) => curve.derivative(t)[0]);
    const [start, end, afterStart, beforeEnd] = [0, 1, DIFFERENCE_STEP, 1 - DIFFERENCE_STEP].map(slope);
    rows.push(
      start.map((value, j) => value - end[j]),
      start.map((value, j) => (afterStart[j] - value - end[j] + beforeEnd[j]) / DIFFERENCE_STEP),
    );
    right.push([0, 0], [0, 0]);
  }
  const inside = solve(new Matrix(rows), new Matrix(right))
    .to2DArray()
    .slice(1, -1)
    .map(([x, y]): Coordinates => [tidy(x), tidy(y)]);
  const from = sheet.pointAt(through[0]);
  const to = sheet.pointAt(through[through.length - 1]);
  sheet.addCurve({ type: 'spline', degree, controls: [from, ...inside, to], knots, from, to });
}

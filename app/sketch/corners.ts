// Fillets and chamfers.
import { attachments, put } from '../edit/names';
import { InputError } from '../errors';
import type { Value } from '../expression/values';
import { subcurve, type Curve } from '../geometry/curve';
import { curveLength, tangent } from '../geometry/pieces';
import {
  add,
  angleBetween,
  cross,
  distance,
  dot,
  leftNormal,
  scale,
  subtract,
  unit,
  type Point,
} from '../geometry/vector';
import { endsOf } from '../model/drawing';
import { centerOver, drawLine, MIN_RADIUS_PER_CHORD, requirePositive } from './shapes';
import type { Coordinates, Sheet } from './sheet';
import { coordinatesOn, splitCurve } from './split';

/** Two curves that meet at a smaller angle than this, in radians, are tangent and form no corner. */
const MIN_CORNER_ANGLE = 1e-6;
/** An arc and a line are tangent if the sine of the angle between them is below this. */
const TANGENT_SINE = 1e-8;
/** A fillet or chamfer may remove a whole curve, so the parameter t may exceed 1 by this much rounding error. */
const PARAMETER_TOLERANCE = 1e-9;
/** The number of Newton iterations for the centre of a fillet, and the step in t of their central differences. */
const NEWTON_STEPS = 30;
const DIFFERENCE_STEP = 1e-6;
/** The largest residual of Newton's method that is accepted, as a fraction of the radius. */
const CENTER_TOLERANCE = 1e-8;

/** One of the two curves at a corner. */
interface CornerLeg {
  name: string;
  /** The curve, reversed if necessary so that it starts at the corner. */
  curve: Curve;
  /** Whether the model's curve starts at the corner. */
  startsHere: boolean;
  /** The unit tangent that points away from the corner. */
  heading: Point;
}

function legsAt(sheet: Sheet, point: string): [CornerLeg, CornerLeg] {
  const names = sheet.curvesAt(point);
  if (names.length !== 2 || names[0] === names[1])
    throw new InputError('Choose a corner where exactly two curves meet.');
  const [first, second] = names.map((name) => {
    const startsHere = endsOf(sheet.model.curves[name])[0] === point;
    const whole = sheet.curve(name);
    const curve = startsHere ? whole : subcurve({ ...whole, knots: [] }, 1, 0);
    return { name, curve, startsHere, heading: tangent(curve, 0) };
  });
  if (Math.abs(cross(first.heading, second.heading)) < MIN_CORNER_ANGLE)
    throw new InputError('The curves meet smoothly here; choose a corner.');
  return [first, second];
}

/**
 * Removes the part of a leg between the corner and the parameter t, and returns the point at the new end. If the leg is
 * a line, it ends at `onLine`. Those coordinates may be expressions, so they still follow a parameter in the size.
 */
function shorten(sheet: Sheet, { name, startsHere }: CornerLeg, t: number, onLine: Coordinates): string {
  const entry = sheet.model.curves[name];
  if (!(t > 0 && t <= 1 + PARAMETER_TOLERANCE))
    throw new InputError(`That is too large for curve "${name}"; give a smaller size.`);
  const point = sheet.pointAt(entry.type === 'line' ? onLine : coordinatesOn(sheet, name, startsHere ? t : 1 - t));
  const pieces = splitCurve(sheet, name, [point]);
  const [kept, cut] = startsHere ? pieces.toReversed() : pieces;
  if (cut === undefined) {
    sheet.removeCurve(name);
    return sheet.pointAt(onLine);
  }
  put(sheet.model.curves, name, sheet.model.curves[kept]);
  sheet.removeCurveAndReferences(pieces[1]);
  return point;
}

function replaceCorner(sheet: Sheet, point: string, legs: CornerLeg[], newCurve: string): void {
  // A load or support that was on both legs is also put on the new curve between them.
  for (const attachment of attachments(sheet.model))
    if (legs.every(({ name }) => attachment.on.includes(name))) attachment.on.push(newCurve);
  sheet.removeIfUnused(point);
}

export function fillet(sheet: Sheet, point: string, radius: Value): void {
  requirePositive(sheet, radius, 'radius');
  const legs = legsAt(sheet, point);
  const [a, b] = legs;
  const angle = angleBetween(a.heading, b.heading);
  const size = sheet.length(radius);
  const setBack = 1 / Math.tan(Math.abs(angle) / 2);
  // The centre is where the two curves, each offset inwards by the radius, cross.
  const inwards = ({ curve }: CornerLeg, t: number, side: number): Point =>
    add(curve.at(t), scale(leftNormal(unit(curve.derivative(t))), side * Math.sign(angle) * size));
  let s = (size * setBack) / curveLength(a.curve);
  let t = (size * setBack) / curveLength(b.curve);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const slope = (leg: CornerLeg, at: number, side: number): Point =>
      scale(
        subtract(inwards(leg, at + DIFFERENCE_STEP, side), inwards(leg, at - DIFFERENCE_STEP, side)),
        0.5 / DIFFERENCE_STEP,
      );
    const alongA = slope(a, s, 1);
    const alongB = slope(b, t, -1);
    const residual = subtract(inwards(b, t, -1), inwards(a, s, 1));
    s = s + cross(residual, alongB) / cross(alongA, alongB);
    t = t + cross(residual, alongA) / cross(alongA, alongB);
  }
  if (!(distance(inwards(a, s, 1), inwards(b, t, -1)) <= CENTER_TOLERANCE * size))
    throw new InputError('No fillet of that radius fits here; give a smaller one.');

  const straight = a.curve.straight && b.curve.straight;
  const center: Coordinates = straight
    ? sheet.offset(point, scale(unit(add(a.heading, b.heading)), 1 / Math.sin(Math.abs(angle) / 2)), radius)
    : sheet.blend([1, [...inwards(a, s, 1)]]);
  const ends = legs.map((leg, i) =>
    straight
      ? sheet.offset(point, scale(leg.heading, setBack), radius)
      : sheet.blend([1, [...leg.curve.at([s, t][i])]]),
  );
  const [first, second] = legs.map((leg, i) => shorten(sheet, leg, [s, t][i], ends[i]));
  const from = angle > 0 ? second : first;
  const to = angle > 0 ? first : second;
  replaceCorner(sheet, point, legs, sheet.addCurve({ type: 'arc', from, to, center }));
}

export function chamfer(sheet: Sheet, point: string, size: Value): void {
  requirePositive(sheet, size, 'size');
  const legs = legsAt(sheet, point);
  const [first, second] = legs.map((leg) => {
    const t = sheet.length(size) / curveLength(leg.curve);
    return shorten(
      sheet,
      leg,
      t,
      leg.curve.straight ? sheet.offset(point, leg.heading, size) : [...leg.curve.at(Math.min(1, t))],
    );
  });
  replaceCorner(sheet, point, legs, drawLine(sheet, first, second));
}

/** Gives an arc another radius. A fillet between two lines stays tangent to them; any other arc keeps its ends. */
export function setArcRadius(sheet: Sheet, name: string, radius: Value): void {
  requirePositive(sheet, radius, 'radius');
  const arc = sheet.model.curves[name];
  if (arc.type !== 'arc') return;
  const curve = sheet.curve(name);
  const start = tangent(curve, 0);
  const end = tangent(curve, 1);
  const turn = angleBetween(start, end);
  const lines = [arc.from, arc.to].map((point) => sheet.curvesAt(point).filter((other) => other !== name));
  const isFillet =
    turn > MIN_CORNER_ANGLE &&
    turn < Math.PI - MIN_CORNER_ANGLE &&
    lines.every(
      ([line, ...others], i) =>
        line !== undefined &&
        !others.length &&
        sheet.curve(line).straight &&
        Math.abs(cross(tangent(sheet.curve(line), 0), i ? end : start)) < TANGENT_SINE,
    );
  if (!isFillet) {
    const ratio = sheet.length(radius) / distance(curve.at(0), curve.at(1));
    if (ratio < MIN_RADIUS_PER_CHORD)
      throw new InputError('The radius is too small to span the ends of the arc; give a larger one.');
    arc.center = centerOver(sheet, arc.from, arc.to, Math.sign(turn) * Math.sqrt(Math.max(0, ratio ** 2 - 0.25)));
    return;
  }
  const setBack = Math.tan(turn / 2);
  // The corner is on the first line, at the old radius times `setBack` from the start of the arc. It is computed from
  // the coordinates as expressions, so that it still depends on their parameters.
  const [x, y] = sheet.blend([1, arc.from], [-1, arc.center]);
  const corner = sheet.offset(sheet.offset(arc.from, [0, setBack], x), [-setBack, 0], y);
  const before = lines.map(([line]) => tangent(sheet.curve(line), 0));
  const from = sheet.offset(corner, scale(start, -setBack), radius);
  put(sheet.model.points, arc.from, from);
  put(sheet.model.points, arc.to, sheet.offset(corner, scale(end, setBack), radius));
  arc.center = sheet.offset(from, leftNormal(start), radius);
  lines.forEach(([line], i) => {
    if (dot(tangent(sheet.curve(line), 0), before[i]) < 0)
      throw new InputError(`That is too large for curve "${line}"; give a smaller size.`);
  });
}

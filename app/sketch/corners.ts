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
import { centerOver, drawLine, requirePositive } from './shapes';
import type { Coordinates, Sheet } from './sheet';
import { coordinatesOn, splitCurve } from './split';

/** One of the two curves at a corner, as seen from the corner. */
interface Arm {
  name: string;
  curve: Curve;
  leaves: boolean;
  heading: Point;
}

function armsAt(sheet: Sheet, point: string): [Arm, Arm] {
  const names = sheet.curvesAt(point);
  if (names.length !== 2 || names[0] === names[1])
    throw new InputError('Choose a corner where exactly two curves meet.');
  const [first, second] = names.map((name) => {
    const leaves = endsOf(sheet.model.curves[name])[0] === point;
    const whole = sheet.curve(name);
    const curve = leaves ? whole : subcurve({ ...whole, knots: [] }, 1, 0);
    return { name, curve, leaves, heading: tangent(curve, 0) };
  });
  if (Math.abs(cross(first.heading, second.heading)) < 1e-6)
    throw new InputError('The curves meet smoothly here; choose a corner.');
  return [first, second];
}

/** Replaces the corner end of an arm by a point on it, at t from the corner. */
function shorten(sheet: Sheet, { name, leaves }: Arm, t: number, onLine: Coordinates): string {
  const entry = sheet.model.curves[name];
  if (!(t > 0 && t <= 1 + 1e-9)) throw new InputError(`That is too large for curve "${name}"; give a smaller size.`);
  const point = sheet.pointAt(entry.type === 'line' ? onLine : coordinatesOn(sheet, name, leaves ? t : 1 - t));
  const pieces = splitCurve(sheet, name, [point]);
  const [kept, cut] = leaves ? pieces.toReversed() : pieces;
  if (cut === undefined) {
    sheet.removeCurve(name);
    return sheet.pointAt(onLine);
  }
  put(sheet.model.curves, name, sheet.model.curves[kept]);
  sheet.removeCurveAndReferences(pieces[1]);
  return point;
}

function finish(sheet: Sheet, point: string, arms: Arm[], bridge: string): void {
  // A pressure or a support that went round the corner still does.
  for (const attachment of attachments(sheet.model))
    if (arms.every(({ name }) => attachment.on.includes(name))) attachment.on.push(bridge);
  sheet.removeIfUnused(point);
}

export function fillet(sheet: Sheet, point: string, radius: Value): void {
  requirePositive(sheet, radius, 'radius');
  const arms = armsAt(sheet, point);
  const [a, b] = arms;
  const angle = angleBetween(a.heading, b.heading);
  const size = sheet.length(radius);
  const setBack = 1 / Math.tan(Math.abs(angle) / 2);
  // The centre is where the two curves, each offset inwards by the radius, cross.
  const inwards = ({ curve }: Arm, t: number, side: number): Point =>
    add(curve.at(t), scale(leftNormal(unit(curve.derivative(t))), side * Math.sign(angle) * size));
  let [s, t] = arms.map(({ curve }) => (size * setBack) / curveLength(curve));
  for (let step = 0; step < 30; step++) {
    const slope = (arm: Arm, at: number, side: number): Point =>
      scale(subtract(inwards(arm, at + 1e-6, side), inwards(arm, at - 1e-6, side)), 5e5);
    const alongA = slope(a, s, 1);
    const alongB = slope(b, t, -1);
    const miss = subtract(inwards(b, t, -1), inwards(a, s, 1));
    s = s + cross(miss, alongB) / cross(alongA, alongB);
    t = t + cross(miss, alongA) / cross(alongA, alongB);
  }
  if (!(distance(inwards(a, s, 1), inwards(b, t, -1)) <= 1e-8 * size))
    throw new InputError('No fillet of that radius fits here; give a smaller one.');

  const straight = a.curve.straight && b.curve.straight;
  const center: Coordinates = straight
    ? sheet.offset(point, scale(unit(add(a.heading, b.heading)), 1 / Math.sin(Math.abs(angle) / 2)), radius)
    : sheet.blend([1, [...inwards(a, s, 1)]]);
  const ends = arms.map((arm, i) =>
    straight
      ? sheet.offset(point, scale(arm.heading, setBack), radius)
      : sheet.blend([1, [...arm.curve.at([s, t][i])]]),
  );
  const [first, second] = arms.map((arm, i) => shorten(sheet, arm, [s, t][i], ends[i]));
  const [from, to] = angle > 0 ? [second, first] : [first, second];
  finish(sheet, point, arms, sheet.addCurve({ type: 'arc', from, to, center }));
}

export function chamfer(sheet: Sheet, point: string, size: Value): void {
  requirePositive(sheet, size, 'size');
  const arms = armsAt(sheet, point);
  const [first, second] = arms.map((arm) => {
    const t = sheet.length(size) / curveLength(arm.curve);
    return shorten(
      sheet,
      arm,
      t,
      arm.curve.straight ? sheet.offset(point, arm.heading, size) : [...arm.curve.at(Math.min(1, t))],
    );
  });
  finish(sheet, point, arms, drawLine(sheet, first, second));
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
    turn > 1e-6 &&
    turn < Math.PI - 1e-6 &&
    lines.every(
      ([line, ...others], i) =>
        line !== undefined &&
        !others.length &&
        sheet.curve(line).straight &&
        Math.abs(cross(tangent(sheet.curve(line), 0), i ? end : start)) < 1e-8,
    );
  if (!isFillet) {
    const ratio = sheet.length(radius) / distance(curve.at(0), curve.at(1));
    if (ratio < 0.5 - 1e-12)
      throw new InputError('The radius is too small to span the ends of the arc; give a larger one.');
    arc.center = centerOver(sheet, arc.from, arc.to, Math.sign(turn) * Math.sqrt(Math.max(0, ratio ** 2 - 0.25)));
    return;
  }
  const setBack = Math.tan(turn / 2);
  // The corner lies along the first line, as far as the old radius times the set-back; written so, it keeps its parameters.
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

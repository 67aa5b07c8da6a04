import { put } from '../edit/names';
import { InputError } from '../errors';
import { tidy } from '../expression/text';
import { Values } from '../expression/values';
import { angleOf, between, cross, direction, distance, dot, subtract, unit, type Point } from '../geometry/vector';
import type { CurveEntry, Position } from '../model/base-model';
import { endsOf } from '../model/drawing';
import { centerOver } from './shapes';
import type { Coordinates, Sheet } from './sheet';

/** A rigid motion or a reflection. It maps p to `to` + dx · `xAxis` + dy · `yAxis`, where (dx, dy) = p − `from`. */
export interface Isometry {
  from: Position;
  to: Position;
  xAxis: Point;
  yAxis: Point;
}

export const translation = (from: Position, to: Position): Isometry => ({ from, to, xAxis: [1, 0], yAxis: [0, 1] });

export const rotation = (center: Position, angle: number): Isometry => ({
  from: center,
  to: center,
  xAxis: direction(angle),
  yAxis: direction(angle + Math.PI / 2),
});

export function reflection(sheet: Sheet, first: Position, second: Position): Isometry {
  if (distance(sheet.at(first), sheet.at(second)) <= sheet.tolerance())
    throw new InputError('The two points are the same; choose another.');
  const [x, y] = unit(subtract(sheet.at(second), sheet.at(first)));
  return { from: first, to: first, xAxis: [x * x - y * y, 2 * x * y], yAxis: [2 * x * y, y * y - x * x] };
}

function moved(sheet: Sheet, position: Position, { from, to, xAxis, yAxis }: Isometry): Coordinates {
  const [x, y] = sheet.coordinates(position);
  const [fromX, fromY] = sheet.coordinates(from);
  const target = sheet.coordinates(to);
  const along = (axis: number): Coordinates[number] =>
    sheet.sum([1, target[axis]], [xAxis[axis], x], [-xAxis[axis], fromX], [yAxis[axis], y], [-yAxis[axis], fromY]);
  return [along(0), along(1)];
}

/** The curve after a motion. `point` maps the name of each point in the old curve to the name to use in the new one. */
function movedCurve(sheet: Sheet, original: CurveEntry, motion: Isometry, point: (name: string) => string): CurveEntry {
  const entry = structuredClone(original);
  const place = (position: Position): Position =>
    typeof position === 'string' ? point(position) : moved(sheet, position, motion);
  if ('center' in entry) entry.center = place(entry.center);
  if (entry.type === 'spline') entry.controls = entry.controls.map(place);
  if (entry.type !== 'circle' && entry.from !== undefined && entry.to !== undefined) {
    const ends = [point(entry.from), point(entry.to)];
    // An arc always runs anticlockwise, so a reflection swaps its ends.
    const flips = 'center' in entry && cross(motion.xAxis, motion.yAxis) < 0;
    [entry.from, entry.to] = flips ? ends.reverse() : ends;
  }
  if (entry.type === 'ellipse' && (motion.xAxis[0] !== 1 || motion.yAxis[1] !== 1)) {
    const [x, y] = direction(
      new Values(sheet.model.units, sheet.model.parameters).number(entry.angle ?? 0, 'angle', []),
    );
    entry.angle = tidy(
      (angleOf([x * motion.xAxis[0] + y * motion.yAxis[0], x * motion.xAxis[1] + y * motion.yAxis[1]]) * 180) / Math.PI,
    );
  }
  return entry;
}

export function copyCurves(sheet: Sheet, curves: readonly string[], motion: Isometry): void {
  const point = (name: string): string => sheet.pointAt(moved(sheet, name, motion));
  for (const name of curves) sheet.addCurve(movedCurve(sheet, sheet.model.curves[name], motion, point));
}

/** Moves curves and points. The curves that end on them stretch to follow. */
export function moveItems(sheet: Sheet, curves: readonly string[], points: readonly string[], motion: Isometry): void {
  const { model } = sheet;
  const fixed = { ...motion, from: sheet.blend([1, motion.from]), to: sheet.blend([1, motion.to]) };
  const movedPoints = new Set([...points, ...curves.flatMap((name) => endsOf(model.curves[name]))]);
  const rigidCurves = Object.keys(model.curves).filter(
    (name) =>
      curves.includes(name) ||
      (endsOf(model.curves[name]).length > 0 && endsOf(model.curves[name]).every((end) => movedPoints.has(end))),
  );
  const carry = (point: string): string => {
    movedPoints.add(point);
    return point;
  };
  const entries = rigidCurves.map((name) => movedCurve(sheet, model.curves[name], fixed, carry));
  placePoints(sheet, new Map([...movedPoints].map((name) => [name, moved(sheet, name, fixed)])), rigidCurves);
  rigidCurves.forEach((name, i) => put(model.curves, name, entries[i]));
}

/** Moves points to new places. An arc that ends on one keeps its angle, and a spline moves its end control point. */
export function placePoints(
  sheet: Sheet,
  places: ReadonlyMap<string, Coordinates>,
  except: readonly string[] = [],
): void {
  const { model } = sheet;
  const affected = [...sheet.curves().keys()].filter(
    (name) => !except.includes(name) && endsOf(model.curves[name]).some((end) => places.has(end)),
  );
  const updates = affected.map((name): (() => void) => {
    const entry = model.curves[name];
    if (entry.type === 'ellipse')
      throw new InputError(`A point of ellipse "${name}" cannot move by itself; move the whole ellipse.`);
    if (entry.type === 'arc') {
      const [a, b, center] = [entry.from, entry.to, entry.center].map((position) => sheet.at(position));
      const chord = subtract(b, a);
      const centerOffset = cross(chord, subtract(center, between(a, b, 0.5))) / dot(chord, chord);
      return () => (entry.center = centerOver(sheet, entry.from, entry.to, centerOffset));
    }
    return () => {
      if (entry.type === 'spline') entry.controls = [entry.from, ...entry.controls.slice(1, -1), entry.to];
    };
  });
  for (const [name, at] of places) put(model.points, name, at);
  for (const update of updates) update();
  // Evaluating a curve throws if the move has made it invalid.
  for (const name of affected) sheet.curve(name);
}

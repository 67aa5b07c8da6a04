import { put, replaceInLists, takenNames } from '../edit/names';
import { tidy } from '../expression/text';
import { Values } from '../expression/values';
import { nearestOnCurve } from '../geometry/pieces';
import { sliceSpline } from '../geometry/spline';
import { angleBetween, direction, distance, rotate, scale, subtract, type Point } from '../geometry/vector';
import type { CurveEntry } from '../model/base-model';
import { endsOf } from '../model/drawing';
import type { Coordinates, Sheet } from './sheet';

/**
 * The coordinates of a curve at t. They are written so that they stay on a line, circle or arc when parameters change.
 */
export function coordinatesOn(sheet: Sheet, name: string, t: number): Coordinates {
  const entry = sheet.model.curves[name];
  const at = sheet.curve(name).at(t);
  if (entry.type === 'line') return sheet.blend([1 - t, entry.from], [t, entry.to]);
  if (entry.type === 'spline') return [tidy(at[0]), tidy(at[1])];
  const ray = subtract(at, sheet.at(entry.center));
  if (entry.type === 'circle')
    return sheet.offset(entry.center, scale(ray, 1 / sheet.length(entry.radius)), entry.radius);
  if (entry.type === 'ellipse') return sheet.offset(entry.center, ray);
  const [cos, sin] = direction(angleBetween(subtract(sheet.at(entry.from), sheet.at(entry.center)), ray));
  const [x, y] = sheet.blend([1, entry.from], [-1, entry.center]);
  return sheet.offset(sheet.offset(entry.center, [cos, sin], x), rotate([cos, sin], Math.PI / 2), y);
}

function pieceOf(sheet: Sheet, entry: CurveEntry, [from, to]: string[], [t0, t1]: number[]): CurveEntry {
  if (entry.type === 'circle') return { type: 'arc', from, to, center: structuredClone(entry.center) };
  if (entry.type !== 'spline') return { ...structuredClone(entry), from, to };
  const values = new Values(sheet.model.units, sheet.model.parameters);
  const numbers = (list: (string | number)[]): number[] => list.map((value) => values.number(value, 'number', []));
  const whole = {
    degree: entry.degree,
    controls: entry.controls.map((control) => sheet.at(control)),
    knots: numbers(entry.knots),
    weights: numbers(entry.weights ?? entry.controls.map(() => 1)),
  };
  const { controls, knots, weights } = sliceSpline(whole, t0, t1);
  const inside = controls.slice(1, -1).map(([x, y]): Coordinates => [tidy(x), tidy(y)]);
  return {
    ...entry,
    from,
    to,
    controls: [from, ...inside, to],
    knots: knots.map(tidy),
    weights: entry.weights && weights.map(tidy),
  };
}

/**
 * Cuts a curve at points that lie on it, and returns the names of the pieces in order. Every load, support and probe
 * that was on the curve is put on all of the pieces.
 */
export function splitCurve(sheet: Sheet, name: string, points: readonly string[]): string[] {
  const { model } = sheet;
  const entry = model.curves[name];
  const curve = sheet.curve(name);
  const ends = endsOf(entry);
  const cuts = [...new Set(points)]
    .filter((point) => !ends.includes(point))
    .map((point) => ({ point, t: nearestOnCurve(curve, sheet.at(point)).t }))
    .sort((a, b) => a.t - b.t);
  if (!cuts.length) return [name];
  const stops = ends.length ? [{ point: ends[0], t: 0 }, ...cuts, { point: ends[1], t: 1 }] : [...cuts, cuts[0]];
  const taken = takenNames(model, 'curves');
  const stem = name.replace(/\.\d+$/, '');
  let count = 2;
  const pieces = stops.slice(1).map((stop, i) => {
    while (i && taken.has(`${stem}.${count}`)) count++;
    const piece = i ? `${stem}.${count++}` : name;
    put(model.curves, piece, pieceOf(sheet, entry, [stops[i].point, stop.point], [stops[i].t, stop.t]));
    sheet.ancestors.set(piece, sheet.ancestors.get(name) ?? name);
    return piece;
  });
  replaceInLists(model, name, pieces);
  return pieces;
}

/** Cuts a curve where it comes nearest to a place. */
export function splitNear(sheet: Sheet, name: string, place: Point): string[] {
  const { t, at } = nearestOnCurve(sheet.curve(name), place);
  const isEnd = endsOf(sheet.model.curves[name]).some((end) => distance(sheet.at(end), at) <= sheet.tolerance());
  return isEnd ? [name] : splitCurve(sheet, name, [sheet.pointAt(coordinatesOn(sheet, name, t))]);
}

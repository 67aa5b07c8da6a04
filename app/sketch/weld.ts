// Makes a sketch a valid network: merges coincident points, removes duplicate curves, and splits curves where they
// cross or touch, so that curves meet only at their ends.
import { drop, replaceInLists, replacePoint } from '../edit/names';
import { BoxIndex } from '../geometry/box-index';
import { findCrossings } from '../geometry/crossings';
import { VertexSet } from '../geometry/network';
import { nearlyStraightPieces, nearestOnCurve, nearestOnPiece, pieceBox } from '../geometry/pieces';
import { boxOf } from '../geometry/vector';
import { endsOf } from '../model/drawing';
import { isParametric, type Sheet } from './sheet';
import { coordinatesOn, splitCurve } from './split';

/**
 * Two curves with the same ends are duplicates if they also coincide at these parameters. The spacing is uneven, so
 * that different symmetric curves do not pass by chance.
 */
const DUPLICATE_SAMPLES = [0.13, 0.41, 0.5, 0.77, 0.92];

export function weld(sheet: Sheet): void {
  const tolerance = sheet.tolerance();
  mergePoints(sheet, tolerance);
  splitAtEnds(sheet, tolerance, []);
  removeDuplicates(sheet, tolerance);
  const crossings = findCrossings(sheet.curves(), tolerance).map(({ first, second, s, t }) => {
    const own = coordinatesOn(sheet, first, s);
    const other = coordinatesOn(sheet, second, t);
    return sheet.pointAt(isParametric(other) && !isParametric(own) ? other : own, tolerance);
  });
  if (crossings.length) splitAtEnds(sheet, 2 * tolerance, crossings);
}

function mergePoints(sheet: Sheet, tolerance: number): void {
  const { model } = sheet;
  const set = new VertexSet(tolerance);
  for (const [name, at] of sheet.points()) {
    const { name: kept = name } = set.vertices[set.add(at, name)];
    if (kept === name) continue;
    replacePoint(model, name, kept);
    drop(model.points, name);
  }
  for (const [name, entry] of Object.entries(model.curves))
    if (entry.type === 'line' && entry.from === entry.to) sheet.removeCurve(name);
}

/** Splits every curve at the ends of other curves that lie on it, and at those points in `others` that lie on it. */
export function splitAtEnds(sheet: Sheet, tolerance: number, others: string[]): void {
  const wanted = new Set([...Object.values(sheet.model.curves).flatMap(endsOf), ...others]);
  const index = new BoxIndex(
    [...sheet.points()].filter(([name]) => wanted.has(name)),
    ([, at]) => boxOf([at]),
  );
  for (const [name, curve] of sheet.curves()) {
    const ends = endsOf(sheet.model.curves[name]);
    const pointsOnCurve = nearlyStraightPieces(curve).flatMap((part) =>
      index
        .search(pieceBox(part, tolerance))
        .filter(([point, at]) => !ends.includes(point) && nearestOnPiece(part, at).distance <= tolerance),
    );
    splitCurve(
      sheet,
      name,
      pointsOnCurve.map(([point]) => point),
    );
  }
}

function removeDuplicates(sheet: Sheet, tolerance: number): void {
  const byEnds = new Map<string, string[]>();
  for (const [name, curve] of sheet.curves()) {
    const key = JSON.stringify(endsOf(sheet.model.curves[name]).sort());
    const others = byEnds.get(key) ?? [];
    const original = others.find((other) =>
      DUPLICATE_SAMPLES.every((t) => nearestOnCurve(sheet.curve(other), curve.at(t)).distance <= tolerance),
    );
    if (original === undefined) {
      byEnds.set(key, [...others, name]);
    } else {
      replaceInLists(sheet.model, name, [original]);
      drop(sheet.model.curves, name);
    }
  }
}

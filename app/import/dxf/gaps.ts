// Joins the ends of a drawing's curves. Only an end that meets nothing is moved, so small details survive.
import { drop, put } from '../../edit/names';
import { BoxIndex } from '../../geometry/box-index';
import { curveLength, gentlePieces, nearestOnCurve, nearestOnPiece, pieceBox, tangent } from '../../geometry/pieces';
import { angleOf, boxOf, cross, distance, positiveAngle, subtract, type Point } from '../../geometry/vector';
import { endsOf } from '../../model/drawing';
import type { Model } from '../../model/schema';
import { splitAtEnds } from '../../sketch/weld';
import type { Tally } from '../common/notes';
import { centreOf } from '../common/primitives';
import type { ImportSheet } from '../common/sheet';

/** The curves at each point, once for each end. */
export function meetings({ curves }: Model): Map<string, string[]> {
  const met = new Map<string, string[]>();
  for (const [name, entry] of Object.entries(curves))
    for (const end of endsOf(entry)) met.set(end, [...(met.get(end) ?? []), name]);
  return met;
}

/** Curves with the same ends that stay within `gap` of each other are one. */
function dropDuplicates(sheet: ImportSheet, gap: number, healed: Tally): void {
  const all = [...sheet.curves()].map(([name, curve]) => {
    const [from = '', to = ''] = endsOf(sheet.model.curves[name]).sort();
    return { name, curve, ends: from === to ? '' : `${from} ${to}` };
  });
  const index = new BoxIndex(
    all.flatMap((strand) => gentlePieces(strand.curve).map((part) => ({ strand, part }))),
    ({ part }) => pieceBox(part, gap),
  );
  for (const strand of all.toReversed()) {
    const { name, curve, ends } = strand;
    const near = new Set(index.search(boxOf([curve.at(0.5)])).map((found) => found.strand));
    const isTwin = (other: typeof strand): boolean => {
      if (other === strand || other.ends !== ends || !Object.hasOwn(sheet.model.curves, other.name)) return false;
      const reach = Math.min(gap, 0.01 * curveLength(curve));
      return gentlePieces(curve).every(
        ({ t0, t1 }) => nearestOnCurve(other.curve, curve.at((t0 + t1) / 2)).distance <= reach,
      );
    };
    if (![...near].some(isTwin)) continue;
    healed.add('Duplicates and overlaps removed', curve.at(0.5));
    drop(sheet.model.curves, name);
  }
}

/** Takes a curve's loose end to another point. An arc keeps its angle, and an ellipse is reached by a short line. */
function moveEnd(sheet: ImportSheet, name: string, end: string, target: string): void {
  const { curves } = sheet.model;
  const entry = curves[name];
  if (entry.type === 'circle') return;
  if (entry.type === 'ellipse') return put(curves, sheet.nextName('line'), { type: 'line', from: end, to: target });
  const ends = endsOf(entry).map((each) => (each === end ? target : each));
  if (entry.type === 'spline') entry.controls = entry.controls.map((control) => (control === end ? target : control));
  if (entry.type === 'arc' && ends[0] !== ends[1]) {
    const [first, last] = endsOf(entry).map((each) => angleOf(subtract(sheet.at(each), sheet.at(entry.center))));
    const sweep = positiveAngle(last - first);
    // The centre of a nearly full arc would swing far with its short chord.
    if (sweep < 1.5 * Math.PI) entry.center = sheet.written(centreOf(sheet.at(ends[0]), sheet.at(ends[1]), sweep));
    else return put(curves, sheet.nextName('line'), { type: 'line', from: end, to: target });
  }
  [entry.from, entry.to] = ends;
}

/** The ends of lines come first, since they move without changing any curvature. */
function looseEnds({ model }: ImportSheet, met: Map<string, string[]>): string[] {
  const rank = (end: string): number => Number(model.curves[met.get(end)?.[0] ?? ''].type !== 'line');
  return [...met.keys()].filter((end) => met.get(end)?.length === 1).sort((a, b) => rank(a) - rank(b));
}

function joinEnds(sheet: ImportSheet, gap: number, healed: Tally): void {
  const met = meetings(sheet.model);
  const index = new BoxIndex([...met.keys()], (end) => boxOf([sheet.at(end)]));
  const pairs = looseEnds(sheet, met).flatMap((end) =>
    index
      .search(boxOf([sheet.at(end)], gap))
      .map((target) => ({ end, target, away: distance(sheet.at(end), sheet.at(target)) }))
      .filter(({ target, away }) => target !== end && away <= gap),
  );
  const isTaken = (point: string): number => Number(met.get(point)?.length !== 1);
  // Of two lines at a corner, the one that need only be lengthened moves.
  const tilt = ({ end, target }: { end: string; target: string }): number => {
    const curve = sheet.curve(met.get(end)?.[0] ?? '');
    return curve.straight ? Math.abs(cross(tangent(curve, 0), subtract(sheet.at(target), sheet.at(end)))) : 2 * gap;
  };
  pairs.sort((a, b) => isTaken(a.target) - isTaken(b.target) || a.away - b.away || tilt(a) - tilt(b));
  for (const { end, target } of pairs) {
    const [name, other] = met.get(end) ?? [];
    if (name === undefined || other !== undefined || !met.has(target)) continue;
    if (endsOf(sheet.model.curves[name]).includes(target) && curveLength(sheet.curve(name)) < 3 * gap) continue;
    healed.add('Gaps closed', sheet.at(end));
    moveEnd(sheet, name, end, target);
    met.delete(end);
    met.get(target)?.push(name);
  }
}

/** An end that stops just short of another curve, or just beyond it, is put on it. */
function landEnds(sheet: ImportSheet, gap: number, healed: Tally): void {
  const met = meetings(sheet.model);
  const pieces = [...sheet.curves()].flatMap(([name, curve]) => gentlePieces(curve).map((part) => ({ name, part })));
  const index = new BoxIndex(pieces, ({ part }) => pieceBox(part, gap));
  for (const end of looseEnds(sheet, met)) {
    const [own = ''] = met.get(end) ?? [];
    const at: Point = sheet.at(end);
    const beside = endsOf(sheet.model.curves[own]).flatMap((each) =>
      distance(sheet.at(each), at) > 3 * gap ? [] : (met.get(each) ?? []),
    );
    const [nearest] = index
      .search(boxOf([at]))
      .filter(({ name }) => !beside.includes(name))
      .map(({ part }) => nearestOnPiece(part, at))
      .sort((a, b) => a.distance - b.distance);
    if (!nearest || nearest.distance > gap) continue;
    const target = sheet.nextName('P');
    put(sheet.model.points, target, sheet.written(nearest.at));
    healed.add('Gaps closed', at);
    moveEnd(sheet, own, end, target);
  }
}

export function closeGaps(sheet: ImportSheet, gap: number, healed: Tally): void {
  const tolerance = sheet.tolerance();
  // Duplicates go first, for a doubled end is not loose. Splitting turns overlaps into duplicates.
  dropDuplicates(sheet, gap, healed);
  for (const mend of [undefined, joinEnds, landEnds]) {
    mend?.(sheet, gap, healed);
    splitAtEnds(sheet, tolerance, []);
    dropDuplicates(sheet, gap, healed);
  }
}

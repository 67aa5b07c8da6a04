// Closes the gaps between a drawing's curves. Only a loose end, which meets no other curve, is moved, so small details
// are preserved.
import { drop, put } from '../../edit/names';
import { BoxIndex } from '../../geometry/box-index';
import {
  curveLength,
  nearlyStraightPieces,
  nearestOnCurve,
  nearestOnPiece,
  pieceBox,
  tangent,
} from '../../geometry/pieces';
import { angleOf, boxOf, cross, distance, positiveAngle, subtract, type Point } from '../../geometry/vector';
import { endsOf } from '../../model/drawing';
import type { Model } from '../../problem/schema';
import { splitAtEnds } from '../../sketch/weld';
import type { NoteCollector } from '../common/notes';
import { centreOf } from '../common/primitives';
import type { ImportSheet } from '../common/sheet';

/**
 * Two curves are duplicates only if the distance between them is also within this share of their length. The two halves
 * of a tiny hole are therefore both kept.
 */
const DUPLICATE_SHARE = 0.01;
/**
 * The end of an arc is moved only if its sweep angle is below this. A longer arc has a short chord, so moving one of
 * its ends would move its centre a long way.
 */
const MAX_MOVABLE_SWEEP = 1.5 * Math.PI;
/**
 * A curve counts as short if its length is below this many times the allowed gap. The loose end of a short curve is not
 * joined to its own other end, and is not moved onto the curves that meet there.
 */
const SHORT_CURVE_IN_GAPS = 3;

/** Returns the names of the curves that end at each point. A curve with both ends at a point is listed twice. */
export function curvesAtPoints({ curves }: Model): Map<string, string[]> {
  const curvesAt = new Map<string, string[]>();
  for (const [name, entry] of Object.entries(curves))
    for (const end of endsOf(entry)) curvesAt.set(end, [...(curvesAt.get(end) ?? []), name]);
  return curvesAt;
}

/** Removes each curve that has the same ends as another curve, and stays within `gap` of that curve. */
function dropDuplicates(sheet: ImportSheet, gap: number, healed: NoteCollector): void {
  const all = [...sheet.curves()].map(([name, curve]) => {
    const [from = '', to = ''] = endsOf(sheet.model.curves[name]).sort();
    return { name, curve, ends: from === to ? '' : `${from} ${to}` };
  });
  const index = new BoxIndex(
    all.flatMap((item) => nearlyStraightPieces(item.curve).map((part) => ({ item, part }))),
    ({ part }) => pieceBox(part, gap),
  );
  for (const item of all.toReversed()) {
    const { name, curve, ends } = item;
    const near = new Set(index.search(boxOf([curve.at(0.5)])).map((found) => found.item));
    const isDuplicate = (other: typeof item): boolean => {
      if (other === item || other.ends !== ends || !Object.hasOwn(sheet.model.curves, other.name)) return false;
      const reach = Math.min(gap, DUPLICATE_SHARE * curveLength(curve));
      return nearlyStraightPieces(curve).every(
        ({ t0, t1 }) => nearestOnCurve(other.curve, curve.at((t0 + t1) / 2)).distance <= reach,
      );
    };
    if (![...near].some(isDuplicate)) continue;
    healed.add('Duplicates and overlaps removed', curve.at(0.5));
    drop(sheet.model.curves, name);
  }
}

/**
 * Moves a curve's loose end to another point. An arc keeps its angle. An ellipse or a nearly full arc is instead
 * extended by a short line.
 */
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
    if (sweep < MAX_MOVABLE_SWEEP) entry.center = sheet.written(centreOf(sheet.at(ends[0]), sheet.at(ends[1]), sweep));
    else return put(curves, sheet.nextName('line'), { type: 'line', from: end, to: target });
  }
  entry.from = ends[0];
  entry.to = ends[1];
}

/** Returns the ends that meet no other curve. Ends of lines come first, since moving them changes no curvature. */
function looseEnds({ model }: ImportSheet, curvesAt: Map<string, string[]>): string[] {
  const rank = (end: string): number => Number(model.curves[curvesAt.get(end)?.[0] ?? ''].type !== 'line');
  return [...curvesAt.keys()].filter((end) => curvesAt.get(end)?.length === 1).sort((a, b) => rank(a) - rank(b));
}

function joinEnds(sheet: ImportSheet, gap: number, healed: NoteCollector): void {
  const curvesAt = curvesAtPoints(sheet.model);
  const index = new BoxIndex([...curvesAt.keys()], (end) => boxOf([sheet.at(end)]));
  const pairs = looseEnds(sheet, curvesAt).flatMap((end) =>
    index
      .search(boxOf([sheet.at(end)], gap))
      .map((target) => ({ end, target, separation: distance(sheet.at(end), sheet.at(target)) }))
      .filter(({ target, separation }) => target !== end && separation <= gap),
  );
  const isJunction = (point: string): number => Number(curvesAt.get(point)?.length !== 1);
  // Where two lines nearly meet, prefer to move the one that only has to be lengthened, and not turned.
  const sidewaysMove = ({ end, target }: { end: string; target: string }): number => {
    const curve = sheet.curve(curvesAt.get(end)?.[0] ?? '');
    return curve.straight ? Math.abs(cross(tangent(curve, 0), subtract(sheet.at(target), sheet.at(end)))) : 2 * gap;
  };
  pairs.sort(
    (a, b) =>
      isJunction(a.target) - isJunction(b.target) || a.separation - b.separation || sidewaysMove(a) - sidewaysMove(b),
  );
  for (const { end, target } of pairs) {
    const [name, other] = curvesAt.get(end) ?? [];
    if (name === undefined || other !== undefined || !curvesAt.has(target)) continue;
    if (endsOf(sheet.model.curves[name]).includes(target) && curveLength(sheet.curve(name)) < SHORT_CURVE_IN_GAPS * gap)
      continue;
    healed.add('Gaps closed', sheet.at(end));
    moveEnd(sheet, name, end, target);
    curvesAt.delete(end);
    curvesAt.get(target)?.push(name);
  }
}

/** Moves each end that stops just short of another curve, or just beyond it, onto that curve. */
function snapEndsToCurves(sheet: ImportSheet, gap: number, healed: NoteCollector): void {
  const curvesAt = curvesAtPoints(sheet.model);
  const pieces = [...sheet.curves()].flatMap(([name, curve]) =>
    nearlyStraightPieces(curve).map((part) => ({ name, part })),
  );
  const index = new BoxIndex(pieces, ({ part }) => pieceBox(part, gap));
  for (const end of looseEnds(sheet, curvesAt)) {
    const [own = ''] = curvesAt.get(end) ?? [];
    const at: Point = sheet.at(end);
    const adjacentCurves = endsOf(sheet.model.curves[own]).flatMap((each) =>
      distance(sheet.at(each), at) > SHORT_CURVE_IN_GAPS * gap ? [] : (curvesAt.get(each) ?? []),
    );
    const [nearest] = index
      .search(boxOf([at]))
      .filter(({ name }) => !adjacentCurves.includes(name))
      .map(({ part }) => nearestOnPiece(part, at))
      .sort((a, b) => a.distance - b.distance);
    if (!nearest || nearest.distance > gap) continue;
    const target = sheet.nextName('P');
    put(sheet.model.points, target, sheet.written(nearest.at));
    healed.add('Gaps closed', at);
    moveEnd(sheet, own, end, target);
  }
}

export function closeGaps(sheet: ImportSheet, gap: number, healed: NoteCollector): void {
  const tolerance = sheet.tolerance();
  // Duplicates are removed first, because the end of a duplicated curve meets its copy, and would not be found as
  // loose.
  dropDuplicates(sheet, gap, healed);
  const removeOverlaps = (): void => {
    // Splitting curves at each other's ends turns overlaps into duplicates.
    splitAtEnds(sheet, tolerance, []);
    dropDuplicates(sheet, gap, healed);
  };
  removeOverlaps();
  joinEnds(sheet, gap, healed);
  removeOverlaps();
  snapEndsToCurves(sheet, gap, healed);
  removeOverlaps();
}

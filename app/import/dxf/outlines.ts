// Tells the outlines of a drawing from the lines that only cross or annotate them.
import { drop, put } from '../../edit/names';
import { BoxIndex } from '../../geometry/box-index';
import { findCrossings } from '../../geometry/crossings';
import type { Curve } from '../../geometry/curve';
import { looseBox } from '../../geometry/faces';
import { Islands } from '../../geometry/islands';
import { boxOfCurves } from '../../geometry/network';
import { loopArea, loopContains, type Loop } from '../../geometry/part';
import { curveLength, gentlePieces, tangent } from '../../geometry/pieces';
import { add, boxOf, distance, dot, leftNormal, scale, subtract, type Point } from '../../geometry/vector';
import { endsOf } from '../../model/drawing';
import type { CurveEntry } from '../../model/schema';
import { arrange, type Area, type Arrangement } from '../../sketch/arrangement';
import { weld } from '../../sketch/weld';
import type { Tally } from '../common/notes';
import type { ImportSheet } from '../common/sheet';
import { meetings } from './gaps';

/** A curve that bounds nothing. */
export interface Stray {
  name: string;
  entry: CurveEntry;
  curve: Curve;
}

/** Takes the named curves off the sheet. Their points stay. */
function lift(sheet: ImportSheet, names: Iterable<string>): Stray[] {
  const lifted = [...names].map((name) => ({ name, entry: sheet.model.curves[name], curve: sheet.curve(name) }));
  for (const { name } of lifted) drop(sheet.model.curves, name);
  return lifted;
}

export function restore({ model }: ImportSheet, strays: readonly Stray[]): void {
  for (const { name, entry } of strays) put(model.curves, name, entry);
}

const looseOf = ({ strands, loose }: Arrangement): string[] => loose.map((edge) => strands[edge].name);

/** Leaves only curves that bound areas, and gives the rest. Open curves that cross each other may still close a loop. */
export function removeStrays(sheet: ImportSheet, healed: Tally): Stray[] {
  const loose = new Set(looseOf(arrange(sheet)));
  if (!loose.size) return [];
  const crossings = findCrossings(sheet.curves(), sheet.tolerance()).map(({ first, second }) => [first, second]);
  const crossers = new Set(
    crossings
      .filter(([a, b]) => loose.has(a) !== loose.has(b))
      .flatMap((pair) => pair.filter((name) => loose.has(name))),
  );
  const strays = lift(sheet, crossers);
  if (!crossings.some((pair) => pair.every((name) => loose.has(name) && !crossers.has(name))))
    return [
      ...strays,
      ...lift(
        sheet,
        [...loose].filter((name) => !crossers.has(name)),
      ),
    ];
  const closed = lift(
    sheet,
    Object.keys(sheet.model.curves).filter((name) => !loose.has(name)),
  );
  weld(sheet);
  const { areas, ...rest } = arrange(sheet);
  healed.add('Loops trimmed out of crossing lines', undefined, areas.length);
  const stubs = lift(sheet, looseOf({ areas, ...rest }));
  restore(
    sheet,
    closed.map((stray) =>
      Object.hasOwn(sheet.model.curves, stray.name) ? { ...stray, name: sheet.nextName(stray.entry.type) } : stray,
    ),
  );
  return [...strays, ...stubs];
}

/**
 * Says whether an area is material. Each connected set of curves is an island, and an area goes with the innermost
 * island around it, so that loops which cross keep the meaning that each had alone.
 */
export function materialRule(sheet: ImportSheet): (after: Arrangement, area: Area) => boolean {
  const { strands, coasts } = arrange(sheet);
  const islands = coasts.map((loop) => ({ loop, size: -loopArea(strands, loop), depth: 0 }));
  const index = new BoxIndex(islands, ({ loop }) => looseBox(strands, loop));
  const around = (at: Point): typeof islands =>
    index.search(boxOf([at])).filter(({ loop }) => loopContains(strands, loop, at));
  const samplesOf = (loop: Loop): Point[] =>
    loop.flatMap(({ edge }) => gentlePieces(strands[edge].curve).map(({ curve, t0, t1 }) => curve.at((t0 + t1) / 2)));
  for (const island of islands) {
    const samples = samplesOf(island.loop);
    const holders = around(samples[0]).filter(
      ({ loop, size }) => size > island.size && samples.every((at) => loopContains(strands, loop, at)),
    );
    island.depth = Math.max(-1, ...holders.map(({ depth }) => depth)) + 1;
  }
  const step = 20 * sheet.tolerance();
  return (after, { outline: [{ edge, forward }] }) => {
    const { curve } = after.strands[edge];
    const inside = add(curve.at(0.43), scale(leftNormal(tangent(curve, 0.43)), forward ? step : -step));
    return Math.max(-1, ...around(inside).map(({ depth }) => depth)) % 2 === 0;
  };
}

export interface OpenEnd {
  point: string;
  at: Point;
  heading: Point;
}

/** With the strays on the sheet. */
export function openEnds(sheet: ImportSheet): OpenEnd[] {
  return [...meetings(sheet.model)]
    .filter(([, names]) => names.length === 1)
    .map(([point, [name]]) => {
      const t = endsOf(sheet.model.curves[name]).indexOf(point);
      return { point, at: sheet.at(point), heading: scale(tangent(sheet.curve(name), t), 2 * t - 1) };
    });
}

/** A gap up to this share of the curves beside it looks like a break in a loop. */
const WIDEST_BREAK = 0.25;

/** Not ends that run side by side, nor ones that point apart as the stubs of a crossing do. */
function mayJoin(a: OpenEnd, b: OpenEnd): boolean {
  const across = subtract(b.at, a.at);
  return dot(a.heading, b.heading) < 0.9 && Math.max(dot(a.heading, across), -dot(b.heading, across)) >= 0;
}

/** Two ends between which an outline or a hole seems to be broken: its strays nearly close, or go round material. */
export function findBreak(
  sheet: ImportSheet,
  strays: readonly Stray[],
  material: readonly Point[],
): [Point, Point] | undefined {
  const joined = new Islands();
  for (const entry of Object.values(sheet.model.curves)) joined.join(endsOf(entry));
  const chains = new Map<string, Curve[]>();
  for (const { entry, curve } of strays) {
    const root = joined.rootOf(endsOf(entry)[0]);
    chains.set(root, [...(chains.get(root) ?? []), curve]);
  }
  const lengths = new Map(
    [...chains].map(([root, curves]) => [root, curves.reduce((sum, curve) => sum + curveLength(curve), 0)]),
  );
  const ends = openEnds(sheet).map((end) => ({ ...end, root: joined.rootOf(end.point) }));
  const reachOf = ({ root }: { root: string }): number => WIDEST_BREAK * (lengths.get(root) ?? 0);
  const index = new BoxIndex(ends, ({ at }) => boxOf([at]));
  const pairs = ends.flatMap((end) =>
    index
      .search(boxOf([end.at], reachOf(end)))
      .map((other) => ({ end, other, gap: distance(end.at, other.at) }))
      .filter(
        ({ other, gap }) =>
          other.point > end.point && mayJoin(end, other) && gap <= Math.min(reachOf(end), reachOf(other)),
      )
      .sort((a, b) => a.gap - b.gap)
      .slice(0, 3),
  );
  const used = new Set<OpenEnd>();
  for (const { end, other } of pairs.sort((a, b) => a.gap - b.gap)) {
    if (used.has(end) || used.has(other)) continue;
    if (!joined.join([end.point, other.point])) return [end.at, other.at];
    used.add(end).add(other);
  }
  for (const [root, curves] of chains) {
    const own = ends.filter((end) => end.root === root);
    if (own.length !== 2 || (curves.length < 3 && curves.every(({ straight }) => straight))) continue;
    const [left, bottom, right, top] = boxOfCurves(curves);
    if (material.some(([x, y]) => x > left && x < right && y > bottom && y < top)) return [own[0].at, own[1].at];
  }
  return undefined;
}

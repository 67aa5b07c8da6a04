// Separates the outlines of a drawing from the lines that only cross or annotate them.
import { drop, put } from '../../edit/names';
import { BoxIndex } from '../../geometry/box-index';
import { findCrossings } from '../../geometry/crossings';
import type { Curve } from '../../geometry/curve';
import { DisjointSets } from '../../geometry/disjoint-sets';
import { paddedBox } from '../../geometry/faces';
import { boxOfCurves } from '../../geometry/network';
import { loopArea, loopContains, type Loop } from '../../geometry/part';
import { curveLength, nearlyStraightPieces, tangent } from '../../geometry/pieces';
import { add, boxOf, distance, dot, leftNormal, scale, subtract, type Point } from '../../geometry/vector';
import type { CurveEntry } from '../../model/base-model';
import { endsOf } from '../../model/drawing';
import { arrange, type Area, type Arrangement } from '../../sketch/arrangement';
import { weld } from '../../sketch/weld';
import type { NoteCollector } from '../common/notes';
import type { ImportSheet } from '../common/sheet';
import { curvesAtPoints } from './gaps';

/**
 * A gap between two chains of curves counts as a break in a loop only if gap ≤ this · (length of the shorter chain).
 */
const MAX_BREAK_SHARE = 0.25;
/** Two ends count as parallel if the cosine of the angle between their directions is above this, which is about 25°. */
const PARALLEL_COSINE = 0.9;
/**
 * Each open end is paired only with this many of the nearest ends, which keeps the search fast in a crowded drawing.
 */
const MAX_CANDIDATE_ENDS = 3;
/** The minimum number of straight lines that can surround material. Fewer lines are more likely an annotation. */
const MIN_ENCLOSING_LINES = 3;
/**
 * An area is tested at a point this many geometric tolerances inside its outline, so the point is clearly off the
 * curve.
 */
const TEST_OFFSET_IN_TOLERANCES = 20;
/**
 * The test point is next to the point of a curve with this parameter. The middle is avoided, because symmetric drawings
 * have other curves there.
 */
const SAMPLE_PARAMETER = 0.43;

/** A curve that is not part of the boundary of any area. */
export interface Stray {
  name: string;
  entry: CurveEntry;
  curve: Curve;
}

/** Removes the named curves from the sheet and returns them. Their points stay on the sheet. */
function takeOut(sheet: ImportSheet, names: Iterable<string>): Stray[] {
  const taken = [...names].map((name) => ({ name, entry: sheet.model.curves[name], curve: sheet.curve(name) }));
  for (const { name } of taken) drop(sheet.model.curves, name);
  return taken;
}

export function restore({ model }: ImportSheet, strays: readonly Stray[]): void {
  for (const { name, entry } of strays) put(model.curves, name, entry);
}

const danglingCurvesOf = ({ edges, dangling }: Arrangement): string[] => dangling.map((edge) => edges[edge].name);

/**
 * Removes and returns the curves that bound no area. Open curves that cross each other may still enclose an area, and
 * are then trimmed to it.
 */
export function removeStrays(sheet: ImportSheet, healed: NoteCollector): Stray[] {
  const loose = new Set(danglingCurvesOf(arrange(sheet)));
  if (!loose.size) return [];
  const crossings = findCrossings(sheet.curves(), sheet.tolerance()).map(({ first, second }) => [first, second]);
  const crossingCurves = new Set(
    crossings
      .filter(([a, b]) => loose.has(a) !== loose.has(b))
      .flatMap((pair) => pair.filter((name) => loose.has(name))),
  );
  const strays = takeOut(sheet, crossingCurves);
  if (!crossings.some((pair) => pair.every((name) => loose.has(name) && !crossingCurves.has(name))))
    return [
      ...strays,
      ...takeOut(
        sheet,
        [...loose].filter((name) => !crossingCurves.has(name)),
      ),
    ];
  const closed = takeOut(
    sheet,
    Object.keys(sheet.model.curves).filter((name) => !loose.has(name)),
  );
  weld(sheet);
  const { areas, ...rest } = arrange(sheet);
  healed.add('Loops trimmed out of crossing lines', undefined, areas.length);
  const stubs = takeOut(sheet, danglingCurvesOf({ areas, ...rest }));
  restore(
    sheet,
    closed.map((stray) =>
      Object.hasOwn(sheet.model.curves, stray.name) ? { ...stray, name: sheet.nextName(stray.entry.type) } : stray,
    ),
  );
  return [...strays, ...stubs];
}

/**
 * Returns a test of whether an area is material or a hole. Each connected set of curves is an island, and islands
 * alternate between material and hole with their depth of nesting. An area takes the kind of the innermost island
 * around it, so that loops which cross keep the meaning that each had alone.
 */
export function materialRule(sheet: ImportSheet): (arrangement: Arrangement, area: Area) => boolean {
  const { edges, outerLoops } = arrange(sheet);
  const islands = outerLoops.map((loop) => ({ loop, enclosedArea: -loopArea(edges, loop), depth: 0 }));
  const index = new BoxIndex(islands, ({ loop }) => paddedBox(edges, loop));
  const islandsAround = (at: Point): typeof islands =>
    index.search(boxOf([at])).filter(({ loop }) => loopContains(edges, loop, at));
  const samplesOf = (loop: Loop): Point[] =>
    loop.flatMap(({ edge }) =>
      nearlyStraightPieces(edges[edge].curve).map(({ curve, t0, t1 }) => curve.at((t0 + t1) / 2)),
    );
  for (const island of islands) {
    const samples = samplesOf(island.loop);
    const enclosing = islandsAround(samples[0]).filter(
      ({ loop, enclosedArea }) =>
        enclosedArea > island.enclosedArea && samples.every((at) => loopContains(edges, loop, at)),
    );
    island.depth = Math.max(-1, ...enclosing.map(({ depth }) => depth)) + 1;
  }
  const step = TEST_OFFSET_IN_TOLERANCES * sheet.tolerance();
  return (arrangement, { outline: [{ edge, forward }] }) => {
    const { curve } = arrangement.edges[edge];
    const inside = add(
      curve.at(SAMPLE_PARAMETER),
      scale(leftNormal(tangent(curve, SAMPLE_PARAMETER)), forward ? step : -step),
    );
    return Math.max(-1, ...islandsAround(inside).map(({ depth }) => depth)) % 2 === 0;
  };
}

export interface OpenEnd {
  point: string;
  at: Point;
  /** The unit tangent at the end, pointing away from the curve. */
  direction: Point;
}

/** Returns the ends that meet no other curve. The stray curves must have been restored to the sheet first. */
export function openEnds(sheet: ImportSheet): OpenEnd[] {
  return [...curvesAtPoints(sheet.model)]
    .filter(([, names]) => names.length === 1)
    .map(([point, [name]]) => {
      const t = endsOf(sheet.model.curves[name]).indexOf(point);
      return { point, at: sheet.at(point), direction: scale(tangent(sheet.curve(name), t), 2 * t - 1) };
    });
}

/**
 * Whether two ends may be the two sides of one break. They are not if they are parallel, or if they point away from
 * each other, as the ends of two curves do after they have crossed.
 */
function mayJoin(a: OpenEnd, b: OpenEnd): boolean {
  const across = subtract(b.at, a.at);
  return (
    dot(a.direction, b.direction) < PARALLEL_COSINE &&
    Math.max(dot(a.direction, across), -dot(b.direction, across)) >= 0
  );
}

/**
 * Returns two ends between which an outline or a hole seems to be broken, if there are any. A break is assumed if stray
 * curves nearly form a loop, or if they surround material.
 */
export function findBreak(
  sheet: ImportSheet,
  strays: readonly Stray[],
  material: readonly Point[],
): [Point, Point] | undefined {
  const joined = new DisjointSets();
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
  const reachOf = ({ root }: { root: string }): number => MAX_BREAK_SHARE * (lengths.get(root) ?? 0);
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
      .slice(0, MAX_CANDIDATE_ENDS),
  );
  const used = new Set<OpenEnd>();
  for (const { end, other } of pairs.sort((a, b) => a.gap - b.gap)) {
    if (used.has(end) || used.has(other)) continue;
    if (!joined.join([end.point, other.point])) return [end.at, other.at];
    used.add(end).add(other);
  }
  for (const [root, curves] of chains) {
    const own = ends.filter((end) => end.root === root);
    if (own.length !== 2 || (curves.length < MIN_ENCLOSING_LINES && curves.every(({ straight }) => straight))) continue;
    const [left, bottom, right, top] = boxOfCurves(curves);
    if (material.some(([x, y]) => x > left && x < right && y > bottom && y < top)) return [own[0].at, own[1].at];
  }
  return undefined;
}

// A stray hole is one that an edit or a parameter has moved across an edge, or out of the material. It is not split,
// and it stays listed as a hole. The model then has an error until the hole is moved back or `releaseHole` is called. A
// newly drawn curve is split where it crosses another, but splitting a hole could not be undone by moving the hole
// back.
import { findCrossings } from '../geometry/crossings';
import type { Model } from '../problem/schema';
import { arrange, namesOf } from './arrangement';
import { Sheet } from './sheet';

export interface Hole {
  region: string;
  curves: string[];
}

const holesOf = ({ regions }: Model): Hole[] =>
  Object.entries(regions).flatMap(([region, { holes = [] }]) => holes.map((curves) => ({ region, curves })));

const keyOf = (curves: readonly string[]): string => JSON.stringify(curves.toSorted());

/**
 * A sheet of only the curves that bound regions. Other curves are left out, so that a line drawn across a hole splits
 * it.
 */
function boundaries(model: Model, except: readonly Hole[] = []): Sheet {
  const listed = new Set(Object.values(model.regions).flatMap(({ outline, holes = [] }) => [outline, ...holes].flat()));
  const sheet = new Sheet(model);
  sheet.exclude(Object.keys(model.curves).filter((name) => !listed.has(name)));
  sheet.exclude(except.flatMap(({ curves }) => curves));
  return sheet;
}

/** The holes that cross or touch a curve other than their own. */
function crossingHoles(sheet: Sheet, holes: Hole[]): Hole[] {
  const crossings = findCrossings(sheet.curves(), sheet.tolerance());
  return holes.filter(({ curves }) =>
    crossings.some(({ first, second }) => curves.includes(first) !== curves.includes(second)),
  );
}

/**
 * The holes that lie in no region. A hole is not tested while it is open, or while the outline of its region is open.
 */
function holesOutsideRegions(sheet: Sheet, holes: Hole[]): Hole[] {
  const { regions } = sheet.model;
  const arrangement = arrange(sheet);
  const outlines = new Set(Object.values(regions).map(({ outline }) => keyOf(outline)));
  const solids = new Map(
    arrangement.areas
      .map((area) => [keyOf(namesOf(arrangement, area.outline)), area] as const)
      .filter(([key]) => outlines.has(key)),
  );
  const closed = new Set(arrangement.outerLoops.map((loop) => keyOf(namesOf(arrangement, loop))));
  const inside = new Set(
    [...solids.values()].flatMap((area) => area.holes.map((loop) => keyOf(namesOf(arrangement, loop)))),
  );
  return holes.filter(
    ({ region, curves }) =>
      solids.has(keyOf(regions[region].outline)) && closed.has(keyOf(curves)) && !inside.has(keyOf(curves)),
  );
}

export function strayHoles(model: Model): Hole[] {
  const completeHoles = holesOf(model).filter(({ curves }) =>
    curves.every((name) => Object.hasOwn(model.curves, name)),
  );
  if (!completeHoles.length) return [];
  const across = crossingHoles(boundaries(model), completeHoles);
  return [...across, ...holesOutsideRegions(boundaries(model, across), completeHoles)];
}

/** Adds the holes to their regions again, after the regions have been rebuilt without them. */
export function restoreHoles({ regions }: Model, holes: readonly Hole[]): void {
  for (const { region, curves } of holes.filter((hole) => Object.hasOwn(regions, hole.region))) {
    const others = (regions[region].holes ?? []).filter((hole) => keyOf(hole) !== keyOf(curves));
    regions[region].holes = [...others, curves];
  }
}

/** Stops treating the loop with this curve as a hole, so that its curves are split where they cross others. */
export function releaseHole({ regions }: Model, curve: string): void {
  for (const region of Object.values(regions)) {
    const others = region.holes?.filter((hole) => !hole.includes(curve));
    region.holes = others?.length ? others : undefined;
  }
}

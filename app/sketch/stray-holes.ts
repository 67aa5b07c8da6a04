// A hole that an edit or a parameter has taken across an edge, or out of the material, is kept whole and stays listed
// as a hole. The model is then in error until the hole is moved back or released. Splitting it where it crosses, as is
// done for a newly drawn curve, could not be reversed by moving it back.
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

/** Only the curves that bound regions count, so that a new line drawn across a hole still splits it. */
function boundaries(model: Model, except: readonly Hole[] = []): Sheet {
  const listed = new Set(Object.values(model.regions).flatMap(({ outline, holes = [] }) => [outline, ...holes].flat()));
  const sheet = new Sheet(model);
  sheet.exclude(Object.keys(model.curves).filter((name) => !listed.has(name)));
  sheet.exclude(except.flatMap(({ curves }) => curves));
  return sheet;
}

/** Those that cross or touch a curve other than their own. */
function crossing(sheet: Sheet, holes: Hole[]): Hole[] {
  const crossings = findCrossings(sheet.curves(), sheet.tolerance());
  return holes.filter(({ curves }) =>
    crossings.some(({ first, second }) => curves.includes(first) !== curves.includes(second)),
  );
}

/** Those that lie in no region. A hole cannot be judged while it, or its region's outline, is open. */
function outside(sheet: Sheet, holes: Hole[]): Hole[] {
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
  const whole = holesOf(model).filter(({ curves }) => curves.every((name) => Object.hasOwn(model.curves, name)));
  if (!whole.length) return [];
  const across = crossing(boundaries(model), whole);
  return [...across, ...outside(boundaries(model, across), whole)];
}

/** Lists the holes in their regions again, after those have been rebuilt without them. */
export function restoreHoles({ regions }: Model, holes: readonly Hole[]): void {
  for (const { region, curves } of holes.filter((hole) => Object.hasOwn(regions, hole.region))) {
    const others = (regions[region].holes ?? []).filter((hole) => keyOf(hole) !== keyOf(curves));
    regions[region].holes = [...others, curves];
  }
}

/** Makes ordinary curves of the hole that has this curve, so that the sketch splits them where they cross others. */
export function releaseHole({ regions }: Model, curve: string): void {
  for (const region of Object.values(regions)) {
    const others = region.holes?.filter((hole) => !hole.includes(curve));
    region.holes = others?.length ? others : undefined;
  }
}

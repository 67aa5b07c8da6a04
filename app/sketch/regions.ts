// Keeps a model's regions in step with its curves. A new closed loop is material, unless it lies in material, when it
// is a hole. An area that was there before stays what it was, and a region whose outline has been opened is kept, so
// that closing it again brings back its material, its thickness and its loads.
import { DEFAULT_THICKNESS } from '../edit/library';
import { attachments, drop, freshName, put, replaceInLists } from '../edit/names';
import { faceContains } from '../geometry/part';
import type { Point } from '../geometry/vector';
import type { Model, RegionEntry } from '../problem/schema';
import { arrange, namesOf, type Area, type Arrangement } from './arrangement';
import type { Sheet } from './sheet';

/** What lay on one hand of a curve: a region, or an empty area. */
interface Memory {
  region?: string;
  depth: number;
}

const handKey = (name: string, forward: boolean): string => `${forward ? 'left' : 'right'} ${name}`;

function remember(sheet: Sheet): { hands: Map<string, Memory>; open: string[] } {
  const before = sheet.model;
  const arrangement = arrange(sheet);
  const hands = new Map<string, Memory>();
  const open = new Set(Object.keys(before.regions));
  for (const area of arrangement.areas) {
    const names = namesOf(arrangement, area.outline);
    const region = [...open].find(
      (name) =>
        before.regions[name].outline.length === names.length &&
        before.regions[name].outline.every((curve) => names.includes(curve)),
    );
    if (region !== undefined) open.delete(region);
    area.outline.forEach(({ forward }, i) => hands.set(handKey(names[i], forward), { region, depth: area.depth }));
  }
  return { hands, open: [...open] };
}

function newRegion(model: Model, outline: string[]): string {
  const last = Object.values(model.regions).at(-1);
  const name = freshName(model, 'regions', 'region');
  const material = last?.material ?? Object.keys(model.materials).at(0) ?? '';
  put(model.regions, name, { outline, material, thickness: last ? last.thickness : DEFAULT_THICKNESS[model.units] });
  return name;
}

/** `hasStrays` says that a hole is or was out of place, so that the nesting of the loops cannot be trusted. */
export function rebuildRegions(before: Sheet, sheet: Sheet, hasStrays: boolean): void {
  const { model } = sheet;
  const arrangement = arrange(sheet);
  const { hands, open } = remember(before);
  const existing = Object.keys(model.regions);

  const pasts = arrangement.areas.map((area) => {
    const names = namesOf(arrangement, area.outline);
    const memories = area.outline.flatMap(
      ({ forward }, i) => hands.get(handKey(sheet.ancestors.get(names[i]) ?? names[i], forward)) ?? [],
    );
    const reopened = open.filter(
      (name) => existing.includes(name) && model.regions[name].outline.some((curve) => names.includes(curve)),
    );
    const known = existing.filter((name) => memories.some(({ region }) => region === name));
    return { area, names, memories, regions: memories.length ? known : reopened };
  });
  // While an outline is open, its holes seem to lie in nothing.
  const depthsHold =
    !hasStrays &&
    !open.length &&
    existing.every((name) => pasts.some(({ regions }) => regions.includes(name)) || !model.regions[name].holes?.length);

  const solid = new Map<Area, string>();
  const originals = structuredClone(model.regions);
  for (const { area, names, memories, regions } of pasts) {
    const remembered =
      regions.length + memories.length > 0 && !(depthsHold && memories.every(({ depth }) => depth !== area.depth));
    const wasEmpty =
      memories.some(({ region }) => region === undefined) &&
      memories.filter(({ region }) => region === undefined).length >= memories.length / 2;
    if (remembered ? wasEmpty || !regions.length : area.parent && solid.has(area.parent)) continue;
    const taken = new Set(solid.values());
    const name = regions.find((region) => !taken.has(region)) ?? newRegion(model, names);
    if (regions.length && !regions.includes(name)) {
      put(model.regions, name, structuredClone(originals[regions[0]]));
      replaceInLists(model, regions[0], [regions[0], name]);
    }
    solid.set(area, name);
  }

  const embeddedPoints = existing
    .flatMap((name) => originals[name].embedded ?? [])
    .filter((name) => sheet.points().has(name));
  for (const [area, name] of solid) describeArea(sheet, arrangement, area, model.regions[name], embeddedPoints);
  const bounding = new Set(arrangement.areas.flatMap(({ outline }) => namesOf(arrangement, outline)));
  for (const name of existing.filter((region) => ![...solid.values()].includes(region))) {
    const heirs = pasts.filter(({ regions }) => regions.includes(name)).flatMap(({ area }) => solid.get(area) ?? []);
    retire(model, name, bounding, heirs);
  }
}

function describeArea(sheet: Sheet, arrangement: Arrangement, area: Area, region: RegionEntry, points: string[]): void {
  const { edges, dangling } = arrangement;
  const contains = (at: Point): boolean => faceContains(edges, { loops: [area.outline, ...area.holes] }, at);
  const holes = area.holes.toSorted((a, b) => a[0].edge - b[0].edge).map((hole) => namesOf(arrangement, hole));
  const curves = dangling.filter((edge) => contains(edges[edge].curve.at(0.5))).map((edge) => edges[edge].name);
  const embedded = [...curves, ...new Set(points.filter((point) => contains(sheet.at(point))))];
  region.outline = namesOf(arrangement, area.outline);
  region.holes = holes.length ? holes : undefined;
  region.embedded = embedded.length ? embedded : undefined;
}

/** Removes a region that has no area any more, unless loose curves of its outline show that it was only opened. */
function retire(model: Model, name: string, bounding: Set<string>, heirs: string[]): void {
  const region = model.regions[name];
  const remaining = (names: string[]): string[] =>
    names.filter((each) => Object.hasOwn(model.curves, each) || Object.hasOwn(model.points, each));
  region.outline = remaining(region.outline);
  region.holes &&= region.holes.map(remaining).filter((hole) => hole.length);
  region.embedded &&= remaining(region.embedded);
  if (!heirs.length && region.outline.some((curve) => !bounding.has(curve))) return;
  drop(model.regions, name);
  drop(model.mesh.sizes ?? {}, name);
  // What was on both of two merged regions is on the merged one. What was on this one alone is left to be flagged.
  for (const attachment of attachments(model)) {
    if (heirs.length && heirs.every((heir) => attachment.on.includes(heir)))
      attachment.on = attachment.on.filter((each) => each !== name);
  }
}

/** Makes material of the empty areas that these curves bound. Gives the new regions. */
export function fillAreas(sheet: Sheet, curves: readonly string[]): string[] {
  const arrangement = arrange(sheet);
  const { hands } = remember(sheet);
  return arrangement.areas.flatMap((area) => {
    const names = namesOf(arrangement, area.outline);
    const isEmpty = hands.get(handKey(names[0], area.outline[0].forward))?.region === undefined;
    if (!isEmpty || !names.some((name) => curves.includes(name))) return [];
    const name = newRegion(sheet.model, names);
    describeArea(sheet, arrangement, area, sheet.model.regions[name], []);
    return [name];
  });
}

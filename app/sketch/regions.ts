// Updates a model's regions after its curves have changed. The rules are:
// - A new closed loop is material. If it lies inside material, it is a hole.
// - An area that existed before the edit stays material or stays empty, unless its depth of nesting has changed.
// - A region whose outline is opened is kept, so that closing it again restores its material, thickness and loads.
import { DEFAULT_THICKNESS } from '../edit/library';
import { attachments, drop, freshName, put, replaceInLists } from '../edit/names';
import { faceContains } from '../geometry/part';
import type { Point } from '../geometry/vector';
import type { Model, RegionEntry } from '../problem/schema';
import { arrange, namesOf, type Area, type Arrangement } from './arrangement';
import type { Sheet } from './sheet';

/** The area that lay on one side of a curve before the edit. */
interface PreviousSide {
  /** It is absent if the area was empty. */
  region?: string;
  depth: number;
}

const sideKey = (name: string, forward: boolean): string => `${forward ? 'left' : 'right'} ${name}`;

/** Finds what lies on each side of each curve, by `sideKey`, and the regions whose outlines are not closed. */
function recordSides(sheet: Sheet): { sides: Map<string, PreviousSide>; open: string[] } {
  const before = sheet.model;
  const arrangement = arrange(sheet);
  const sides = new Map<string, PreviousSide>();
  const open = new Set(Object.keys(before.regions));
  for (const area of arrangement.areas) {
    const names = namesOf(arrangement, area.outline);
    const region = [...open].find(
      (name) =>
        before.regions[name].outline.length === names.length &&
        before.regions[name].outline.every((curve) => names.includes(curve)),
    );
    if (region !== undefined) open.delete(region);
    area.outline.forEach(({ forward }, i) => sides.set(sideKey(names[i], forward), { region, depth: area.depth }));
  }
  return { sides, open: [...open] };
}

/** A new region takes the material and thickness of the last one. */
function newRegion(model: Model, outline: string[]): string {
  const last = Object.values(model.regions).at(-1);
  const name = freshName(model, 'regions', 'region');
  const material = last?.material ?? Object.keys(model.materials).at(0) ?? '';
  put(model.regions, name, { outline, material, thickness: last ? last.thickness : DEFAULT_THICKNESS[model.units] });
  return name;
}

/**
 * `hasStrays` means that a hole crosses an edge or lies outside the material, now or before the edit. The nesting of
 * the loops is then misleading.
 */
export function rebuildRegions(before: Sheet, sheet: Sheet, hasStrays: boolean): void {
  const { model } = sheet;
  const arrangement = arrange(sheet);
  const { sides, open } = recordSides(before);
  const existing = Object.keys(model.regions);

  const histories = arrangement.areas.map((area) => {
    const names = namesOf(arrangement, area.outline);
    const previous = area.outline.flatMap(
      ({ forward }, i) => sides.get(sideKey(sheet.ancestors.get(names[i]) ?? names[i], forward)) ?? [],
    );
    const reopened = open.filter(
      (name) => existing.includes(name) && model.regions[name].outline.some((curve) => names.includes(curve)),
    );
    const known = existing.filter((name) => previous.some(({ region }) => region === name));
    return { area, names, previous, regions: previous.length ? known : reopened };
  });
  // While an outline is open, its holes appear to lie outside all material, so their depths are wrong.
  const areDepthsReliable =
    !hasStrays &&
    !open.length &&
    existing.every(
      (name) => histories.some(({ regions }) => regions.includes(name)) || !model.regions[name].holes?.length,
    );

  const solid = new Map<Area, string>();
  const originals = structuredClone(model.regions);
  for (const { area, names, previous, regions } of histories) {
    const remembered =
      regions.length + previous.length > 0 &&
      !(areDepthsReliable && previous.every(({ depth }) => depth !== area.depth));
    const wasEmpty =
      previous.some(({ region }) => region === undefined) &&
      previous.filter(({ region }) => region === undefined).length >= previous.length / 2;
    const isInMaterial = area.parent !== undefined && solid.has(area.parent);
    const isEmpty = remembered ? wasEmpty || !regions.length : isInMaterial;
    if (isEmpty) continue;
    const taken = new Set(solid.values());
    const name = regions.find((region) => !taken.has(region)) ?? newRegion(model, names);
    // When a region is divided, each new part gets its properties, loads and supports.
    if (regions.length && !regions.includes(name)) {
      put(model.regions, name, structuredClone(originals[regions[0]]));
      replaceInLists(model, regions[0], [regions[0], name]);
    }
    solid.set(area, name);
  }

  const embeddedPoints = existing
    .flatMap((name) => originals[name].embedded ?? [])
    .filter((name) => sheet.points().has(name));
  for (const [area, name] of solid) setRegionGeometry(sheet, arrangement, area, model.regions[name], embeddedPoints);
  const bounding = new Set(arrangement.areas.flatMap(({ outline }) => namesOf(arrangement, outline)));
  for (const name of existing.filter((region) => ![...solid.values()].includes(region))) {
    const successors = histories
      .filter(({ regions }) => regions.includes(name))
      .flatMap(({ area }) => solid.get(area) ?? []);
    removeUnlessOpen(model, name, bounding, successors);
  }
}

function setRegionGeometry(
  sheet: Sheet,
  arrangement: Arrangement,
  area: Area,
  region: RegionEntry,
  points: string[],
): void {
  const { edges, dangling } = arrangement;
  const contains = (at: Point): boolean => faceContains(edges, { loops: [area.outline, ...area.holes] }, at);
  const holes = area.holes.toSorted((a, b) => a[0].edge - b[0].edge).map((hole) => namesOf(arrangement, hole));
  const curves = dangling.filter((edge) => contains(edges[edge].curve.at(0.5))).map((edge) => edges[edge].name);
  const embedded = [...curves, ...new Set(points.filter((point) => contains(sheet.at(point))))];
  region.outline = namesOf(arrangement, area.outline);
  region.holes = holes.length ? holes : undefined;
  region.embedded = embedded.length ? embedded : undefined;
}

/**
 * Removes a region that no longer has an area. It is kept if a curve of its outline now bounds nothing, because that
 * shows that the outline was only opened. `successors` are the regions that have taken over its area.
 */
function removeUnlessOpen(model: Model, name: string, bounding: Set<string>, successors: string[]): void {
  const region = model.regions[name];
  const remaining = (names: string[]): string[] =>
    names.filter((each) => Object.hasOwn(model.curves, each) || Object.hasOwn(model.points, each));
  region.outline = remaining(region.outline);
  region.holes &&= region.holes.map(remaining).filter((hole) => hole.length);
  region.embedded &&= remaining(region.embedded);
  if (!successors.length && region.outline.some((curve) => !bounding.has(curve))) return;
  drop(model.regions, name);
  drop(model.mesh.sizes ?? {}, name);
  // A load or support that was on both of two merged regions stays on the merged one. If it was only on the removed
  // region, it keeps that name, and is then reported as an error.
  for (const attachment of attachments(model)) {
    if (successors.length && successors.every((successor) => attachment.on.includes(successor)))
      attachment.on = attachment.on.filter((each) => each !== name);
  }
}

/** Turns the empty areas that these curves bound into regions, and returns their names. */
export function fillAreas(sheet: Sheet, curves: readonly string[]): string[] {
  const arrangement = arrange(sheet);
  const { sides } = recordSides(sheet);
  return arrangement.areas.flatMap((area) => {
    const names = namesOf(arrangement, area.outline);
    const isEmpty = sides.get(sideKey(names[0], area.outline[0].forward))?.region === undefined;
    if (!isEmpty || !names.some((name) => curves.includes(name))) return [];
    const name = newRegion(sheet.model, names);
    setRegionGeometry(sheet, arrangement, area, sheet.model.regions[name], []);
    return [name];
  });
}

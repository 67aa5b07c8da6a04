// Makes a model from a drawing: draws the chosen layers, closes gaps, and finds the regions and their holes.
import { drop } from '../../edit/names';
import { InputError } from '../../errors';
import { formatNumber, formatPoint } from '../../format';
import { findCrossings } from '../../geometry/crossings';
import { boxOfCurves } from '../../geometry/network';
import { curveLength } from '../../geometry/pieces';
import { boxDiagonal, distance, type Box, type Point } from '../../geometry/vector';
import { suggest } from '../../names';
import { arrange } from '../../sketch/arrangement';
import { weld } from '../../sketch/weld';
import { NoteCollector, type Imported } from '../common/notes';
import { curveOf, mapPrimitive, scaling, type Primitive } from '../common/primitives';
import { checkCurveCount, putRegion } from '../common/regions';
import { ImportSheet } from '../common/sheet';
import { FILE_UNITS, type FileUnit } from '../common/units';
import { closeGaps, curvesAtPoints } from './gaps';
import { findBreak, materialRule, openEnds, removeStrays, restore } from './outlines';
import type { DxfDrawing } from './read';

export interface DxfChoices {
  unit: FileUnit;
  layers: readonly string[];
  /** The widest gap to close, in the file's unit. */
  gap?: number;
}

/** Points closer than this share of the drawing's diagonal differ only by rounding, and are merged. */
const RESOLUTION = 2e-8;
/**
 * Unless the user chooses a gap, gaps up to this share of the diagonal are closed. They are too small to see on a
 * drawing.
 */
const DEFAULT_GAP_SHARE = 1e-4;
/**
 * Far from the origin, rounding grows with the coordinates. This share of the largest one is added to the resolution.
 */
const COORDINATE_ROUNDING = 1e-13;
/**
 * The extent of a curve is the largest distance from its start to its points at these parameters. The inner points are
 * needed for a closed curve, whose ends coincide.
 */
const EXTENT_SAMPLES = [0.3, 0.6, 1];
/**
 * The gap that a message suggests is the width of the break times this factor, so that it is still wide enough after
 * rounding.
 */
const SUGGESTED_GAP_MARGIN = 1.01;

export function usualLayers({ layers }: DxfDrawing): string[] {
  const included = layers.filter(({ exclusionReason }) => !exclusionReason);
  return (included.length ? included : layers).map(({ name }) => name);
}

function chosenPrimitives({ layers }: DxfDrawing, names: readonly string[], skipped: NoteCollector): Primitive[] {
  const isNamed = (layer: string, name: string): boolean => layer.toUpperCase() === name.toUpperCase();
  const unknown = names.find((name) => !layers.some((layer) => isNamed(layer.name, name)));
  if (unknown !== undefined) {
    const known = layers.map(({ name }) => name);
    throw new InputError(`The drawing has no curves on a layer "${unknown}"; ${suggest(unknown, known)}`);
  }
  return layers.flatMap(({ name, primitives, exclusionReason }) => {
    if (names.some((requested) => isNamed(name, requested))) return primitives;
    skipped.add(
      `Curves on layer "${name}"${exclusionReason ? ` (${exclusionReason})` : ''}`,
      undefined,
      primitives.length,
    );
    return [];
  });
}

/**
 * Draws the curves on a new sheet. Lines are drawn last, so where two ends differ by rounding, the end of the line
 * moves.
 */
function draw(
  primitives: readonly Primitive[],
  unit: FileUnit,
  healed: NoteCollector,
): { sheet: ImportSheet; box: Box } {
  const all = primitives
    .map((primitive) => mapPrimitive(scaling(FILE_UNITS[unit].factor), primitive))
    .map((primitive) => ({ primitive, curve: curveOf(primitive) }))
    .sort((a, b) => Number(a.curve.straight) - Number(b.curve.straight));
  const extents = all.map(({ curve }) =>
    EXTENT_SAMPLES.reduce((largest, t) => Math.max(largest, distance(curve.at(0), curve.at(t))), 0),
  );
  const box = boxOfCurves(all.filter((_, i) => extents[i] > 0).map(({ curve }) => curve));
  if (!(box[0] < box[2] && box[1] < box[3]))
    throw new InputError(
      'There is no outline on these layers; a part needs closed curves in the xy plane of model space.',
    );
  const resolution = RESOLUTION * boxDiagonal(box) + COORDINATE_ROUNDING * Math.max(...box.map(Math.abs));
  const sheet = new ImportSheet(FILE_UNITS[unit].system, resolution);
  all.forEach(({ primitive, curve }, i) => {
    if (extents[i] > 2 * resolution) sheet.addPrimitive(primitive);
    else healed.add('Curves of no length removed', curve.at(0));
  });
  for (const name of Object.keys(sheet.model.curves)) sheet.curve(name);
  return { sheet, box };
}

function breakMessage([from, to]: [Point, Point]): string {
  return `An outline is open between ${formatPoint(from)} and ${formatPoint(to)}; close it, leave out its layer, or allow gaps of ${formatNumber(SUGGESTED_GAP_MARGIN * distance(from, to), 3)}.`;
}

/** Makes a model of the part that the chosen layers of a drawing show. */
export function modelOfDrawing(drawing: DxfDrawing, { unit, layers, gap: requestedGap }: DxfChoices): Imported {
  const healed = new NoteCollector();
  const skipped = new NoteCollector();
  const primitives = chosenPrimitives(drawing, layers, skipped);
  checkCurveCount(primitives.length);
  const { sheet, box } = draw(primitives, unit, healed);
  const { model } = sheet;
  const gap =
    requestedGap === undefined ? DEFAULT_GAP_SHARE * boxDiagonal(box) : requestedGap * FILE_UNITS[unit].factor;
  closeGaps(sheet, gap, healed);
  const strays = removeStrays(sheet, healed);
  const isMaterial = materialRule(sheet);
  const crossings = findCrossings(sheet.curves(), sheet.tolerance());
  checkCurveCount(primitives.length + 2 * crossings.length);
  if (crossings.length) weld(sheet);
  const arrangement = arrange(sheet);
  const areas = arrangement.areas.filter((area) => isMaterial(arrangement, area));
  const regions = areas.map((area) => putRegion(model, sheet.nextName('region'), arrangement, area));
  const used = new Set(regions.flatMap(({ outline, holes = [] }) => [outline, ...holes].flat()));
  for (const { name, curve } of arrangement.edges.filter((edge) => !used.has(edge.name))) {
    skipped.add('Curves that border no material', curve.at(0.5));
    drop(model.curves, name);
  }

  const keptStrays = strays.map((stray) => ({ ...stray, name: sheet.nextName(stray.entry.type) }));
  restore(sheet, keptStrays);
  const material = areas.map(({ outline }) => arrangement.edges[outline[0].edge].curve.at(0.5));
  const ends = openEnds(sheet);
  const opening = findBreak(sheet, keptStrays, material);
  // The curves of a broken outline stay, so that it can be closed in the sketch.
  const failure = opening
    ? breakMessage(opening)
    : regions.length
      ? undefined
      : 'The drawing has no closed outline; close one, or choose other layers.';
  for (const { name, curve } of failure ? [] : keptStrays) {
    if (curveLength(curve) > gap) skipped.add('Open curves that bound nothing', curve.at(0.5));
    else healed.add('Overshoots trimmed', curve.at(0.5));
    drop(model.curves, name);
  }
  const curvesAt = curvesAtPoints(model);
  for (const point of Object.keys(model.points)) if (!curvesAt.has(point)) drop(model.points, point);
  return {
    model,
    healed: healed.notes,
    skipped: [...drawing.skipped, ...skipped.notes],
    warnings: crossings
      .slice(0, 1)
      .map(
        ({ at }) =>
          `Closed curves cross at ${formatPoint(at)}; check that the regions and holes are those that you meant.`,
      ),
    openEnds: ends.map(({ at }) => at),
    failure,
  };
}

import { drop } from '../../edit/names';
import { InputError } from '../../errors';
import { findCrossings } from '../../geometry/crossings';
import { boxOfCurves } from '../../geometry/network';
import { curveLength } from '../../geometry/pieces';
import { boxDiagonal, distance, type Box, type Point } from '../../geometry/vector';
import { suggest } from '../../names';
import { formatNumber, formatPoint } from '../../result/format';
import { arrange } from '../../sketch/arrangement';
import { weld } from '../../sketch/weld';
import { Tally, type Imported } from '../common/notes';
import { checkCurveCount, putRegion } from '../common/regions';
import { curveOf, mapped, scaling, type Shape } from '../common/primitives';
import { ImportSheet } from '../common/sheet';
import { FILE_UNITS, type FileUnit } from '../common/units';
import { closeGaps, meetings } from './gaps';
import { findBreak, materialRule, openEnds, removeStrays, restore } from './outlines';
import type { DxfDrawing } from './read';

export interface DxfChoices {
  unit: FileUnit;
  layers: readonly string[];
  /** The widest gap to close, in the file's unit. */
  gap?: number;
}

/** As shares of the drawing's diagonal: what is rounding, and the widest gap that is closed unasked. */
const RESOLUTION = 2e-8;
const USUAL_GAP = 1e-4;

export function usualLayers({ layers }: DxfDrawing): string[] {
  const sure = layers.filter(({ doubt }) => !doubt);
  return (sure.length ? sure : layers).map(({ name }) => name);
}

function chosenShapes({ layers }: DxfDrawing, names: readonly string[], skipped: Tally): Shape[] {
  const isNamed = (layer: string, name: string): boolean => layer.toUpperCase() === name.toUpperCase();
  const unknown = names.find((name) => !layers.some((layer) => isNamed(layer.name, name)));
  if (unknown !== undefined) {
    const known = layers.map(({ name }) => name);
    throw new InputError(`The drawing has no curves on a layer "${unknown}"; ${suggest(unknown, known)}`);
  }
  return layers.flatMap(({ name, shapes, doubt }) => {
    if (names.some((wanted) => isNamed(name, wanted))) return shapes;
    skipped.add(`Curves on layer "${name}"${doubt ? ` (${doubt})` : ''}`, undefined, shapes.length);
    return [];
  });
}

/** Curved shapes go first, so that where ends differ by rounding it is a line that gives way. */
function draw(shapes: readonly Shape[], unit: FileUnit, healed: Tally): { sheet: ImportSheet; box: Box } {
  const all = shapes
    .map((shape) => mapped(scaling(FILE_UNITS[unit].factor), shape))
    .map((shape) => ({ shape, curve: curveOf(shape) }))
    .sort((a, b) => Number(a.curve.straight) - Number(b.curve.straight));
  const samples = all.map(({ curve }) =>
    [0.3, 0.6, 1].reduce((most, t) => Math.max(most, distance(curve.at(0), curve.at(t))), 0),
  );
  const box = boxOfCurves(all.filter((_, i) => samples[i] > 0).map(({ curve }) => curve));
  if (!(box[0] < box[2] && box[1] < box[3]))
    throw new InputError(
      'There is no outline on these layers; a part needs closed curves in the xy plane of model space.',
    );
  const resolution = RESOLUTION * boxDiagonal(box) + 1e-13 * Math.max(...box.map(Math.abs));
  const sheet = new ImportSheet(FILE_UNITS[unit].system, resolution);
  all.forEach(({ shape, curve }, i) => {
    if (samples[i] > 2 * resolution) sheet.addShape(shape);
    else healed.add('Curves of no length removed', curve.at(0));
  });
  for (const name of Object.keys(sheet.model.curves)) sheet.curve(name);
  return { sheet, box };
}

function breakMessage([from, to]: [Point, Point]): string {
  return `An outline is open between ${formatPoint(from)} and ${formatPoint(to)}; close it, leave out its layer, or allow gaps of ${formatNumber(1.01 * distance(from, to), 3)}.`;
}

/** The part that some layers of a drawing show. */
export function modelOfDrawing(drawing: DxfDrawing, { unit, layers, gap: wanted }: DxfChoices): Imported {
  const healed = new Tally();
  const skipped = new Tally();
  const shapes = chosenShapes(drawing, layers, skipped);
  checkCurveCount(shapes.length);
  const { sheet, box } = draw(shapes, unit, healed);
  const { model } = sheet;
  const gap = wanted === undefined ? USUAL_GAP * boxDiagonal(box) : wanted * FILE_UNITS[unit].factor;
  closeGaps(sheet, gap, healed);
  const strays = removeStrays(sheet, healed);
  const isMaterial = materialRule(sheet);
  const crossings = findCrossings(sheet.curves(), sheet.tolerance());
  checkCurveCount(shapes.length + 2 * crossings.length);
  if (crossings.length) weld(sheet);
  const arrangement = arrange(sheet);
  const areas = arrangement.areas.filter((area) => isMaterial(arrangement, area));
  const regions = areas.map((area) => putRegion(model, sheet.nextName('region'), arrangement, area));
  const used = new Set(regions.flatMap(({ outline, holes = [] }) => [outline, ...holes].flat()));
  for (const { name, curve } of arrangement.strands.filter((strand) => !used.has(strand.name))) {
    skipped.add('Curves that border no material', curve.at(0.5));
    drop(model.curves, name);
  }

  const left = strays.map((stray) => ({ ...stray, name: sheet.nextName(stray.entry.type) }));
  restore(sheet, left);
  const material = areas.map(({ outline }) => arrangement.strands[outline[0].edge].curve.at(0.5));
  const ends = openEnds(sheet);
  const opening = findBreak(sheet, left, material);
  // The curves of a broken outline stay, so that it can be closed in the sketch.
  const failure = opening
    ? breakMessage(opening)
    : regions.length
      ? undefined
      : 'The drawing has no closed outline; close one, or choose other layers.';
  for (const { name, curve } of failure ? [] : left) {
    if (curveLength(curve) > gap) skipped.add('Open curves that bound nothing', curve.at(0.5));
    else healed.add('Overshoots trimmed', curve.at(0.5));
    drop(model.curves, name);
  }
  const met = meetings(model);
  for (const point of Object.keys(model.points)) if (!met.has(point)) drop(model.points, point);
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

// Pictures of a model, its mesh and its results.
import { facePath } from '../drawing/faces';
import { placeGlyphLabels } from '../drawing/labels';
import { element } from '../drawing/markup';
import type { Glyph } from '../drawing/pen';
import { textBackground, box, filled, INKS, label, stroked, text, textWidth, type Picture } from '../drawing/svg';
import { curvePath, fitView, polyline, toScreen, type View } from '../drawing/view';
import { formatNumber, headingOf, roundStep } from '../format';
import { boxOf, cornersOf, type Box, type Point } from '../geometry/vector';
import type { BaseProblem } from '../model/resolved';
import { legendTicks } from '../result/contour';
import { Figure, restLocatorOf } from '../result/figure';
import { traceTrajectories } from '../result/trajectories';
import { unitSymbol } from '../units';
import { bandPaths } from './bands';
import { DAMAGE_COLOURS, damagePaths } from './cracks';
import { glyphsOf } from './glyphs';
import { placeMarkers } from './markers';
import type { Scene } from './scene';
import { trajectoryPath } from './trajectory-paths';

/**
 * The left, bottom, right and top margins, in pixels. They leave room for symbols, labels, the legend and the caption.
 */
export const MODEL_MARGINS: Box = [110, 78, 110, 70];
const SCENE_MARGINS: Box = [140, 56, 56, 62];
export const NARROW_MARGINS: Box = [92, 34, 14, 32];
const MATERIAL_TINTS = [INKS.material, '#eadfc8', '#d3e8d5', '#e8d5e6', '#cfe7ea'];

const edgesPath = (view: View, { part }: BaseProblem): string =>
  part.edges.map(({ curve }) => curvePath(view, curve)).join('');

function glyphMarks({ collection, strokes, fills }: Glyph): string {
  return stroked(strokes, INKS[collection], collection === 'stiffeners' ? 4 : 1.3) + filled(fills, INKS[collection]);
}

/** Draws the x and y axes, and a scale bar whose length is a round number. */
function scaleMarks({ height, scale }: View, { model }: BaseProblem): string {
  const length = roundStep(40 / scale);
  const y = height - 12;
  const end = 64 + length * scale;
  return [
    stroked(`M12 ${y - 26}V${y}H38M9 ${y - 21}l3 -5l3 5M33 ${y - 3}l5 3l-5 3`, INKS.muted),
    text([42, y + 4], 'x', { fill: INKS.muted }) + text([9, y - 32], 'y', { fill: INKS.muted }),
    stroked(`M64 ${y - 4}v4H${end.toFixed(1)}v-4`, INKS.muted),
    text([end + 6, y + 2], `${formatNumber(length)} ${unitSymbol(model.units, 'length')}`, { fill: INKS.muted }),
  ].join('');
}

export function modelPicture(problem: BaseProblem, [width, height]: Point): Picture {
  const { part, sections } = problem;
  const view = fitView(part.box, width, height, MODEL_MARGINS);
  const materials = [...new Set(sections.map(({ materialName }) => materialName))];
  const tintOf = (material = ''): string =>
    MATERIAL_TINTS[Math.max(0, materials.indexOf(material)) % MATERIAL_TINTS.length];
  const glyphs = glyphsOf(view, problem);
  const key = materials.slice(0, materials.length > 1 ? MATERIAL_TINTS.length : 0);
  const body = [
    ...part.faces.map((face, i) =>
      filled(facePath(view, part, face), tintOf(sections.at(i)?.materialName), { 'fill-rule': 'evenodd' }),
    ),
    stroked(edgesPath(view, problem), INKS.text, 1.2),
    ...glyphs.map(glyphMarks),
    ...[...placeGlyphLabels(glyphs)].map(([{ name, collection }, place]) =>
      label(view, { ...place, text: name }, INKS[collection]),
    ),
    ...key.map(
      (name, i) =>
        box(10, 8 + 17 * i, 12, 12, { fill: tintOf(name), stroke: INKS.rule }) + text([28, 18 + 17 * i], name),
    ),
    scaleMarks(view, problem),
  ];
  return { width, height, body: body.join('') };
}

/** A path through pairs of nodes. Consecutive lines are joined, and lines outside the picture are left out. */
function linesPath(view: View, figure: Figure, pairs: Uint32Array): string {
  const runs: Point[][] = [];
  for (let at = 0; at < pairs.length; at += 2) {
    if (pairs[at] !== pairs[at - 1]) runs.push([toScreen(view, figure.node(pairs[at]))]);
    runs[runs.length - 1].push(toScreen(view, figure.node(pairs[at + 1])));
  }
  const isSeen = ([left, top, right, bottom]: Box): boolean =>
    right > 0 && bottom > 0 && left < view.width && top < view.height;
  return runs.map((run) => (isSeen(boxOf(run)) ? polyline(run) : '')).join('');
}

export function meshPicture({ problem, mesh }: Pick<Scene, 'problem' | 'mesh'>, [width, height]: Point): Picture {
  const { part } = problem;
  const view = fitView(part.box, width, height, NARROW_MARGINS);
  const figure = new Figure(mesh);
  const body = [
    ...part.faces.map((face) => filled(facePath(view, part, face), '#eef2f7', { 'fill-rule': 'evenodd' })),
    stroked(linesPath(view, figure, mesh.sides), '#60728c', 0.45),
    stroked(edgesPath(view, problem), INKS.text),
    scaleMarks(view, problem),
  ];
  return { width, height, body: body.join('') };
}

const rgb = (colour: readonly number[]): string => `rgb(${colour.join(',')})`;

function legend({ contours, range, colours, bands }: Scene, height: number): string {
  const top = 38;
  const length = Math.min(240, height - 76);
  const title = headingOf({ name: contours.label, unit: contours.unit });
  const ticks = legendTicks(contours, range, bands);
  const band = length / colours.length;
  return [
    textBackground(0, 0, 1.12 * textWidth(title) + 16, 26),
    textBackground(0, 26, 40 + Math.max(...ticks.map(textWidth)), length + 22),
    text([10, 18], title, { 'font-weight': 'bold' }),
    // Each box extends under the next box, so that no thin gap shows between them.
    ...colours
      .toReversed()
      .map((colour, i) => box(10, top + band * i, 14, Math.min(band + 1, length - band * i), { fill: rgb(colour) })),
    box(10, top, 14, length, { fill: 'none', stroke: INKS.rule }),
    ...ticks.map((tick, i) => text([30, top + 4 + (length * i) / (ticks.length - 1)], tick)),
  ].join('');
}

function crackMarks(view: View, { cracks, factor }: Scene): string {
  const paths = damagePaths(view, cracks, factor);
  if (!paths.some(Boolean)) return '';
  const left = view.width - 150;
  return [
    stroked(paths.join(''), '#0b1020', 3.4, { 'stroke-opacity': 0.55 }),
    ...paths.map((path, band) => stroked(path, DAMAGE_COLOURS[band], 2)),
    textBackground(left - 60, 0, 210, 26),
    text([left - 6, 18], 'Damage', { 'text-anchor': 'end' }),
    ...DAMAGE_COLOURS.map((fill, band) => box(left + 18 * band, 11, 18, 6, { fill })),
    text([left + 96, 18], 'broken'),
  ].join('');
}

function trajectoryMarks(view: View, { problem, figure, components }: Scene): string {
  const lines = traceTrajectories(restLocatorOf(figure.mesh), components, problem);
  const pathOf = (major: boolean): string => trajectoryPath(view, figure, lines, major);
  return stroked(pathOf(false), '#0b1020', 1, { 'stroke-opacity': 0.65 }) + stroked(pathOf(true), '#fff', 1.1);
}

export const extentOf = (scenes: readonly Scene[]): Box => boxOf(scenes.flatMap(({ figure }) => cornersOf(figure.box)));

export const marginsOf = ({ show }: Scene): Box =>
  show.includes('symbols') || show.includes('markers') ? SCENE_MARGINS : NARROW_MARGINS;

export function scenePicture(scene: Scene, [width, height]: Point, extent = extentOf([scene])): Picture {
  const { problem, figure, contours, colours, show, scenario, caption } = scene;
  const view = fitView(scene.window ?? extent, width, height, scene.window ? [0, 0, 0, 0] : marginsOf(scene));
  const atRest = { ...view, ground: figure.aside?.ground };
  // The symbols of a load that covers a region of a plate or of a heat model would hide the contours.
  const loads = problem.loads.filter(
    ({ case: name, target }) =>
      !scene.hasArbitraryScale &&
      scenario.factors.get(name) &&
      (problem.physics.symbols.showsRegionLoadsOnResults || !target.faces.length),
  );
  const layers: Record<Scene['show'][number], () => string> = {
    mesh: () => stroked(linesPath(view, figure, figure.mesh.sides), '#ebf0f5', 0.5, { 'stroke-opacity': 0.6 }),
    undeformed: () =>
      stroked(scene.factor ? edgesPath(atRest, problem) : '', INKS.muted, 0.8, { 'stroke-dasharray': '4 4' }),
    trajectories: () => trajectoryMarks(view, scene),
    symbols: () =>
      glyphsOf(atRest, { ...problem, loads, interfaces: [] })
        .map(glyphMarks)
        .join(''),
    markers: () =>
      placeMarkers(view, scene.markers, figure)
        .map(
          (placed) =>
            element('circle', {
              cx: placed.at[0],
              cy: placed.at[1],
              r: 3.2,
              fill: '#fff',
              stroke: INKS.text,
              'stroke-width': 1.4,
            }) + label(view, placed),
        )
        .join(''),
  };
  const drawn = (...names: Scene['show']): string[] => names.map((name) => (show.includes(name) ? layers[name]() : ''));
  const body = [
    // Each band has an outline of its own colour, which covers the thin gap between it and the next band.
    ...bandPaths(view, figure, contours.values, scene.range, colours.length).map((path, band) =>
      filled(path, rgb(colours[band]), { stroke: rgb(colours[band]), 'stroke-width': 0.7 }),
    ),
    ...drawn('mesh', 'trajectories'),
    stroked(linesPath(view, figure, figure.mesh.outline), INKS.text, 0.9),
    ...drawn('undeformed', 'symbols'),
    crackMarks(view, scene),
    legend(scene, height),
    ...drawn('markers'),
    textBackground(0, height - 24, (caption && textWidth(caption) + 16) || 0, 24),
    text([10, height - 8], caption, { fill: INKS.muted }),
  ];
  return { width, height, body: body.join('') };
}

import type { Picture } from '../drawing/svg';
import { clamp, type Box, type Point } from '../geometry/vector';
import type { ViewEntry } from '../model/base-model';
import { extentOf, marginsOf, scenePicture } from '../picture/pictures';
import { sceneOf } from '../picture/scene';
import type { SolvedProblem } from '../problem/problem';
import { figure, PAGE_WIDTH, type Block } from '../result/blocks';

/** The number of colour bands in a report. On paper, a reader could not match more bands to the legend. */
const BANDS = 12;
/** The size of a picture that fits a part of this shape without wasting paper. */
export function sizeFor([left, bottom, right, top]: Box, margins: Box, width = PAGE_WIDTH, maxHeight = 430): Point {
  const height = ((width - margins[0] - margins[2]) * (top - bottom)) / (right - left) + margins[1] + margins[3];
  return [width, Math.round(clamp(height, 180, maxHeight))];
}

export function contour(solved: SolvedProblem, view: ViewEntry, width?: number, maxHeight?: number): Picture {
  const scene = sceneOf(solved, { bands: BANDS, ...view });
  return scenePicture(
    scene,
    sizeFor(scene.window ?? extentOf([scene]), scene.window ? [0, 0, 0, 0] : marginsOf(scene), width, maxHeight),
  );
}

/** Small pictures, two to a row, or one to a row if the part is long. */
export function gallery(solved: SolvedProblem, caption: string, views: ViewEntry[]): Block[] {
  const [left, bottom, right, top] = solved.problem.part.box;
  const perRow = right - left > 2.5 * (top - bottom) ? 1 : 2;
  const pictures = views.map((view) => contour(solved, { show: ['undeformed'], ...view }, PAGE_WIDTH / perRow, 270));
  const rows = Math.ceil(pictures.length / perRow);
  return Array.from({ length: rows }, (_, row) =>
    figure(row === rows - 1 ? caption : '', ...pictures.slice(perRow * row, perRow * (row + 1))),
  );
}

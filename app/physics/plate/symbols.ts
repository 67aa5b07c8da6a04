import { anchorsInFace } from '../../drawing/anchors';
import { Pen, type Glyph } from '../../drawing/pen';
import { curvePath, polyline, toScreen, type View } from '../../drawing/view';
import { add, leftNormal, rotate, scale, subtract, type Point } from '../../geometry/vector';
import type { PhysicsSymbols } from '../../model/physics-description';
import type { BaseProblem, Load, Support } from '../../model/resolved';
import { markEdge, projectedAnchors, sourcesOf } from '../shared/symbols';

const UP: Point = [0, -1];

/** The corners of the square that stands for a column, in pixels. */
const COLUMN: Point[] = [
  [-5, -5],
  [5, -5],
  [5, 5],
  [-5, 5],
];

/**
 * Draws a support with the usual symbols of structural drawings: a dashed line for a simple support, hatching for a
 * clamped edge, and a dash-dot line for symmetry.
 */
function supportGlyph(view: View, { part }: BaseProblem, { name, target, restraints }: Support): Glyph {
  const pen = new Pen('supports', name);
  const isSymmetry = !restraints.has('w');
  const isClamped = !isSymmetry && restraints.has('across');
  for (const edge of target.edges.map((index) => part.edges[index])) {
    if (!isSymmetry) pen.glyph.strokes += curvePath(view, edge.curve);
    markEdge(pen, view, edge, isClamped ? 7 : 12, (screen, away, index) => {
      const beside = add(screen, scale(away, 5));
      const half = scale(leftNormal(away), isSymmetry && index % 2 ? 0.5 : 3.5);
      if (isClamped) pen.line(screen, add(screen, scale(rotate(away, Math.PI / 4), 11)));
      else pen.line(subtract(beside, half), add(beside, half));
    });
  }
  for (const screen of target.vertices.map((vertex) => toScreen(view, part.vertices[vertex].at))) {
    const corners = COLUMN.map((corner) => add(screen, corner));
    if (view.ground?.tilt) pen.roller(screen, [0, 1]);
    else pen.glyph.fills += polyline(corners, true);
    pen.recordExtent(screen, add(screen, [2, 2]));
  }
  return pen.finish();
}

/**
 * Draws a force normal to the plate. In the plan view, a ring with a cross points away from the viewer and a ring with
 * a dot points towards the viewer. An oblique view has arrows.
 */
function drawTransverseForce(pen: Pen, view: View, screen: Point, amount: number, radius: number): void {
  const far = add(screen, scale(UP, 5 * radius));
  if (view.ground?.tilt) return amount < 0 ? pen.arrow(screen, far) : pen.arrow(far, screen);
  pen.ring(screen, radius);
  if (amount < 0) pen.ring(screen, 0.8);
  for (const slope of amount > 0 ? [1, -1] : [])
    pen.line(...[-0.7, 0.7].map((reach) => add(screen, scale([1, slope], reach * radius))));
  pen.recordExtent(screen, add(screen, [radius, 0]));
}

/** A moment is drawn as a vector with two heads, along the edge. */
function drawEdgeMoment(pen: Pen, screen: Point, outward: Point, amount: number): void {
  const middle = add(screen, scale(outward, 9));
  const along = scale(leftNormal(outward), amount < 0 ? -1 : 1);
  for (const reach of [3, 8]) pen.arrow(add(middle, scale(along, -8)), add(middle, scale(along, reach)));
  pen.recordExtent(screen, add(screen, scale(outward, 20)));
}

function loadGlyph(view: View, problem: BaseProblem, load: Load): Glyph {
  const { part } = problem;
  const { areas = [], lines = [], points = [] } = sourcesOf(problem, load);
  const pen = new Pen('loads', load.name);
  for (const { face, density } of areas)
    for (const at of anchorsInFace(view, part, face))
      drawTransverseForce(pen, view, toScreen(view, at), density(at), 3.5);
  for (const { edge, trace, density } of lines) {
    for (const { at, screen, outward } of projectedAnchors(view, part.edges[edge], 19)) {
      if (trace) drawEdgeMoment(pen, screen, outward, density(at));
      else drawTransverseForce(pen, view, screen, density(at), 4.5);
    }
  }
  for (const { vertex, amount } of points)
    drawTransverseForce(pen, view, toScreen(view, part.vertices[vertex].at), amount, 8);
  return pen.finish();
}

export const PLATE_SYMBOLS: PhysicsSymbols = {
  support: supportGlyph,
  loads: (view, problem) => problem.loads.map((load) => loadGlyph(view, problem, load)),
  showsRegionLoadsOnResults: false,
};

// Helpers for drawing supports and loads that have no direction in the plane.
import { anchorsAlong } from '../../drawing/anchors';
import type { Pen } from '../../drawing/pen';
import { toScreen, type View } from '../../drawing/view';
import { InputError } from '../../errors';
import { isBoundary, type Edge } from '../../geometry/part';
import { add, scale, subtract, unit, type Point } from '../../geometry/vector';
import type { Sources } from '../../model/load-description';
import type { BaseProblem, Load } from '../../model/resolved';

/** The anchors along an edge, with outward directions that are correct in an oblique view too. */
export function projectedAnchors(
  view: View,
  edge: Edge,
  spacing: number,
): { at: Point; screen: Point; outward: Point }[] {
  return anchorsAlong(view, edge, spacing).map(({ at, screen, outward: [x, y] }) => ({
    at,
    screen,
    outward: unit(subtract(toScreen(view, add(at, scale([x, -y], 10 / view.scale))), screen)),
  }));
}

export function sourcesOf(problem: BaseProblem, load: Load): Sources {
  try {
    return load.kind.sources?.(load, problem) ?? {};
  } catch (error) {
    // A load that is wrong is not drawn. The window's list of problems reports the error.
    if (error instanceof InputError) return {};
    throw error;
  }
}

/** Draws a support along its edges. `mark` draws one mark beside an edge; an inner edge is marked on both sides. */
export function markEdge(
  pen: Pen,
  view: View,
  edge: Edge,
  spacing: number,
  mark: (screen: Point, away: Point, index: number) => void,
): void {
  projectedAnchors(view, edge, spacing).forEach(({ screen, outward }, index) => {
    for (const away of isBoundary(edge) ? [outward] : [outward, scale(outward, -1)]) mark(screen, away, index);
    pen.recordExtent(screen, add(screen, scale(outward, 7)));
  });
}

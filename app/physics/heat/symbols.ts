import { anchorsInFace } from '../../drawing/anchors';
import { Pen, type Glyph } from '../../drawing/pen';
import { curvePath, toScreen, type View } from '../../drawing/view';
import { add, leftNormal, scale, type Point } from '../../geometry/vector';
import type { PhysicsSymbols } from '../../model/physics-description';
import type { BaseProblem, Load, Support } from '../../model/resolved';
import { markEdge, projectedAnchors, sourcesOf } from '../shared/symbols';

/** A fixed temperature is drawn as a dense band along its edges. */
function supportGlyph(view: View, { part }: BaseProblem, { name, target }: Support): Glyph {
  const pen = new Pen('supports', name);
  for (const edge of target.edges.map((index) => part.edges[index])) {
    pen.glyph.strokes += curvePath(view, edge.curve);
    markEdge(pen, view, edge, 3, (screen, away) => pen.line(screen, add(screen, scale(away, 6))));
  }
  return pen.finish();
}

/** A source is drawn as waves, a flux as arrows, and convection as wavy lines that leave the edge. */
function loadGlyph(view: View, problem: BaseProblem, load: Load): Glyph {
  const { part } = problem;
  const { areas = [], lines = [], convection = [] } = sourcesOf(problem, load);
  const pen = new Pen('loads', load.name);
  for (const { face } of areas) for (const at of anchorsInFace(view, part, face)) pen.wave(toScreen(view, at));
  for (const { edge, density } of lines) {
    for (const { at, screen, outward } of projectedAnchors(view, part.edges[edge], 19)) {
      const far = add(screen, scale(outward, 20));
      if (density(at) < 0) pen.arrow(screen, far);
      else pen.arrow(far, screen);
      pen.recordExtent(screen, far);
    }
  }
  for (const { edge } of convection) {
    for (const { screen, outward } of projectedAnchors(view, part.edges[edge], 18)) {
      const at = (out: number, aside: number): Point =>
        add(screen, add(scale(outward, out), scale(leftNormal(outward), aside)));
      pen.line(at(1, 0), at(3.5, 2), at(6, 0), at(8.5, -2), at(11, 0));
      pen.recordExtent(screen, at(11, 0));
    }
  }
  return pen.finish();
}

export const HEAT_SYMBOLS: PhysicsSymbols = {
  support: supportGlyph,
  loads: (view, problem) => problem.loads.map((load) => loadGlyph(view, problem, load)),
  showsRegionLoadsOnResults: false,
};

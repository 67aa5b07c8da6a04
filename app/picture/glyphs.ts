// The symbols of a model, as SVG paths whose size on the screen does not depend on the zoom.
import { anchorsAlong } from '../drawing/anchors';
import { Pen, type Glyph } from '../drawing/pen';
import { curvePath, type View } from '../drawing/view';
import type { Part } from '../geometry/part';
import { add, scale, subtract, type Point } from '../geometry/vector';
import type { BaseInterface, BaseProblem } from '../model/resolved';
import { interfaceKindOf } from '../physics';

function interfaceGlyph(view: View, part: Part, { name, type, edges }: BaseInterface): Glyph {
  const { symbol } = interfaceKindOf({ type });
  const pen = new Pen('interfaces', name);
  for (const edge of edges.map((index) => part.edges[index])) {
    const anchors = anchorsAlong(view, edge, symbol === 'stitches' ? 7 : 4);
    const aside = (distance: (index: number) => number): Point[] =>
      anchors.map(({ screen, outward }, i) => add(screen, scale(outward, distance(i))));
    if (symbol === 'zigzag') pen.line(...aside((i) => (i % 2 ? 3.5 : -3.5)));
    else if (symbol === 'double-line') for (const offset of [2, -2]) pen.line(...aside(() => offset));
    else aside(() => 3.5).forEach((end, i) => pen.line(end, subtract(scale(anchors[i].screen, 2), end)));
  }
  return pen.finish();
}

/** A substitute for missing sections, so that loads can be drawn before a material is chosen. */
const PLACEHOLDER = { material: { density: 1, expansion: 1 }, materialName: '', thickness: 1 };

export function glyphsOf(view: View, problem: BaseProblem): Glyph[] {
  const { part, physics } = problem;
  const sections = problem.sections.length === part.faces.length ? problem.sections : part.faces.map(() => PLACEHOLDER);
  return [
    ...problem.stiffeners.map(({ name, edges }): Glyph => ({
      collection: 'stiffeners',
      name,
      strokes: edges.map((edge) => curvePath(view, part.edges[edge].curve)).join(''),
      fills: '',
      handles: [],
    })),
    ...problem.interfaces.map((joint) => interfaceGlyph(view, part, joint)),
    ...problem.supports.map((support) => physics.symbols.support(view, problem, support)),
    ...physics.symbols.loads(view, { ...problem, sections }),
  ];
}

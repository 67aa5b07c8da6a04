// Symbols for the supports and loads that have no direction in the plane: those of plates and of heat.
import { InputError } from '../errors';
import { isBoundary, type Edge } from '../geometry/part';
import { add, leftNormal, rotate, scale, subtract, unit, type Point } from '../geometry/vector';
import type { Load, Problem, Support } from '../model/problem';
import type { Sources } from '../physics/description';
import { Pen, type Glyph } from './pen';
import { bodyStations, stations } from './stations';
import { curvePath, polyline, toScreen, type View } from './view';

const UP: Point = [0, -1];

/** Each station's place in the picture, and the direction out of the part there, however the plane is seen. */
function marksOn(view: View, edge: Edge, spacing: number): { at: Point; screen: Point; outward: Point }[] {
  return stations(view, edge, spacing).map(({ at, screen, outward: [x, y] }) => ({
    at,
    screen,
    outward: unit(subtract(toScreen(view, add(at, scale([x, -y], 10 / view.scale))), screen)),
  }));
}

/** As on a drawing of a slab: dashes for a simple support, hatching for a clamp, and a chain for symmetry. */
export function scalarSupportGlyph(
  view: View,
  { part, physics }: Problem,
  { name, target, restraints }: Support,
): Glyph {
  const pen = new Pen('supports', name);
  const style = physics.symbols?.support([...restraints.keys()]);
  for (const edge of target.edges.map((index) => part.edges[index])) {
    if (style !== 'chain') pen.glyph.strokes += curvePath(view, edge.curve);
    marksOn(view, edge, style === 'hatch' ? 7 : style === 'band' ? 3 : 12).forEach(({ screen, outward }, i) => {
      for (const away of isBoundary(edge) ? [outward] : [outward, scale(outward, -1)]) {
        const beside = add(screen, scale(away, 5));
        const half = scale(leftNormal(away), style === 'chain' && i % 2 ? 0.5 : 3.5);
        if (style === 'hatch') pen.line(screen, add(screen, scale(rotate(away, Math.PI / 4), 11)));
        else if (style === 'band') pen.line(screen, add(screen, scale(away, 6)));
        else pen.line(subtract(beside, half), add(beside, half));
      }
      pen.reach(screen, add(screen, scale(outward, 7)));
    });
  }
  for (const screen of target.vertices.map((vertex) => toScreen(view, part.vertices[vertex].at))) {
    const corners: Point[] = [
      [-5, -5],
      [5, -5],
      [5, 5],
      [-5, 5],
    ];
    if (view.ground?.tilt) pen.roller(screen, [0, 1]);
    else
      pen.glyph.fills += polyline(
        corners.map((corner) => add(screen, corner)),
        true,
      );
    pen.reach(screen, add(screen, [2, 2]));
  }
  return pen.finish();
}

/** In plan, a cross in a ring goes away from the eye and a dot comes towards it. From aside they are arrows. */
function transverse(pen: Pen, view: View, screen: Point, amount: number, radius: number): void {
  const far = add(screen, scale(UP, 5 * radius));
  if (view.ground?.tilt) return amount < 0 ? pen.arrow(screen, far) : pen.arrow(far, screen);
  pen.ring(screen, radius);
  if (amount < 0) pen.ring(screen, 0.8);
  for (const hand of amount > 0 ? [1, -1] : [])
    pen.line(...[-0.7, 0.7].map((reach) => add(screen, scale([1, hand], reach * radius))));
  pen.reach(screen, add(screen, [radius, 0]));
}

function sourcesOf(problem: Problem, load: Load): Sources {
  try {
    return load.kind.sources?.(load, problem) ?? {};
  } catch (error) {
    // The list of problems says what is wrong with it.
    if (error instanceof InputError) return {};
    throw error;
  }
}

export function scalarLoadGlyph(view: View, problem: Problem, load: Load): Glyph {
  const { part, physics } = problem;
  const { areas = [], lines = [], points = [], convection: baths = [] } = sourcesOf(problem, load);
  const pen = new Pen('loads', load.name);
  const isHeat = physics.symbols?.load === 'heat';
  for (const { face, density } of areas) {
    for (const at of bodyStations(view, part, face)) {
      if (isHeat) pen.wave(toScreen(view, at));
      else transverse(pen, view, toScreen(view, at), density(at), 3.5);
    }
  }
  for (const { edge, trace, density } of lines) {
    for (const { at, screen, outward } of marksOn(view, part.edges[edge], 19)) {
      const far = add(screen, scale(outward, 20));
      if (isHeat) pen.arrow(...((density(at) < 0 ? [screen, far] : [far, screen]) as [Point, Point]));
      // A moment is a vector along the edge, with two heads.
      else if (trace) {
        const middle = add(screen, scale(outward, 9));
        const along = scale(leftNormal(outward), density(at) < 0 ? -1 : 1);
        for (const reach of [3, 8]) pen.arrow(add(middle, scale(along, -8)), add(middle, scale(along, reach)));
      } else transverse(pen, view, screen, density(at), 4.5);
      if (isHeat || trace) pen.reach(screen, far);
    }
  }
  for (const { edge } of baths) {
    for (const { screen, outward } of marksOn(view, part.edges[edge], 18)) {
      const at = (out: number, aside: number): Point =>
        add(screen, add(scale(outward, out), scale(leftNormal(outward), aside)));
      pen.line(at(1, 0), at(3.5, 2), at(6, 0), at(8.5, -2), at(11, 0));
      pen.reach(screen, at(11, 0));
    }
  }
  for (const { vertex, amount } of points) transverse(pen, view, toScreen(view, part.vertices[vertex].at), amount, 8);
  return pen.finish();
}

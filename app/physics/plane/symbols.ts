// The usual symbols for supports and loads in the plane.
import { anchorsAlong, anchorsInFace, toScreenDirection, outwardAt } from '../../drawing/anchors';
import { Pen, type Glyph } from '../../drawing/pen';
import { curvePath, toScreen, type View } from '../../drawing/view';
import { InputError } from '../../errors';
import { isBoundary } from '../../geometry/part';
import { curveLength } from '../../geometry/pieces';
import { add, clamp, dot, norm, rotate, scale, subtract, unit, type Point } from '../../geometry/vector';
import type { PhysicsSymbols } from '../../model/physics-description';
import type { BaseProblem, Load, Support } from '../../model/resolved';

const LONGEST_ARROW = 44;
const SHORTEST_ARROW = 9;

function supportGlyph(
  view: View,
  { part, physics }: BaseProblem,
  { name, target, patches, restraints, spring }: Support,
): Glyph {
  const pen = new Pen('supports', name);
  const axes = physics.restraints
    .filter(({ key }) => restraints.has(key))
    .map(({ axis }) => axis && toScreenDirection(axis));
  const restrain = (screen: Point, outward: Point): void => {
    for (const axis of axes.map((each) => each ?? outward))
      pen.roller(screen, scale(axis, dot(axis, outward) > 1e-9 ? 1 : -1));
    if (spring) pen.spring(screen, outward);
  };
  for (const edge of target.edges.map((index) => part.edges[index])) {
    if (axes.length < 2) {
      for (const { screen, outward } of anchorsAlong(view, edge, 26)) restrain(screen, outward);
      continue;
    }
    pen.glyph.strokes += curvePath(view, edge.curve);
    // Hatching inside a small hole would fill it.
    const length = Math.min(12, (curveLength(edge.curve) * view.scale) / (edge.curve.straight ? 1 : 9));
    for (const { screen, outward } of anchorsAlong(view, edge, 7)) {
      pen.line(screen, add(screen, scale(rotate(outward, Math.PI / 4), length)));
      // The label of a support on a hole goes on the material side, because it would not fit inside the hole.
      pen.recordExtent(screen, add(screen, scale(outward, 10)), edge.curve.straight ? undefined : scale(outward, -1));
    }
  }
  for (const vertex of [...target.vertices, ...patches.map((patch) => patch.vertex)])
    restrain(toScreen(view, part.vertices[vertex].at), outwardAt(part, vertex));
  return pen.finish();
}

interface LoadArrow {
  screen: Point;
  force: Point;
  outward?: Point;
  /**
   * A point force is always drawn at full length, as it has no intensity. A change of temperature is drawn as a wave.
   */
  kind?: 'point' | 'temperature';
}

function arrowsOf(view: View, problem: BaseProblem, load: Load): LoadArrow[] {
  try {
    const {
      edgeLoads = [],
      bodyLoads = [],
      pointLoads = [],
      temperatureChanges = [],
      crackPressures = [],
    } = load.kind.forces?.(load, problem) ?? {};
    const { part } = problem;
    const atPoint = (vertex: number, force: Point): LoadArrow => ({
      screen: toScreen(view, part.vertices[vertex].at),
      force: toScreenDirection(force),
      outward: outwardAt(part, vertex),
      kind: 'point',
    });
    if (load.points.length)
      return load.points.map((vertex) =>
        atPoint(vertex, pointLoads.at(0)?.force ?? edgeLoads[0].force([0, 0], [1, 0])),
      );
    return [
      ...temperatureChanges.flatMap(({ face }) =>
        anchorsInFace(view, part, face).map((at): LoadArrow => ({
          screen: toScreen(view, at),
          force: [0, 0],
          kind: 'temperature',
        })),
      ),
      ...edgeLoads.flatMap(({ edge, force }) =>
        anchorsAlong(view, problem.part.edges[edge], 17).map(({ at, along, screen, outward }) => ({
          screen,
          force: toScreenDirection(force(at, along)),
          outward: isBoundary(problem.part.edges[edge]) ? outward : ([0, 0] as Point),
        })),
      ),
      ...crackPressures.flatMap(({ edge, pressure }) =>
        anchorsAlong(view, part.edges[edge], 17).flatMap(({ at, screen, outward }) =>
          [outward, scale(outward, -1)].map((away) => ({ screen, force: scale(away, pressure(at)), outward: away })),
        ),
      ),
      ...bodyLoads.flatMap(({ face, force }) =>
        anchorsInFace(view, problem.part, face).map((at) => ({
          screen: toScreen(view, at),
          force: toScreenDirection(force(at)),
        })),
      ),
    ];
  } catch (error) {
    // A load that is wrong is not drawn. The window's list of problems reports the error.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/**
 * A force at an angle θ to the edge's normal is drawn as shear if |cos θ| is below this. An ordinary arrow would then
 * lie on the edge.
 */
const SHEAR_ALIGNMENT = 0.3;

function loadGlyph(name: string, arrows: LoadArrow[], largest: (arrow: LoadArrow) => number): Glyph {
  const pen = new Pen('loads', name);
  for (const arrow of arrows) {
    const { screen, force, outward } = arrow;
    if (arrow.kind === 'temperature') {
      pen.wave(screen);
      continue;
    }
    if (!norm(force)) {
      if (arrows.every((other) => !norm(other.force)))
        pen.recordExtent(screen, add(screen, scale(outward ?? [0, -1], 8)));
      continue;
    }
    const direction = unit(force);
    const length = arrow.kind
      ? LONGEST_ARROW
      : Math.max(SHORTEST_ARROW, (LONGEST_ARROW * norm(force)) / largest(arrow));
    const normalComponent = outward ? dot(direction, outward) : 0;
    if (!arrow.kind && outward && norm(outward) && Math.abs(normalComponent) < SHEAR_ALIGNMENT) {
      // Shear is drawn beside the edge, as a chain of short arrows.
      const middle = add(screen, scale(outward, 8));
      const half = scale(direction, clamp(length / 5, 4.5, 7.5));
      pen.arrow(subtract(middle, half), add(middle, half));
      pen.recordExtent(screen, add(screen, scale(outward, 12)));
    } else if (!outward) {
      pen.arrow(subtract(screen, scale(direction, length / 4)), add(screen, scale(direction, length / 4)));
      pen.recordExtent(screen, add(screen, [6, 0]));
    } else {
      const far = add(screen, scale(direction, normalComponent > 0 ? length : -length));
      if (normalComponent > 0) pen.arrow(screen, far);
      else pen.arrow(far, screen);
      pen.recordExtent(screen, far);
    }
  }
  return pen.finish();
}

/** Arrows on curves share one scale of force per length, and arrows in regions share another scale. */
function loadGlyphs(view: View, problem: BaseProblem): Glyph[] {
  const arrows = problem.loads.map((load) => arrowsOf(view, problem, load));
  const largestForce = (onCurve: boolean): number =>
    arrows
      .flat()
      .reduce(
        (most, { force, outward, kind }) =>
          !kind && Boolean(outward) === onCurve ? Math.max(most, norm(force)) : most,
        0,
      );
  const inRegions = largestForce(false);
  const onCurves = largestForce(true);
  return problem.loads.map(({ name }, i) =>
    loadGlyph(name, arrows[i], ({ outward }) => (outward ? onCurves : inRegions)),
  );
}

export const PLANE_SYMBOLS: PhysicsSymbols = {
  support: supportGlyph,
  loads: loadGlyphs,
  showsRegionLoadsOnResults: true,
};

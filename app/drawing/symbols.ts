// The usual symbols for supports and loads, as SVG paths of constant size on the screen.
import { InputError } from '../errors';
import { isBoundary, type Part } from '../geometry/part';
import { curveLength } from '../geometry/pieces';
import { add, clamp, dot, norm, rotate, scale, subtract, unit, type Point } from '../geometry/vector';
import type { Interface, Load, Problem, Support } from '../model/problem';
import { Pen, type Glyph } from './pen';
import { scalarLoadGlyph, scalarSupportGlyph } from './scalar-symbols';
import { bodyStations, flipped, outwardAt, stations } from './stations';
import { curvePath, toScreen, type View } from './view';

const LONGEST_ARROW = 44;
const SHORTEST_ARROW = 9;

function supportGlyph(
  view: View,
  { part, physics }: Problem,
  { name, target, patches, restraints, spring }: Support,
): Glyph {
  const pen = new Pen('supports', name);
  const axes = physics.restraints.filter(({ key }) => restraints.has(key)).map(({ axis }) => axis && flipped(axis));
  const hold = (screen: Point, outward: Point): void => {
    for (const axis of axes.map((each) => each ?? outward))
      pen.roller(screen, scale(axis, dot(axis, outward) > 1e-9 ? 1 : -1));
    if (spring) pen.spring(screen, outward);
  };
  for (const edge of target.edges.map((index) => part.edges[index])) {
    if (axes.length < 2) {
      for (const { screen, outward } of stations(view, edge, 26)) hold(screen, outward);
      continue;
    }
    pen.glyph.strokes += curvePath(view, edge.curve);
    // Hatching inside a small hole would fill it.
    const length = Math.min(12, (curveLength(edge.curve) * view.scale) / (edge.curve.straight ? 1 : 9));
    for (const { screen, outward } of stations(view, edge, 7)) {
      pen.line(screen, add(screen, scale(rotate(outward, Math.PI / 4), length)));
      // The name of a hole's support would not fit inside it.
      pen.reach(screen, add(screen, scale(outward, 10)), edge.curve.straight ? undefined : scale(outward, -1));
    }
  }
  for (const vertex of [...target.vertices, ...patches.map((patch) => patch.vertex)])
    hold(toScreen(view, part.vertices[vertex].at), outwardAt(part, vertex));
  return pen.finish();
}

/** A crack is a double line, a cohesive joint is stitched, and an elastic one or a contact zigzags. */
function interfaceGlyph(view: View, part: Part, { name, type, edges }: Interface): Glyph {
  const pen = new Pen('interfaces', name);
  for (const edge of edges.map((index) => part.edges[index])) {
    const all = stations(view, edge, type === 'cohesive' ? 7 : 4);
    const aside = (distance: (index: number) => number): Point[] =>
      all.map(({ screen, outward }, i) => add(screen, scale(outward, distance(i))));
    if (type === 'elastic' || type === 'contact') pen.line(...aside((i) => (i % 2 ? 3.5 : -3.5)));
    else if (type === 'crack') for (const hand of [2, -2]) pen.line(...aside(() => hand));
    else aside(() => 3.5).forEach((end, i) => pen.line(end, subtract(scale(all[i].screen, 2), end)));
  }
  return pen.finish();
}

interface Push {
  screen: Point;
  force: Point;
  outward?: Point;
  /** A force at a point has no intensity, and is drawn at full length. Heat has no direction. */
  kind?: 'point' | 'heat';
}

function pushesOf(view: View, problem: Problem, load: Load): Push[] {
  try {
    const {
      edgeLoads = [],
      bodyLoads = [],
      pointLoads = [],
      heatings = [],
      crackPressures = [],
    } = load.kind.forces?.(load, problem) ?? {};
    const { part } = problem;
    const atPoint = (vertex: number, force: Point): Push => ({
      screen: toScreen(view, part.vertices[vertex].at),
      force: flipped(force),
      outward: outwardAt(part, vertex),
      kind: 'point',
    });
    if (load.points.length)
      return load.points.map((vertex) =>
        atPoint(vertex, pointLoads.at(0)?.force ?? edgeLoads[0].force([0, 0], [1, 0])),
      );
    return [
      ...heatings.flatMap(({ face }) =>
        bodyStations(view, part, face).map((at): Push => ({ screen: toScreen(view, at), force: [0, 0], kind: 'heat' })),
      ),
      ...edgeLoads.flatMap(({ edge, force }) =>
        stations(view, problem.part.edges[edge], 17).map(({ at, along, screen, outward }) => ({
          screen,
          force: flipped(force(at, along)),
          outward: isBoundary(problem.part.edges[edge]) ? outward : ([0, 0] as Point),
        })),
      ),
      ...crackPressures.flatMap(({ edge, pressure }) =>
        stations(view, part.edges[edge], 17).flatMap(({ at, screen, outward }) =>
          [outward, scale(outward, -1)].map((away) => ({ screen, force: scale(away, pressure(at)), outward: away })),
        ),
      ),
      ...bodyLoads.flatMap(({ face, force }) =>
        bodyStations(view, problem.part, face).map((at) => ({ screen: toScreen(view, at), force: flipped(force(at)) })),
      ),
    ];
  } catch (error) {
    // The list of problems says what is wrong with it.
    if (error instanceof InputError) return [];
    throw error;
  }
}

function loadGlyph(name: string, pushes: Push[], largest: (push: Push) => number): Glyph {
  const pen = new Pen('loads', name);
  for (const push of pushes) {
    const { screen, force, outward } = push;
    if (push.kind === 'heat') {
      pen.wave(screen);
      continue;
    }
    if (!norm(force)) {
      if (pushes.every((other) => !norm(other.force))) pen.reach(screen, add(screen, scale(outward ?? [0, -1], 8)));
      continue;
    }
    const heading = unit(force);
    const length = push.kind ? LONGEST_ARROW : Math.max(SHORTEST_ARROW, (LONGEST_ARROW * norm(force)) / largest(push));
    const outwards = outward ? dot(heading, outward) : 0;
    if (!push.kind && outward && norm(outward) && Math.abs(outwards) < 0.3) {
      // Shear is drawn beside the edge, as a chain of short arrows.
      const middle = add(screen, scale(outward, 8));
      const half = scale(heading, clamp(length / 5, 4.5, 7.5));
      pen.arrow(subtract(middle, half), add(middle, half));
      pen.reach(screen, add(screen, scale(outward, 12)));
    } else if (!outward) {
      pen.arrow(subtract(screen, scale(heading, length / 4)), add(screen, scale(heading, length / 4)));
      pen.reach(screen, add(screen, [6, 0]));
    } else {
      const far = add(screen, scale(heading, outwards > 0 ? length : -length));
      if (outwards > 0) pen.arrow(screen, far);
      else pen.arrow(far, screen);
      pen.reach(screen, far);
    }
  }
  return pen.finish();
}

/** Arrows on curves share one scale of force per length, and those in regions another. */
export function glyphsOf(view: View, problem: Problem): Glyph[] {
  const loads =
    problem.sections.length === problem.part.faces.length
      ? problem
      : { ...problem, sections: problem.part.faces.map(() => PLACEHOLDER) };
  const pushes = problem.loads.map((load) => (problem.physics.symbols ? [] : pushesOf(view, loads, load)));
  const [inRegions, onCurves] = [false, true].map((onCurve) =>
    pushes
      .flat()
      .reduce(
        (most, { force, outward, kind }) =>
          !kind && Boolean(outward) === onCurve ? Math.max(most, norm(force)) : most,
        0,
      ),
  );
  return [
    ...problem.stiffeners.map(({ name, edges }): Glyph => ({
      collection: 'stiffeners',
      name,
      strokes: edges.map((edge) => curvePath(view, problem.part.edges[edge].curve)).join(''),
      fills: '',
      handles: [],
    })),
    ...problem.interfaces.map((joint) => interfaceGlyph(view, problem.part, joint)),
    ...problem.supports.map((support) =>
      (problem.physics.symbols ? scalarSupportGlyph : supportGlyph)(view, problem, support),
    ),
    ...problem.loads.map((load, i) =>
      problem.physics.symbols
        ? scalarLoadGlyph(view, loads, load)
        : loadGlyph(load.name, pushes[i], ({ outward }) => (outward ? onCurves : inRegions)),
    ),
  ];
}

/** Lets loads be drawn before a material is chosen. */
const PLACEHOLDER = { material: { density: 1, expansion: 1 }, materialName: '', thickness: 1 };

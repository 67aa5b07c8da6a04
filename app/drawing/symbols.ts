// The usual symbols for supports and loads, as SVG paths of constant size on the screen.
import { InputError } from '../errors';
import { faceContains, isBoundary, OUTSIDE, type Edge, type Part } from '../geometry/part';
import { curveLength, tangent } from '../geometry/pieces';
import { add, clamp, dot, leftNormal, norm, rotate, scale, subtract, unit, type Point } from '../geometry/vector';
import type { Interface, Load, Problem, Support } from '../model/problem';
import { curvePath, polyline, toScreen, type View } from './view';

export interface Glyph {
  collection: 'supports' | 'loads' | 'stiffeners' | 'interfaces';
  name: string;
  strokes: string;
  fills: string;
  /** Points of the picture that it can be picked at. */
  handles: Point[];
  /** Where its label goes, and the direction in which there is room. */
  label?: { at: Point; away: Point };
}

const LONGEST_ARROW = 44;
const SHORTEST_ARROW = 9;
const MOST_STATIONS = 150;

/** A direction of the plane, in the picture. */
const flipped = ([x, y]: Point): Point => [x, -y];

const outwardOf = (edge: Edge, along: Point): Point =>
  flipped(scale(leftNormal(along), edge.left === OUTSIDE ? 1 : -1));

interface Station {
  at: Point;
  along: Point;
  screen: Point;
  /** In the picture; towards the right of an inner curve. */
  outward: Point;
}

function stations(view: View, edge: Edge, spacing: number): Station[] {
  const count = clamp(
    Math.round((curveLength(edge.curve) * view.scale) / spacing),
    edge.from === edge.to ? 6 : 1,
    MOST_STATIONS,
  );
  return Array.from({ length: count }, (_, i) => {
    const t = (i + 0.5) / count;
    const [at, along] = [edge.curve.at(t), tangent(edge.curve, t)];
    return {
      at,
      along,
      screen: toScreen(view, at),
      outward: outwardOf(edge, along),
    };
  });
}

class Pen {
  readonly glyph: Glyph;
  private spots: { at: Point; away: Point }[] = [];

  constructor(collection: Glyph['collection'], name: string) {
    this.glyph = { collection, name, strokes: '', fills: '', handles: [] };
  }

  line(...points: Point[]): void {
    this.glyph.strokes += polyline(points);
  }

  /** Notes that the symbol reaches from `from` to `to`. Its label lies beyond that, or else `aside` of its start. */
  reach(from: Point, to: Point, aside?: Point): void {
    this.glyph.handles.push(add(scale(from, 0.3), scale(to, 0.7)));
    this.spots.push(aside ? { at: from, away: aside } : { at: to, away: unit(subtract(to, from)) });
  }
  arrow(tail: Point, head: Point): void {
    const back = unit(subtract(tail, head));
    const base = add(head, scale(back, 7));
    this.line(tail, base);
    this.glyph.fills += polyline(
      [head, add(base, scale(leftNormal(back), 2.8)), add(base, scale(leftNormal(back), -2.8))],
      true,
    );
  }

  /** A triangle on a line, whose tip holds `tip` against moving towards `away`. */
  roller(tip: Point, away: Point): void {
    const at = (out: number, aside: number): Point => add(tip, add(scale(away, out), scale(leftNormal(away), aside)));
    this.glyph.fills += polyline([tip, at(8, 4.5), at(8, -4.5)], true);
    this.line(at(11.5, 6), at(11.5, -6));
    this.reach(tip, at(12, 0));
  }

  spring(tip: Point, away: Point): void {
    const at = (out: number, aside: number): Point => add(tip, add(scale(away, out), scale(leftNormal(away), aside)));
    this.line(tip, at(3, 0), at(5, 4), at(8, -4), at(11, 4), at(14, -4), at(16, 0), at(19, 0));
    this.line(at(19, 6), at(19, -6));
    this.reach(tip, at(19, 0));
  }

  /** A wave, for heat. */
  wave(at: Point): void {
    this.line(...[-6, -3, 0, 3, 6].map((x, i): Point => add(at, [x, [0, -2.5, 0, 2.5, 0][i]])));
    this.reach(at, add(at, [6, 0]));
  }

  /** Low for a spot in the middle of a run of like symbols. */
  private crowding({ at, away }: NonNullable<Glyph['label']>): number {
    const alike = this.spots.filter((spot) => dot(spot.away, away) > 0.7);
    return norm(subtract(scale(alike.map((spot) => spot.at).reduce(add), 1 / alike.length), at)) - 4 * alike.length;
  }

  finish(): Glyph {
    // Weighing every spot against every other is too slow for a long row of hatching.
    const stride = Math.ceil(this.spots.length / 40);
    this.spots = this.spots.filter((_, index) => index % stride === 0);
    return {
      ...this.glyph,
      label: this.spots.reduce<Glyph['label']>(
        (best, spot) => (best && this.crowding(best) <= this.crowding(spot) ? best : spot),
        undefined,
      ),
    };
  }
}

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

/** A crack is a double line, a cohesive joint is stitched, and an elastic one zigzags. */
function interfaceGlyph(view: View, part: Part, { name, type, edges }: Interface): Glyph {
  const pen = new Pen('interfaces', name);
  for (const edge of edges.map((index) => part.edges[index])) {
    const all = stations(view, edge, type === 'cohesive' ? 7 : 4);
    const aside = (distance: (index: number) => number): Point[] =>
      all.map(({ screen, outward }, i) => add(screen, scale(outward, distance(i))));
    if (type === 'elastic') pen.line(...aside((i) => (i % 2 ? 3.5 : -3.5)));
    else if (type === 'crack') for (const hand of [2, -2]) pen.line(...aside(() => hand));
    else aside(() => 3.5).forEach((end, i) => pen.line(end, subtract(scale(all[i].screen, 2), end)));
  }
  return pen.finish();
}

/** Away from the material at a vertex, in the picture. */
function outwardAt({ edges }: Part, vertex: number): Point {
  const ends = edges
    .filter(isBoundary)
    .flatMap((edge) =>
      [edge.from, edge.to].flatMap((end, t) => (end === vertex ? [outwardOf(edge, tangent(edge.curve, t))] : [])),
    );
  return ends.length ? unit(ends.reduce(add)) : [0, 1];
}

interface Push {
  screen: Point;
  force: Point;
  outward?: Point;
  /** A force at a point has no intensity, and is drawn at full length. Heat has no direction. */
  kind?: 'point' | 'heat';
}

function bodyStations(view: View, part: Part, face: number): Point[] {
  const step = Math.max(56 / view.scale, part.size / 24);
  const [left, bottom, right, top] = part.box;
  const across = (from: number, to: number): number[] => {
    const count = Math.max(1, Math.round((to - from) / step));
    return Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);
  };
  return across(left, right)
    .flatMap((x) => across(bottom, top).map((y): Point => [x, y]))
    .filter((at) => faceContains(part.edges, part.faces[face], at));
}

function pushesOf(view: View, problem: Problem, load: Load): Push[] {
  try {
    const {
      edgeLoads = [],
      bodyLoads = [],
      pointLoads = [],
      heatings = [],
      crackPressures = [],
    } = load.kind.forces(load, problem);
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
      const [middle, half] = [add(screen, scale(outward, 8)), scale(heading, clamp(length / 5, 4.5, 7.5))];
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
  const pushes = problem.loads.map((load) => pushesOf(view, loads, load));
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
    ...problem.supports.map((support) => supportGlyph(view, problem, support)),
    ...problem.loads.map(({ name }, i) =>
      loadGlyph(name, pushes[i], ({ outward }) => (outward ? onCurves : inRegions)),
    ),
  ];
}

/** Lets loads be drawn before a material is chosen. */
const PLACEHOLDER = { material: { density: 1, expansion: 1 }, materialName: '', thickness: 1 };

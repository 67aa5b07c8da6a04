// The planar arrangement of a sketch: the closed areas into which its curves divide the plane. Curves must meet only at
// their ends.
import { BoxIndex } from '../geometry/box-index';
import type { Curve } from '../geometry/curve';
import { paddedBox } from '../geometry/faces';
import { DisjointSets } from '../geometry/disjoint-sets';
import { loopArea, loopContains, type DirectedEdge, type Loop } from '../geometry/part';
import { nearlyStraightPieces, tangent } from '../geometry/pieces';
import { angleBetween, angleOf, boxOf, distance, positiveAngle, scale, subtract } from '../geometry/vector';
import { endsOf } from '../model/drawing';
import type { Sheet } from './sheet';

export interface ArrangementEdge {
  name: string;
  curve: Curve;
  /** The names of its end points. A closed curve has its own name at both ends. */
  ends: [string, string];
}

export interface Area {
  /** The outline runs anticlockwise. */
  outline: Loop;
  /** The outer loop of each connected set of curves that lies directly inside it. */
  holes: Loop[];
  /** The area inside the outline, including the holes. It is always positive. */
  signedArea: number;
  /** The enclosing area. The connected set of curves to which this outline belongs is one of its holes. */
  parent?: Area;
  /** The depth of nesting: the number of areas that enclose this one. */
  depth: number;
}

export interface Arrangement {
  edges: ArrangementEdge[];
  /** An area comes after its parent. */
  areas: Area[];
  /** The indices of the edges that bound no area. */
  dangling: number[];
  /** The outer loop of each connected set of edges, clockwise, largest first. */
  outerLoops: Loop[];
}

export const namesOf = ({ edges }: Arrangement, loop: Loop): string[] => loop.map(({ edge }) => edges[edge].name);

/**
 * Angles jump from 2π to 0 in one direction, and edges that leave along it could be sorted wrongly. This arbitrary
 * offset, in radians, moves the jump away from the directions that are common in drawings.
 */
const ANGLE_OFFSET = 0.1234;
/** The weight of curvature in the sorting angle. It is small, so it only orders edges that have the same tangent. */
const CURVATURE_WEIGHT = 1e-4;

/** The angle by which the edges that leave a point are sorted anticlockwise. */
function departureAngle({ curve }: ArrangementEdge, forward: boolean): number {
  const end = forward ? 0 : 1;
  const along = scale(tangent(curve, end), forward ? 1 : -1);
  const { t0, t1 } = nearlyStraightPieces(curve).at(-end) ?? { t0: 0, t1: 1 };
  const start = curve.at(end);
  const next = curve.at((t0 + t1) / 2);
  const bend = angleBetween(along, subtract(next, start)) / distance(next, start);
  return positiveAngle(angleOf(along) + ANGLE_OFFSET) + CURVATURE_WEIGHT * Math.atan(bend);
}

/** Finds the loops by walking along each side of each edge, and taking the sharpest left turn at every point. */
function traceLoops(edges: ArrangementEdge[], used: number[]): Loop[] {
  const leaving = new Map<string, (DirectedEdge & { angle: number })[]>();
  for (const edge of used) {
    for (const forward of [true, false]) {
      const point = edges[edge].ends[forward ? 0 : 1];
      leaving.set(point, [
        ...(leaving.get(point) ?? []),
        { edge, forward, angle: departureAngle(edges[edge], forward) },
      ]);
    }
  }
  for (const rays of leaving.values()) rays.sort((a, b) => a.angle - b.angle);
  const unvisited = new Set([...leaving.values()].flat());
  const loops: Loop[] = [];
  for (let ray of unvisited) {
    const loop: Loop = [];
    while (unvisited.delete(ray)) {
      const { edge, forward } = ray;
      loop.push({ edge, forward });
      const rays = leaving.get(edges[edge].ends[forward ? 1 : 0]) ?? [];
      ray = rays.at(rays.findIndex((back) => back.edge === edge && back.forward !== forward) - 1) ?? ray;
    }
    loops.push(loop);
  }
  return loops;
}

export function arrange(sheet: Sheet): Arrangement {
  const edges = [...sheet.curves()].map(([name, curve]): ArrangementEdge => {
    const [from = name, to = name] = endsOf(sheet.model.curves[name]);
    return { name, curve, ends: [from, to] };
  });
  // An edge that one loop passes in both directions has the same area on both sides, so it bounds no area.
  const dangling = traceLoops(edges, [...edges.keys()]).flatMap((loop) => {
    const backwards = new Set(loop.filter(({ forward }) => !forward).map(({ edge }) => edge));
    return loop.filter(({ edge, forward }) => forward && backwards.has(edge)).map(({ edge }) => edge);
  });
  const unused = new Set(dangling);
  const loops = traceLoops(
    edges,
    [...edges.keys()].filter((edge) => !unused.has(edge)),
  )
    .map((loop) => ({ loop, signedArea: loopArea(edges, loop) }))
    .sort((a, b) => Math.abs(b.signedArea) - Math.abs(a.signedArea));

  const components = new DisjointSets();
  for (const { edge } of loops.flatMap(({ loop }) => loop)) components.join(edges[edge].ends);
  const componentOf = (loop: Loop): string => components.rootOf(edges[loop[0].edge].ends[0]);

  const areas = loops
    .filter(({ signedArea }) => signedArea > 0)
    .map(({ loop, signedArea }): Area => ({ outline: loop, holes: [], signedArea, depth: 0 }));
  const outerLoops = loops.filter(({ signedArea }) => signedArea < 0);
  const index = new BoxIndex(areas, ({ outline }) => paddedBox(edges, outline));
  const areasOf = new Map<string, Area[]>();
  for (const area of areas)
    areasOf.set(componentOf(area.outline), [...(areasOf.get(componentOf(area.outline)) ?? []), area]);
  for (const { loop, signedArea } of outerLoops) {
    const component = componentOf(loop);
    const inside = edges[loop[0].edge].curve.at(0.5);
    const parent = index
      .search(boxOf([inside]))
      .findLast(
        (area) =>
          area.signedArea > -signedArea &&
          componentOf(area.outline) !== component &&
          loopContains(edges, area.outline, inside),
      );
    if (!parent) continue;
    parent.holes.push(loop);
    for (const area of areasOf.get(component) ?? []) Object.assign(area, { parent, depth: parent.depth + 1 });
  }
  return { edges, areas, dangling, outerLoops: outerLoops.map(({ loop }) => loop) };
}

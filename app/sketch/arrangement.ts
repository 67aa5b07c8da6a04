// The closed areas that a network of curves cuts the plane into.
import { BoxIndex } from '../geometry/box-index';
import type { Curve } from '../geometry/curve';
import { paddedBox } from '../geometry/faces';
import { DisjointSets } from '../geometry/disjoint-sets';
import { loopArea, loopContains, type DirectedEdge, type Loop } from '../geometry/part';
import { gentlePieces, tangent } from '../geometry/pieces';
import { angleBetween, angleOf, boxOf, distance, positiveAngle, scale, subtract } from '../geometry/vector';
import { endsOf } from '../model/drawing';
import type { Sheet } from './sheet';

export interface ArrangementEdge {
  name: string;
  curve: Curve;
  /** The same for both ends of a closed curve. */
  ends: [string, string];
}

export interface Area {
  /** Anticlockwise. */
  outline: Loop;
  /** The outer loops of the islands inside it. */
  holes: Loop[];
  size: number;
  /** The area that its island lies in. */
  parent?: Area;
  depth: number;
}

export interface Arrangement {
  edges: ArrangementEdge[];
  /** Parents first. */
  areas: Area[];
  /** The strands that bound nothing. */
  dangling: number[];
  /** The outer loop of each connected set of strands, clockwise, largest first. */
  outerLoops: Loop[];
}

export const namesOf = ({ edges: strands }: Arrangement, loop: Loop): string[] =>
  loop.map(({ edge }) => strands[edge].name);

/** The direction in which a strand leaves a point. A trace of its curvature orders strands that leave together. */
function heading({ curve }: ArrangementEdge, forward: boolean): number {
  const end = forward ? 0 : 1;
  const along = scale(tangent(curve, end), forward ? 1 : -1);
  const { t0, t1 } = gentlePieces(curve).at(-end) ?? { t0: 0, t1: 1 };
  const start = curve.at(end);
  const next = curve.at((t0 + t1) / 2);
  const bend = angleBetween(along, subtract(next, start)) / distance(next, start);
  return positiveAngle(angleOf(along) + 0.1234) + 1e-4 * Math.atan(bend);
}

/** Every loop that keeps one area on its left. */
function traceLoops(strands: ArrangementEdge[], used: number[]): Loop[] {
  const leaving = new Map<string, (DirectedEdge & { angle: number })[]>();
  for (const edge of used) {
    for (const forward of [true, false]) {
      const point = strands[edge].ends[forward ? 0 : 1];
      leaving.set(point, [...(leaving.get(point) ?? []), { edge, forward, angle: heading(strands[edge], forward) }]);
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
      const rays = leaving.get(strands[edge].ends[forward ? 1 : 0]) ?? [];
      ray = rays.at(rays.findIndex((back) => back.edge === edge && back.forward !== forward) - 1) ?? ray;
    }
    loops.push(loop);
  }
  return loops;
}

export function arrange(sheet: Sheet): Arrangement {
  const strands = [...sheet.curves()].map(([name, curve]): ArrangementEdge => {
    const [from = name, to = name] = endsOf(sheet.model.curves[name]);
    return { name, curve, ends: [from, to] };
  });
  // A strand with the same area on both hands bounds nothing.
  const loose = traceLoops(strands, [...strands.keys()]).flatMap((loop) => {
    const backwards = new Set(loop.filter(({ forward }) => !forward).map(({ edge }) => edge));
    return loop.filter(({ edge, forward }) => forward && backwards.has(edge)).map(({ edge }) => edge);
  });
  const unused = new Set(loose);
  const loops = traceLoops(
    strands,
    [...strands.keys()].filter((edge) => !unused.has(edge)),
  )
    .map((loop) => ({ loop, size: loopArea(strands, loop) }))
    .sort((a, b) => Math.abs(b.size) - Math.abs(a.size));

  const islands = new DisjointSets();
  for (const { edge } of loops.flatMap(({ loop }) => loop)) islands.join(strands[edge].ends);
  const islandOfLoop = (loop: Loop): string => islands.rootOf(strands[loop[0].edge].ends[0]);

  const areas = loops
    .filter(({ size }) => size > 0)
    .map(({ loop, size }): Area => ({ outline: loop, holes: [], size, depth: 0 }));
  const coasts = loops.filter(({ size }) => size < 0);
  const index = new BoxIndex(areas, ({ outline }) => paddedBox(strands, outline));
  const areasOf = new Map<string, Area[]>();
  for (const area of areas)
    areasOf.set(islandOfLoop(area.outline), [...(areasOf.get(islandOfLoop(area.outline)) ?? []), area]);
  for (const { loop, size } of coasts) {
    const island = islandOfLoop(loop);
    const inside = strands[loop[0].edge].curve.at(0.5);
    const parent = index
      .search(boxOf([inside]))
      .findLast(
        (area) =>
          area.size > -size && islandOfLoop(area.outline) !== island && loopContains(strands, area.outline, inside),
      );
    if (!parent) continue;
    parent.holes.push(loop);
    for (const area of areasOf.get(island) ?? []) Object.assign(area, { parent, depth: parent.depth + 1 });
  }
  return { edges: strands, areas, dangling: loose, outerLoops: coasts.map(({ loop }) => loop) };
}

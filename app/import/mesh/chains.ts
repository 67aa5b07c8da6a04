// Finds the sides of a mesh that become curves of the part, and joins them into chains. These are the sides on the
// boundary, between regions, on cracks, and in named groups.
import type { MeshCell, RawMesh } from './raw';
import { turnBetween, type ChainSide } from './curves';
import { sideKey, type MeshSide, type TriangulatedMesh } from './triangles';

/**
 * A node set that contains no boundary sides is imported as named points if it has at most this many nodes. A larger
 * set probably stands for an area.
 */
const MAX_NAMED_POINTS = 20;
/**
 * Turning angles that differ by less than this count as equal, so that rounding error does not decide where a ring
 * starts.
 */
const TURN_MARGIN = 1e-6;

export interface Chain {
  sides: ChainSide[];
  left?: MeshCell;
  right?: MeshCell;
  groups: string[];
  isCrack: boolean;
}

export interface MeshFeatures {
  chains: Chain[];
  /** The groups of each named point. */
  namedPoints: Map<number, string[]>;
}

/** A key that is equal for cells in the same groups. Such cells belong to the same region. */
export const labelOf = (cell: MeshCell | undefined): string => (cell ? JSON.stringify(cell.groups) : '');

function namedSides(
  raw: RawMesh,
  { sides, pointOf }: TriangulatedMesh,
  namedPoints: MeshFeatures['namedPoints'],
): Map<MeshSide, string[]> {
  const named = new Map<MeshSide, string[]>();
  const addName = <Key>(groups: Map<Key, string[]>, key: Key, name: string): unknown =>
    groups.set(key, [...new Set([...(groups.get(key) ?? []), name])]);
  const pointsOf = (tags: number[]): number[] => tags.flatMap((tag) => pointOf.get(tag) ?? []);
  for (const [name, runs] of raw.lines) {
    for (const ends of runs.map(pointsOf)) {
      const side = sides.get(sideKey(ends[0], ends[ends.length - 1]));
      if (side) addName(named, side, name);
    }
  }
  const boundary = [...sides.values()].filter(({ right }) => !right);
  const onBoundary = new Set(boundary.flatMap(({ from, to }) => [from, to]));
  for (const [name, tags] of raw.nodeSets) {
    const setPoints = new Set(pointsOf(tags));
    const sidesInSet = boundary.filter(({ from, to }) => setPoints.has(from) && setPoints.has(to));
    // A set that has interior nodes as well as boundary sides stands for an area, and not for a curve.
    if (sidesInSet.length && [...setPoints].some((point) => !onBoundary.has(point))) continue;
    for (const side of sidesInSet) addName(named, side, name);
    if (!sidesInSet.length && setPoints.size <= MAX_NAMED_POINTS)
      for (const point of setPoints) addName(namedPoints, point, name);
  }
  return named;
}

export function featuresOf(raw: RawMesh, mesh: TriangulatedMesh): MeshFeatures {
  const namedPoints: MeshFeatures['namedPoints'] = new Map();
  const named = namedSides(raw, mesh, namedPoints);
  const unused = new Set(
    [...mesh.sides.values()].filter(
      (side) => side.isCrack || named.has(side) || labelOf(side.left) !== labelOf(side.right),
    ),
  );
  const sidesAtPoint = new Map<number, MeshSide[]>();
  for (const side of unused)
    for (const end of [side.from, side.to]) sidesAtPoint.set(end, [...(sidesAtPoint.get(end) ?? []), side]);
  const kindOf = (side: MeshSide): string => JSON.stringify([named.get(side), side.isCrack]);
  function isEnd(point: number): boolean {
    const [first, second, third] = sidesAtPoint.get(point) ?? [];
    return !second || third !== undefined || namedPoints.has(point) || kindOf(first) !== kindOf(second);
  }

  function follow(start: number, first: MeshSide): Chain {
    const chainSides: ChainSide[] = [];
    let point = start;
    let side = first;
    while (unused.delete(side)) {
      const next = side.from === point ? side.to : side.from;
      chainSides.push({ from: mesh.points[point], middle: side.middle, to: mesh.points[next] });
      point = next;
      if (!isEnd(point)) side = sidesAtPoint.get(point)?.find((other) => unused.has(other)) ?? side;
    }
    const isForward = first.from === start;
    const left = isForward ? first.left : first.right;
    const right = isForward ? first.right : first.left;
    return { sides: chainSides, left, right, groups: named.get(first) ?? [], isCrack: first.isCrack };
  }

  const chains: Chain[] = [];
  for (const [point, sides] of sidesAtPoint)
    for (const side of isEnd(point) ? sides : []) if (unused.has(side)) chains.push(follow(point, side));
  // The remaining sides form closed rings. Each ring starts at its sharpest turn, so that no straight edge is cut in
  // two.
  for (const side of unused) {
    const { sides, ...ring } = follow(side.from, side);
    const turns = sides.map((each, i) => turnBetween(sides.at(i - 1) ?? each, each));
    const start = turns.reduce((best, turn, i) => (turn > turns[best] + TURN_MARGIN ? i : best), 0);
    chains.push({ ...ring, sides: [...sides.slice(start), ...sides.slice(0, start)] });
  }
  return { chains, namedPoints };
}

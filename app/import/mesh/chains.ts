// The sides of a mesh that are curves of its part, in unbroken chains.
import type { MeshCell, RawMesh } from './raw';
import { turnBetween, type Step } from './curves';
import { sideKey, type MeshSide, type Triangles } from './triangles';

export interface Chain {
  steps: Step[];
  left?: MeshCell;
  right?: MeshCell;
  groups: string[];
  isSeam: boolean;
}

export interface Features {
  chains: Chain[];
  /** The groups of each named point. */
  marks: Map<number, string[]>;
}

/** Cells with the same groups belong together. */
export const labelOf = (cell: MeshCell | undefined): string => (cell ? JSON.stringify(cell.groups) : '');

function namedSides(raw: RawMesh, { sides, pointOf }: Triangles, marks: Features['marks']): Map<MeshSide, string[]> {
  const named = new Map<MeshSide, string[]>();
  const note = <Key>(groups: Map<Key, string[]>, key: Key, name: string): unknown =>
    groups.set(key, [...new Set([...(groups.get(key) ?? []), name])]);
  const pointsOf = (tags: number[]): number[] => tags.flatMap((tag) => pointOf.get(tag) ?? []);
  for (const [name, runs] of raw.lines) {
    for (const ends of runs.map(pointsOf)) {
      const side = sides.get(sideKey(ends[0], ends[ends.length - 1]));
      if (side) note(named, side, name);
    }
  }
  const boundary = [...sides.values()].filter(({ right }) => !right);
  const onBoundary = new Set(boundary.flatMap(({ from, to }) => [from, to]));
  for (const [name, tags] of raw.nodeSets) {
    const members = new Set(pointsOf(tags));
    const own = boundary.filter(({ from, to }) => members.has(from) && members.has(to));
    // A set with inner nodes beside its boundary ones stands for an area.
    if (own.length && [...members].some((point) => !onBoundary.has(point))) continue;
    for (const side of own) note(named, side, name);
    if (!own.length && members.size <= MOST_POINTS) for (const point of members) note(marks, point, name);
  }
  return named;
}

const MOST_POINTS = 20;

export function featuresOf(raw: RawMesh, mesh: Triangles): Features {
  const marks: Features['marks'] = new Map();
  const named = namedSides(raw, mesh, marks);
  const unused = new Set(
    [...mesh.sides.values()].filter(
      (side) => side.isSeam || named.has(side) || labelOf(side.left) !== labelOf(side.right),
    ),
  );
  const meeting = new Map<number, MeshSide[]>();
  for (const side of unused)
    for (const end of [side.from, side.to]) meeting.set(end, [...(meeting.get(end) ?? []), side]);
  const kindOf = (side: MeshSide): string => JSON.stringify([named.get(side), side.isSeam]);
  const isEnd = (point: number, [first, second, third] = meeting.get(point) ?? []): boolean =>
    !second || third !== undefined || marks.has(point) || kindOf(first) !== kindOf(second);

  function follow(start: number, first: MeshSide): Chain {
    const steps: Step[] = [];
    for (let [point, side] = [start, first]; unused.delete(side);) {
      const next = side.from === point ? side.to : side.from;
      steps.push({ from: mesh.points[point], middle: side.middle, to: mesh.points[next] });
      point = next;
      if (!isEnd(point)) side = meeting.get(point)?.find((other) => unused.has(other)) ?? side;
    }
    const [left, right] = first.from === start ? [first.left, first.right] : [first.right, first.left];
    return { steps, left, right, groups: named.get(first) ?? [], isSeam: first.isSeam };
  }

  const chains: Chain[] = [];
  for (const [point, sides] of meeting)
    for (const side of isEnd(point) ? sides : []) if (unused.has(side)) chains.push(follow(point, side));
  // A ring starts at its sharpest turn, so that no straight edge is cut in two.
  for (const side of unused) {
    const { steps, ...ring } = follow(side.from, side);
    const turns = steps.map((step, i) => turnBetween(steps.at(i - 1) ?? step, step));
    const start = turns.reduce((best, turn, i) => (turn > turns[best] + 1e-6 ? i : best), 0);
    chains.push({ ...ring, steps: [...steps.slice(start), ...steps.slice(0, start)] });
  }
  return { chains, marks };
}

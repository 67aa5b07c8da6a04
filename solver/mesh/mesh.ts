import { assert } from '../../app/errors';
import { OUTSIDE, type Part } from '../../app/geometry/part';
import type { Point } from '../../app/geometry/vector';
import { fitChordOffset, type ChordOffset } from './chord-offset';

export const NONE = -1;

/** A stretch of one of the part's edges between two mesh points, in the edge's direction. */
export interface Segment {
  edge: number;
  from: number;
  to: number;
  t0: number;
  t1: number;
  chordOffset?: ChordOffset;
}

/** What a mesher delivers. The first points are the part's vertices. */
export interface Triangulation {
  /** x, y of each point. */
  points: ArrayLike<number>;
  /** Three points each, anticlockwise. */
  triangles: ArrayLike<number>;
  /** The part's face that each triangle is in. */
  faces: ArrayLike<number>;
  segments: readonly Segment[];
}

/** A triangulation of a part, with its sides. Side i of an element runs from its corner i to the next. */
export class Mesh {
  readonly points: Float64Array;
  readonly triangles: Int32Array;
  readonly faces: Int32Array;
  readonly elementCount: number;
  readonly sideCount: number;
  /** The two points of each side. They give it its direction. */
  readonly sideEnds: Int32Array;
  /** The element on the left and the one on the right of each side, or NONE. */
  readonly sideElements: Int32Array;
  readonly elementSides: Int32Array;
  /** The sides that lie on the part's edges. */
  readonly segments = new Map<number, Segment>();
  /** The sides along each of the part's edges, in order. */
  readonly edgeSides: number[][];

  constructor(
    readonly part: Part,
    { points, triangles, faces, segments }: Triangulation,
  ) {
    this.points = Float64Array.from(points);
    this.triangles = Int32Array.from(triangles);
    this.faces = Int32Array.from(faces);
    this.elementCount = faces.length;
    this.edgeSides = part.edges.map(() => []);

    const ends: number[] = [];
    const elements: number[] = [];
    // Sides are found through a linked list at their lower point.
    const firstAt = new Int32Array(points.length / 2).fill(NONE);
    const nextAt: number[] = [];
    const newSide = (from: number, to: number): number => {
      const lower = Math.min(from, to);
      ends.push(from, to);
      elements.push(NONE, NONE);
      return (firstAt[lower] = nextAt.push(firstAt[lower]) - 1);
    };
    // The two faces of a slit can have the same ends, and differ in the hand that their material is on.
    const admits = (side: number, from: number): boolean => {
      const edge = part.whole && part.edges[this.segments.get(side)?.edge ?? NONE];
      return edge?.twin === undefined || (ends[2 * side] === from ? edge.left : edge.right) !== OUTSIDE;
    };
    const sideOf = (from: number, to: number): number => {
      for (let side = firstAt[Math.min(from, to)]; side !== NONE; side = nextAt[side]) {
        if (ends[2 * side] + ends[2 * side + 1] === from + to && admits(side, from)) return side;
      }
      return newSide(from, to);
    };
    for (const segment of [...segments].sort((a, b) => a.edge - b.edge || a.t0 - b.t0)) {
      const side = (part.edges[segment.edge].twin === undefined ? sideOf : newSide)(segment.from, segment.to);
      assert(!this.segments.has(side), 'no two segments join the same points');
      const stretch = {
        ...segment,
        curve: part.edges[segment.edge].curve,
        from: this.point(segment.from),
        to: this.point(segment.to),
      };
      this.segments.set(side, segment.chordOffset ? segment : { ...segment, chordOffset: fitChordOffset(stretch) });
      this.edgeSides[segment.edge].push(side);
    }
    this.elementSides = this.triangles.map((from, corner) => {
      const side = sideOf(from, this.triangles[nextCorner(corner)]);
      const hand = 2 * side + (ends[2 * side] === from ? 0 : 1);
      assert(elements[hand] === NONE, 'no two triangles lie on the same hand of a side');
      elements[hand] = Math.floor(corner / 3);
      return side;
    });
    this.sideCount = nextAt.length;
    this.sideEnds = Int32Array.from(ends);
    this.sideElements = Int32Array.from(elements);
  }

  point(index: number): Point {
    return [this.points[2 * index], this.points[2 * index + 1]];
  }

  /** Whether the element's side `local` runs the way that the side itself does. */
  isForward(element: number, local: number): boolean {
    return this.sideElements[2 * this.elementSides[3 * element + local]] === element;
  }

  /** The one or two elements at a side, the left one first. */
  elementsAt(side: number): number[] {
    return [this.sideElements[2 * side], this.sideElements[2 * side + 1]].filter((element) => element !== NONE);
  }

  /** The side across a slit. Twins are always refined together. */
  twinOf(side: number): number | undefined {
    const segment = this.segments.get(side);
    const twin = segment && this.part.edges[segment.edge].twin;
    return segment && twin !== undefined ? this.edgeSides[twin][this.edgeSides[segment.edge].indexOf(side)] : undefined;
  }

  /** Which of the element's sides this is. */
  localSide(element: number, side: number): number {
    return this.elementSides[3 * element] === side ? 0 : this.elementSides[3 * element + 1] === side ? 1 : 2;
  }

  /** Whether something that is spread over a face, or over some of a face's elements, acts on this one. */
  covers({ face, elements }: { face: number; elements?: readonly number[] }, element: number): boolean {
    return face === this.faces[element] && (elements?.includes(element) ?? true);
  }

  chordLength(side: number): number {
    const { points, sideEnds } = this;
    const from = 2 * sideEnds[2 * side];
    const to = 2 * sideEnds[2 * side + 1];
    return Math.sqrt((points[to] - points[from]) ** 2 + (points[to + 1] - points[from + 1]) ** 2);
  }

  /** The length of the element's longest chord. */
  diameter(element: number): number {
    const sides = this.elementSides;
    return Math.max(
      this.chordLength(sides[3 * element]),
      this.chordLength(sides[3 * element + 1]),
      this.chordLength(sides[3 * element + 2]),
    );
  }
}

/** Corners are numbered 3·element + local. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
export const previousCorner = (corner: number): number => (corner % 3 === 0 ? corner + 2 : corner - 1);
export const elementOf = (corner: number): number => Math.floor(corner / 3);

/** Remembers what `derive` gives for each object, for as long as the object lives. */
export function memoised<Key extends object, Value>(derive: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, derive(key));
    return known.get(key) as Value;
  };
}

/** The side between two points. */
export const sideBetween = (mesh: Mesh, from: number, to: number): number =>
  sidesByEnds(mesh).get(pairKey(from, to)) ?? NONE;

/** The same for either order. */
export const pairKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

const sidesByEnds = memoised(
  ({ sideCount, sideEnds }: Mesh) =>
    new Map(
      Array.from({ length: sideCount }, (_, side) => [pairKey(sideEnds[2 * side], sideEnds[2 * side + 1]), side]),
    ),
);

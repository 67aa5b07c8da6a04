// The triangle mesh. The part has vertices, edges and faces; its mesh has points, sides and elements.
import { assert } from '../../app/errors';
import { OUTSIDE, type Part } from '../../app/geometry/part';
import type { Point } from '../../app/geometry/vector';
import { fitChordOffset, type ChordOffset } from './chord-offset';

export const NONE = -1;
/**
 * Two point numbers a and b are packed into the key a · POINT_KEY_BASE + b. A double holds the key exactly if both
 * numbers are below this base.
 */
export const POINT_KEY_BASE = 2 ** 26;

/** The interval t0 … t1 of one of the part's edges, between two mesh points. It has the direction of the edge. */
export interface Segment {
  edge: number;
  from: number;
  to: number;
  t0: number;
  t1: number;
  chordOffset?: ChordOffset;
}

/** The data from which a mesh is built. The first points are the part's vertices. */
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
  /** The start and the end point of each side, which define the side's direction. */
  readonly sideEnds: Int32Array;
  /** The element on the left and the one on the right of each side, or NONE. */
  readonly sideElements: Int32Array;
  /** The three sides of each element. */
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
    // Each point has a linked list of the sides for which it is the lower-numbered end.
    const firstAt = new Int32Array(points.length / 2).fill(NONE);
    const nextAt: number[] = [];
    const newSide = (from: number, to: number): number => {
      const lower = Math.min(from, to);
      ends.push(from, to);
      elements.push(NONE, NONE);
      const side = nextAt.length;
      nextAt.push(firstAt[lower]);
      firstAt[lower] = side;
      return side;
    };
    // The two sides of a slit can have the same ends. One has material on its left and the other on its right.
    const hasMaterialOnLeft = (side: number, from: number): boolean => {
      const edge = part.whole && part.edges[this.segments.get(side)?.edge ?? NONE];
      return edge?.twin === undefined || (ends[2 * side] === from ? edge.left : edge.right) !== OUTSIDE;
    };
    const sideOf = (from: number, to: number): number => {
      for (let side = firstAt[Math.min(from, to)]; side !== NONE; side = nextAt[side]) {
        if (ends[2 * side] + ends[2 * side + 1] === from + to && hasMaterialOnLeft(side, from)) return side;
      }
      return newSide(from, to);
    };
    for (const segment of [...segments].sort((a, b) => a.edge - b.edge || a.t0 - b.t0)) {
      const side = (part.edges[segment.edge].twin === undefined ? sideOf : newSide)(segment.from, segment.to);
      assert(!this.segments.has(side), 'no two segments join the same points');
      const interval = {
        ...segment,
        curve: part.edges[segment.edge].curve,
        from: this.point(segment.from),
        to: this.point(segment.to),
      };
      this.segments.set(side, segment.chordOffset ? segment : { ...segment, chordOffset: fitChordOffset(interval) });
      this.edgeSides[segment.edge].push(side);
    }
    this.elementSides = this.triangles.map((from, corner) => {
      const side = sideOf(from, this.triangles[nextCorner(corner)]);
      const slot = 2 * side + (ends[2 * side] === from ? 0 : 1);
      assert(elements[slot] === NONE, 'no two triangles are both left or both right of a side');
      elements[slot] = Math.floor(corner / 3);
      return side;
    });
    this.sideCount = nextAt.length;
    this.sideEnds = Int32Array.from(ends);
    this.sideElements = Int32Array.from(elements);
  }

  point(index: number): Point {
    return [this.points[2 * index], this.points[2 * index + 1]];
  }

  /** Whether the element, going anticlockwise, follows its side `local` in the direction of that side. */
  isForward(element: number, local: number): boolean {
    return this.sideElements[2 * this.elementSides[3 * element + local]] === element;
  }

  /** The one or two elements at a side, the left one first. */
  elementsAt(side: number): number[] {
    return [this.sideElements[2 * side], this.sideElements[2 * side + 1]].filter((element) => element !== NONE);
  }

  /** Returns the side on the opposite face of a slit, if there is one. The two are always refined together. */
  twinOf(side: number): number | undefined {
    const segment = this.segments.get(side);
    const twin = segment && this.part.edges[segment.edge].twin;
    return segment && twin !== undefined ? this.edgeSides[twin][this.edgeSides[segment.edge].indexOf(side)] : undefined;
  }

  /** Returns the local number, 0 to 2, of a side in an element. */
  localSide(element: number, side: number): number {
    return this.elementSides[3 * element] === side ? 0 : this.elementSides[3 * element + 1] === side ? 1 : 2;
  }

  /** Whether an element belongs to a target, which is a whole face or a list of elements in that face. */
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

/** Caches the result of `derive` for each object, for as long as that object lives. */
export function memoised<Key extends object, Value>(derive: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, derive(key));
    return known.get(key) as Value;
  };
}

/** Returns the side between two points, or NONE. */
export const sideBetween = (mesh: Mesh, from: number, to: number): number =>
  sidesByEnds(mesh).get(pairKey(from, to)) ?? NONE;

/** A key for a pair of points that does not depend on their order. */
export const pairKey = (a: number, b: number): number => Math.min(a, b) * POINT_KEY_BASE + Math.max(a, b);

const sidesByEnds = memoised(
  ({ sideCount, sideEnds }: Mesh) =>
    new Map(
      Array.from({ length: sideCount }, (_, side) => [pairKey(sideEnds[2 * side], sideEnds[2 * side + 1]), side]),
    ),
);

// Local changes to a mesh: splitting sides, moving points, and Delaunay flips (Lawson 1977). Existing points keep their
// numbers.
import { angleBetween, between, distance, distanceToSegment, subtract, type Point } from '../../app/geometry/vector';
import { parameterOver } from './chord-offset';
import { Mesh, pairKey, POINT_KEY_BASE, type Segment } from './mesh';
import { GOOD_QUALITY, distortedElements } from './validity';

type Corners = [number, number, number];

const directedKey = (from: number, to: number): number => from * POINT_KEY_BASE + to;
/** The target size grows by this much per unit of distance. Faster growth would give badly shaped triangles. */
const GRADING = 0.6;
/**
 * The maximum ratio of a side's length to the target size. It is about √2, so the halves of a side that is just too
 * long are shorter than the target by about the same factor.
 */
const MAX_SIZE_RATIO = 1.45;
/**
 * The maximum number of rounds in which distorted curved elements are split. It ends the loop where splitting does not
 * help.
 */
const MAX_REPAIRS = 4;
/**
 * A side is flipped only if the two angles opposite it add up to more than π plus this margin, in radians. Otherwise
 * the diagonal of four points on one circle could be flipped back and forth without end.
 */
const FLIP_MARGIN = 1e-6;

export class MeshEditor {
  readonly points: Point[];
  private readonly triangles: Corners[] = [];
  private readonly faces: number[];
  private readonly segments = new Map<number, Segment>();
  /** The triangle on the left of each directed side. */
  private readonly owners = new Map<number, number>();
  private readonly locked = new Set<number>();
  private readonly pinned = new Set<number>();

  constructor(private readonly mesh: Mesh) {
    this.points = Array.from({ length: mesh.points.length / 2 }, (_, point) => mesh.point(point));
    this.faces = [...mesh.faces];
    for (const element of mesh.faces.keys()) {
      const [a, b, c] = mesh.triangles.subarray(3 * element, 3 * element + 3);
      this.put(element, [a, b, c]);
    }
    for (const segment of mesh.segments.values()) this.addSegment(segment);
    for (const vertex of mesh.part.vertices.keys()) this.pinned.add(vertex);
  }

  private put(triangle: number, corners: Corners, face = this.faces[triangle]): void {
    this.triangles[triangle] = corners;
    this.faces[triangle] = face;
    corners.forEach((from, i) => this.owners.set(directedKey(from, corners[(i + 1) % 3]), triangle));
  }

  private addSegment(segment: Segment): void {
    this.segments.set(pairKey(segment.from, segment.to), segment);
    this.pinned.add(segment.from).add(segment.to);
  }

  /** Prevents a side from being flipped or split, and its ends from being moved. */
  lock(a: number, b: number): void {
    this.keep(a, b);
    this.pinned.add(a).add(b);
  }

  /** Keeps a side from being flipped or split, but lets its ends move. */
  keep(a: number, b: number): void {
    this.locked.add(pairKey(a, b));
  }

  pin(point: number): void {
    this.pinned.add(point);
  }

  isLocked(a: number, b: number): boolean {
    return this.locked.has(pairKey(a, b));
  }

  segmentOn(a: number, b: number): Segment | undefined {
    return this.segments.get(pairKey(a, b));
  }

  /** The triangle on the left of a side, and its third corner. */
  leftOf(a: number, b: number): { triangle: number; apex: number; face: number } | undefined {
    const triangle = this.owners.get(directedKey(a, b));
    if (triangle === undefined) return undefined;
    const [first, second, third] = this.triangles[triangle];
    return { triangle, apex: first + second + third - a - b, face: this.faces[triangle] };
  }

  /** For each triangle at a point, returns the side opposite that point, directed anticlockwise about the point. */
  around(point: number): [number, number][] {
    return this.triangles.flatMap((corners): [number, number][] => {
      const at = corners.indexOf(point);
      return at < 0 ? [] : [[corners[(at + 1) % 3], corners[(at + 2) % 3]]];
    });
  }

  /**
   * Inserts a point at a share of the way from a to b, and returns its number. If the side lies on a curve, the point
   * is put on the curve. No sides are flipped.
   */
  split(a: number, b: number, share = 0.5): number {
    const segment = this.segmentOn(a, b);
    const middle = this.points.push(between(this.points[a], this.points[b], share)) - 1;
    if (segment) {
      const { edge, from, to, t0, t1 } = segment;
      const { curve } = this.mesh.part.edges[edge];
      const t = parameterOver(
        { curve, t0, t1, from: this.points[from], to: this.points[to] },
        (from === a ? 1 : -1) * (2 * share - 1),
      );
      if (!curve.straight) this.points[middle] = curve.at(t);
      this.segments.delete(pairKey(a, b));
      this.addSegment({ edge, from, to: middle, t0, t1: t });
      this.addSegment({ edge, from: middle, to, t0: t, t1 });
    }
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      const left = this.leftOf(from, to);
      if (!left) continue;
      this.owners.delete(directedKey(from, to));
      this.put(left.triangle, [from, middle, left.apex]);
      this.put(this.triangles.length, [middle, to, left.apex], left.face);
    }
    return middle;
  }

  /** Flips the sides near a point until their triangles are Delaunay. */
  restoreDelaunay(point: number): void {
    const queue = this.around(point).flatMap(([a, b]) => [
      [a, b],
      [point, a],
    ]);
    for (const [a, b] of queue) {
      const left = this.leftOf(a, b);
      const right = this.leftOf(b, a);
      if (!left || !right || this.isLocked(a, b) || this.segmentOn(a, b)) continue;
      const c = left.apex;
      const d = right.apex;
      if (this.angleAt(c, a, b) + this.angleAt(d, b, a) <= Math.PI + FLIP_MARGIN) continue;
      this.owners.delete(directedKey(a, b));
      this.owners.delete(directedKey(b, a));
      this.put(left.triangle, [a, d, c]);
      this.put(right.triangle, [b, c, d]);
      queue.push([a, d], [d, b], [b, c], [c, a]);
    }
  }

  private angleAt(corner: number, a: number, b: number): number {
    const first = subtract(this.points[a], this.points[corner]);
    const second = subtract(this.points[b], this.points[corner]);
    return angleBetween(first, second);
  }

  /**
   * Moves a point, unless it is pinned or an angle of its triangles would fall below `smallestAngle`. Returns whether
   * it moved.
   */
  move(point: number, to: Point, smallestAngle: number): boolean {
    if (this.pinned.has(point)) return false;
    const before = this.points[point];
    this.points[point] = to;
    const hasGoodAngles = this.around(point).every(
      ([a, b]) =>
        Math.min(this.angleAt(point, a, b), this.angleAt(a, b, point), this.angleAt(b, point, a)) >= smallestAngle,
    );
    if (!hasGoodAngles) this.points[point] = before;
    return hasGoodAngles;
  }

  /**
   * Splits sides until those within `reach` of a line segment are about `size` long. Further away, the size grows
   * steadily. Returns whether any side was split.
   */
  refine(from: Point, to: Point, size: number, reach = 0): boolean {
    const count = this.points.length;
    for (let before = 0; before < this.points.length;) {
      before = this.points.length;
      for (let triangle = 0; triangle < this.triangles.length; triangle++) {
        const corners = this.triangles[triangle];
        const at = corners.map((corner) => this.points[corner]);
        const lengths = at.map((point, i) => distance(point, at[(i + 1) % 3]));
        const longest = lengths.indexOf(Math.max(...lengths));
        if (lengths[longest] <= MAX_SIZE_RATIO * size) continue;
        const distanceToLine = Math.min(
          ...at.map((point, i) => distanceToSegment(between(point, at[(i + 1) % 3], 0.5), from, to)),
          ...at.map((point) => distanceToSegment(point, from, to)),
        );
        const a = corners[longest];
        const b = corners[(longest + 1) % 3];
        if (
          lengths[longest] > MAX_SIZE_RATIO * (size + GRADING * Math.max(0, distanceToLine - reach)) &&
          this.canSplit(a, b)
        )
          this.restoreDelaunay(this.split(a, b));
      }
    }
    return this.points.length > count;
  }

  /**
   * A side next to a longer locked side is not split, because that would only make thin triangles on the locked side.
   */
  private canSplit(a: number, b: number): boolean {
    const length = distance(this.points[a], this.points[b]);
    const apexes = [this.leftOf(a, b), this.leftOf(b, a)].flatMap((left) => left?.apex ?? []);
    const isLonger = (from: number, to: number): boolean =>
      this.isLocked(from, to) && distance(this.points[from], this.points[to]) > length;
    return !this.isLocked(a, b) && !apexes.some((apex) => isLonger(a, apex) || isLonger(b, apex));
  }

  /** Returns the edited mesh, after splitting any curved sides that bend too much for their elements. */
  finish(): Mesh {
    for (let repairs = 0; ; repairs++) {
      const mesh = new Mesh(this.mesh.part, {
        points: this.points.flat(),
        triangles: this.triangles.flat(),
        faces: this.faces,
        segments: [...this.segments.values()],
      });
      const bent = distortedElements(mesh, GOOD_QUALITY)
        .flatMap((element) => [...mesh.elementSides.subarray(3 * element, 3 * element + 3)])
        .flatMap((side) => mesh.segments.get(side) ?? [])
        .filter(({ chordOffset, from, to }) => chordOffset && !this.isLocked(from, to));
      if (!bent.length || repairs === MAX_REPAIRS) return mesh;
      for (const { from, to } of new Set(bent)) this.restoreDelaunay(this.split(from, to));
    }
  }
}

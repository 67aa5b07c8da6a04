// Local changes to a mesh: splitting sides, moving points and Delaunay flips (Lawson 1977). Points keep their numbers.
import { between, cross, distance, distanceToSegment, dot, subtract, type Point } from '../../app/geometry/vector';
import { parameterOver } from './chord-offset';
import { Mesh, pairKey, type Segment } from './mesh';
import { SOUND, unsoundElements } from './validity';

type Corners = [number, number, number];

const directedKey = (from: number, to: number): number => from * 2 ** 26 + to;
/** Wanted sizes grow by this much per distance. */
const GRADING = 0.6;
/** A side is split when it is this many times the wanted size. */
const SLACK = 1.45;
const MOST_REPAIRS = 4;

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

  /** Keeps a side as it is from now on. */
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

  /** The far side of each triangle at a point, anticlockwise about it. */
  around(point: number): [number, number][] {
    return this.triangles.flatMap((corners): [number, number][] => {
      const at = corners.indexOf(point);
      return at < 0 ? [] : [[corners[(at + 1) % 3], corners[(at + 2) % 3]]];
    });
  }

  /** Puts a new point a share of the way along a side, on the true curve if it has one. Nothing is flipped yet. */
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
  relax(point: number): void {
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
      if (this.angleAt(c, a, b) + this.angleAt(d, b, a) <= Math.PI + 1e-6) continue;
      this.owners.delete(directedKey(a, b));
      this.owners.delete(directedKey(b, a));
      this.put(left.triangle, [a, d, c]);
      this.put(right.triangle, [b, c, d]);
      queue.push([a, d], [d, b], [b, c], [c, a]);
    }
  }

  private angleAt(corner: number, a: number, b: number): number {
    const [first, second] = [a, b].map((point) => subtract(this.points[point], this.points[corner]));
    return Math.atan2(cross(first, second), dot(first, second));
  }

  /** Moves a point that is on no curve, unless an angle beside it would fall below `sharpest`. */
  move(point: number, to: Point, sharpest: number): boolean {
    if (this.pinned.has(point)) return false;
    const before = this.points[point];
    this.points[point] = to;
    const isSound = this.around(point).every(
      ([a, b]) => Math.min(this.angleAt(point, a, b), this.angleAt(a, b, point), this.angleAt(b, point, a)) >= sharpest,
    );
    if (!isSound) this.points[point] = before;
    return isSound;
  }

  /** Splits until the sides within `reach` of a line are about `size` long, and grow steadily beyond. True if it split any. */
  refine(from: Point, to: Point, size: number, reach = 0): boolean {
    const count = this.points.length;
    for (let before = 0; before < this.points.length;) {
      before = this.points.length;
      for (let triangle = 0; triangle < this.triangles.length; triangle++) {
        const corners = this.triangles[triangle];
        const at = corners.map((corner) => this.points[corner]);
        const lengths = at.map((point, i) => distance(point, at[(i + 1) % 3]));
        const longest = lengths.indexOf(Math.max(...lengths));
        if (lengths[longest] <= SLACK * size) continue;
        const away = Math.min(
          ...at.map((point, i) => distanceToSegment(between(point, at[(i + 1) % 3], 0.5), from, to)),
          ...at.map((point) => distanceToSegment(point, from, to)),
        );
        const a = corners[longest];
        const b = corners[(longest + 1) % 3];
        if (lengths[longest] > SLACK * (size + GRADING * Math.max(0, away - reach)) && this.canSplit(a, b))
          this.relax(this.split(a, b));
      }
    }
    return this.points.length > count;
  }

  /** Splitting beside a locked side that is much longer would only make slivers on it. */
  private canSplit(a: number, b: number): boolean {
    const length = distance(this.points[a], this.points[b]);
    const apexes = [this.leftOf(a, b), this.leftOf(b, a)].flatMap((left) => left?.apex ?? []);
    const isLonger = (from: number, to: number): boolean =>
      this.isLocked(from, to) && distance(this.points[from], this.points[to]) > length;
    return !this.isLocked(a, b) && !apexes.some((apex) => isLonger(a, apex) || isLonger(b, apex));
  }

  /** The mesh as it is now, with the curved sides split that bend too much for their elements. */
  finish(): Mesh {
    for (let repairs = 0; ; repairs++) {
      const mesh = new Mesh(this.mesh.part, {
        points: this.points.flat(),
        triangles: this.triangles.flat(),
        faces: this.faces,
        segments: [...this.segments.values()],
      });
      const bent = unsoundElements(mesh, SOUND)
        .flatMap((element) => [...mesh.elementSides.subarray(3 * element, 3 * element + 3)])
        .flatMap((side) => mesh.segments.get(side) ?? [])
        .filter(({ chordOffset, from, to }) => chordOffset && !this.isLocked(from, to));
      if (!bent.length || repairs === MOST_REPAIRS) return mesh;
      for (const { from, to } of new Set(bent)) this.relax(this.split(from, to));
    }
  }
}

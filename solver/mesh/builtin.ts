// Delaunay refinement (Ruppert 1995) that leaves the outline as it is. Each round triangulates all points afresh and
// adds a point for each poor triangle that no other new point has destroyed.
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { incircle, orient2d } from 'robust-predicates';
import { InputError } from '../../app/errors';
import { OUTSIDE } from '../../app/geometry/part';
import { add, between, cross, distance, dot, leftNormal, scale, subtract, type Point } from '../../app/geometry/vector';
import { elementOf, nextCorner, previousCorner } from './mesh';
import type { MesherOutput, Mesher, MeshingTask } from './mesher';
import type { Outline } from './outline';
import type { Sizes } from './sizes';

/** Circumradius over shortest side; this allows angles down to 25°. */
const WORST_RATIO = 1.18;
/** How far a side may exceed the size asked for. */
const SLACK = 1.4;
/** A new point may see a side of the outline under no more than 110°. */
const WIDEST_VIEW = Math.cos((110 * Math.PI) / 180);
const MOST_ROUNDS = 200;
/** These keep the outline off the convex hull, where collinear points are fragile. */
const FAR_CORNERS: Point[] = [
  [-2, -2],
  [2, -2],
  [2, 2],
  [-2, 2],
];

export const builtinMesher: Mesher = {
  name: 'builtin',
  fill: async (task) => refineDelaunay(task, task.outline.points),
};

/** Adds points to `start`, which begins with the outline's, until the triangles are good. */
export function refineDelaunay({ part, outline, sizes }: MeshingTask, start: readonly Point[]): MesherOutput {
  const points = [...start];
  for (let round = 0; ; round++) {
    const delaunay = new Delaunay(part, outline, points);
    const added = round < MOST_ROUNDS ? delaunay.newPoints(sizes) : [];
    if (!added.length) return delaunay.output();
    for (const point of added) points.push(point);
  }
}

/** A constrained Delaunay triangulation whose triangles know their face. */
class Delaunay {
  private readonly points: Point[];
  private readonly corners: Uint32Array;
  /** The same side in the neighbouring triangle. */
  private readonly twin: Int32Array;
  private readonly isOutline: Uint8Array;
  private readonly faces: Int32Array;

  constructor(
    part: MeshingTask['part'],
    private readonly outline: Outline,
    points: readonly Point[],
  ) {
    this.points = [...points, ...FAR_CORNERS];
    // Delaunator winds clockwise and has an absolute tolerance, so it gets a mirrored, enlarged copy.
    const delaunator = new Delaunator(Float64Array.from(this.points.flatMap(([x, y]) => [x * 2 ** 20, -y * 2 ** 20])));
    const constrainer = new Constrainautor(delaunator);
    try {
      for (const { from, to } of outline.segments) constrainer.constrainOne(from, to);
    } catch {
      throw new InputError(
        'A point lies too close to a curve for the part to be meshed; put it on the curve, or move it away.',
      );
    }
    constrainer.delaunify(true);
    this.corners = delaunator.triangles;
    this.twin = delaunator.halfedges;
    this.isOutline = new Uint8Array(this.corners.length);
    this.faces = new Int32Array(this.corners.length / 3).fill(OUTSIDE);
    this.paintFaces(part);
  }

  private paintFaces(part: MeshingTask['part']): void {
    const key = (from: number, to: number): number => from * this.points.length + to;
    const faceOnLeft = new Map<number, number>();
    for (const { edge, from, to } of this.outline.segments) {
      faceOnLeft.set(key(from, to), part.edges[edge].left).set(key(to, from), part.edges[edge].right);
    }
    const queue: number[] = [];
    this.corners.forEach((from, side) => {
      const face = faceOnLeft.get(key(from, this.corners[nextCorner(side)]));
      if (face === undefined) return;
      this.isOutline[side] = 1;
      this.faces[elementOf(side)] = face;
      if (face !== OUTSIDE) queue.push(elementOf(side));
    });
    for (const triangle of queue) {
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const other = elementOf(this.twin[side]);
        if (this.isOutline[side] || this.faces[other] !== OUTSIDE) continue;
        this.faces[other] = this.faces[triangle];
        queue.push(other);
      }
    }
  }

  private at(corner: number): Point {
    return this.points[this.corners[corner]];
  }

  newPoints(sizes: Sizes): Point[] {
    const poor = [...this.faces.keys()]
      .filter((triangle) => this.faces[triangle] !== OUTSIDE)
      .flatMap((triangle) => this.mendFor(triangle, sizes) ?? [])
      .sort((a, b) => b.radius - a.radius);
    const destroyed = new Uint8Array(this.faces.length);
    const added: Point[] = [];
    for (const { triangle, candidates } of poor) {
      if (destroyed[triangle]) continue;
      for (const point of candidates) {
        const cavity = this.cavity(triangle, point);
        if (!cavity) continue;
        for (const member of cavity) destroyed[member] = 1;
        added.push(point);
        break;
      }
    }
    return added;
  }

  /** Where to add a point if the triangle is too large or too thin, best first. */
  private mendFor(
    triangle: number,
    sizes: Sizes,
  ): { triangle: number; radius: number; candidates: Point[] } | undefined {
    const sides = [0, 1, 2].map((local) => 3 * triangle + local);
    const lengthOf = (side: number): number => distance(this.at(side), this.at(nextCorner(side)));
    const [shortest, , longest] = sides.sort((a, b) => lengthOf(a) - lengthOf(b));
    const a = this.at(shortest);
    const b = this.at(nextCorner(shortest));
    const c = this.at(previousCorner(shortest));
    const base = subtract(b, a);
    const toApex = subtract(c, a);
    // The circumcentre stands this many base lengths above the middle of the shortest side.
    const rise = dot(toApex, subtract(c, b)) / (2 * cross(base, toApex));
    const ratio = Math.hypot(0.5, rise);
    const wanted = Math.min(
      sizes.faces[this.faces[triangle]],
      ...sides.map((side) => sizes.vertices[this.corners[side]] ?? Infinity),
    );
    const tooLarge = lengthOf(longest) > SLACK * wanted;
    const isWedgeTip = this.isOutline[nextCorner(shortest)] && this.isOutline[previousCorner(shortest)];
    if (!tooLarge && (ratio <= WORST_RATIO || isWedgeTip)) return undefined;
    // An off-centre (Üngör 2004) mends a thin triangle with fewer points than its circumcentre does.
    const above = (height: number): Point => add(between(a, b, 0.5), scale(leftNormal(base), height));
    const candidates = [above(tooLarge ? rise : Math.min(rise, 1.9))];
    if (tooLarge) candidates.push(between(between(a, b, 0.5), c, 1 / 3));
    return { triangle, radius: ratio * lengthOf(shortest), candidates };
  }

  /** The triangles that a new point would destroy; nothing if it would lie outside, or crowd the outline. */
  private cavity(seed: number, point: Point): Set<number> | undefined {
    const members = new Set([seed]);
    for (const triangle of members) {
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const from = this.at(side);
        const to = this.at(nextCorner(side));
        if (this.isOutline[side]) {
          const view = dot(subtract(from, point), subtract(to, point)) / (distance(from, point) * distance(to, point));
          // orient2d is negative for an anticlockwise turn.
          if (orient2d(...from, ...to, ...point) >= 0 || !(view > WIDEST_VIEW)) return undefined;
        } else if (incircle(...to, ...from, ...this.at(previousCorner(this.twin[side])), ...point) > 0) {
          members.add(elementOf(this.twin[side]));
        }
      }
    }
    return members;
  }

  output(): MesherOutput {
    return {
      points: this.points.slice(0, -FAR_CORNERS.length),
      triangles: this.corners.filter((_, corner) => this.faces[elementOf(corner)] !== OUTSIDE),
      faces: this.faces.filter((face) => face !== OUTSIDE),
    };
  }
}

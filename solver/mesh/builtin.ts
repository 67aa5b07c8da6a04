// The built-in mesher: Delaunay refinement (Ruppert 1995) that never changes the outline. Each round triangulates all
// points from scratch. It then adds a point for each poor triangle, unless another new point already removes that
// triangle.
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

/** The largest ratio of a triangle's circumradius to its shortest side. This value allows angles down to 25°. */
const MAX_RADIUS_EDGE_RATIO = 1.18;
/**
 * The maximum ratio of a side's length to the target size. It is about √2, so the halves of a side that is just too
 * long are shorter than the target by about the same factor.
 */
const MAX_SIZE_RATIO = 1.4;
/**
 * A new point is rejected if a side of the outline subtends more than 110° at it, as the triangle would be too flat.
 */
const ENCROACHMENT_COSINE = Math.cos((110 * Math.PI) / 180);
/** The maximum number of rounds. It ends refinement even if some poor triangles can never be removed. */
const MAX_ROUNDS = 200;
/**
 * The factor by which coordinates are scaled for Delaunator, so that its absolute tolerance becomes negligible. A power
 * of two causes no rounding error.
 */
const MAGNIFICATION = 2 ** 20;
/**
 * The maximum height of an off-centre point above the shortest side, divided by the length of that side. The new
 * triangle then has an apex angle of 29.5°, which is acceptable.
 */
const MAX_OFF_CENTRE_HEIGHT = 1.9;
/**
 * Extra points around the part. They keep the outline off the convex hull, where collinear points are not handled
 * robustly.
 */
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

/** Adds points until the triangles are good. `start` holds the outline's points, followed by any interior points. */
export function refineDelaunay({ part, outline, sizes }: MeshingTask, start: readonly Point[]): MesherOutput {
  const points = [...start];
  for (let round = 0; ; round++) {
    const delaunay = new Delaunay(part, outline, points);
    const added = round < MAX_ROUNDS ? delaunay.newPoints(sizes) : [];
    if (!added.length) return delaunay.output();
    for (const point of added) points.push(point);
  }
}

/** A constrained Delaunay triangulation, with the face of the part that each triangle lies in. */
class Delaunay {
  private readonly points: Point[];
  private readonly corners: Uint32Array;
  /** For each side of a triangle, the index of the same side in the neighbouring triangle. */
  private readonly twin: Int32Array;
  private readonly isOutline: Uint8Array;
  private readonly faces: Int32Array;

  constructor(
    part: MeshingTask['part'],
    private readonly outline: Outline,
    points: readonly Point[],
  ) {
    this.points = [...points, ...FAR_CORNERS];
    // Delaunator orders the corners of a triangle clockwise and has an absolute tolerance, so it gets a mirrored,
    // enlarged copy of the points.
    const delaunator = new Delaunator(
      Float64Array.from(this.points.flatMap(([x, y]) => [x * MAGNIFICATION, -y * MAGNIFICATION])),
    );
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
    this.assignFaces(part);
  }

  private assignFaces(part: MeshingTask['part']): void {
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
      .flatMap((triangle) => this.candidatesFor(triangle, sizes) ?? [])
      .sort((a, b) => b.radius - a.radius);
    const destroyed = new Uint8Array(this.faces.length);
    const added: Point[] = [];
    for (const { triangle, candidates } of poor) {
      if (destroyed[triangle]) continue;
      for (const point of candidates) {
        const cavity = this.cavity(triangle, point);
        if (!cavity) continue;
        for (const removed of cavity) destroyed[removed] = 1;
        added.push(point);
        break;
      }
    }
    return added;
  }

  /**
   * Returns the places for a new point, best first, if the triangle is too large or too thin. Otherwise returns
   * undefined.
   */
  private candidatesFor(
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
    // The circumcentre lies this many base lengths above the middle of the base, which is the shortest side.
    const rise = dot(toApex, subtract(c, b)) / (2 * cross(base, toApex));
    const ratio = Math.hypot(0.5, rise);
    const targetSize = Math.min(
      sizes.faces[this.faces[triangle]],
      ...sides.map((side) => sizes.vertices[this.corners[side]] ?? Infinity),
    );
    const tooLarge = lengthOf(longest) > MAX_SIZE_RATIO * targetSize;
    const isWedgeTip = this.isOutline[nextCorner(shortest)] && this.isOutline[previousCorner(shortest)];
    if (!tooLarge && (ratio <= MAX_RADIUS_EDGE_RATIO || isWedgeTip)) return undefined;
    // Off-centre points (Üngör 2004) remove thin triangles with fewer new points than circumcentres do.
    const above = (height: number): Point => add(between(a, b, 0.5), scale(leftNormal(base), height));
    const candidates = [above(tooLarge ? rise : Math.min(rise, MAX_OFF_CENTRE_HEIGHT))];
    if (tooLarge) candidates.push(between(between(a, b, 0.5), c, 1 / 3));
    return { triangle, radius: ratio * lengthOf(shortest), candidates };
  }

  /**
   * Returns the triangles that a new point would remove, or undefined if the point is outside or too close to the
   * outline.
   */
  private cavity(seed: number, point: Point): Set<number> | undefined {
    const cavity = new Set([seed]);
    for (const triangle of cavity) {
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const from = this.at(side);
        const to = this.at(nextCorner(side));
        if (this.isOutline[side]) {
          const cosine =
            dot(subtract(from, point), subtract(to, point)) / (distance(from, point) * distance(to, point));
          // orient2d is negative for an anticlockwise turn.
          if (orient2d(...from, ...to, ...point) >= 0 || !(cosine > ENCROACHMENT_COSINE)) return undefined;
        } else if (incircle(...to, ...from, ...this.at(previousCorner(this.twin[side])), ...point) > 0) {
          cavity.add(elementOf(this.twin[side]));
        }
      }
    }
    return cavity;
  }

  output(): MesherOutput {
    return {
      points: this.points.slice(0, -FAR_CORNERS.length),
      triangles: this.corners.filter((_, corner) => this.faces[elementOf(corner)] !== OUTSIDE),
      faces: this.faces.filter((face) => face !== OUTSIDE),
    };
  }
}

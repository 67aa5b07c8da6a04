import { BoxIndex } from '../geometry/box-index';
import type { Box, Point } from '../geometry/vector';
import type { DisplayMesh } from './display';

/** A point in the display mesh: the three nodes of its triangle, and its barycentric coordinates. */
export interface Hit {
  nodes: [number, number, number];
  weights: [number, number, number];
}

/** The value at a hit, from an array with `stride` numbers for each node. */
export function interpolate({ nodes, weights }: Hit, values: Float32Array, stride = 1, offset = 0): number {
  return (
    weights[0] * values[nodes[0] * stride + offset] +
    weights[1] * values[nodes[1] * stride + offset] +
    weights[2] * values[nodes[2] * stride + offset]
  );
}

/**
 * The target size of a group of triangles. The search index holds one box for each group. Smaller groups make it slower
 * to build, and larger ones slower to search.
 */
const TRIANGLES_PER_GROUP = 24;

/**
 * How far below zero a barycentric coordinate may be. Without this, single precision would lose points on the sides.
 */
const BARYCENTRIC_TOLERANCE = 1e-4;

/** Finds points in the display mesh as it lies at `positions`, displaced or not. */
export class Locator {
  private readonly index: BoxIndex<number>;

  constructor(
    private readonly mesh: DisplayMesh,
    private readonly positions: Float32Array,
  ) {
    // A group never spans two elements, because consecutive elements may lie far apart.
    const perElement = mesh.triangles.length / 3 / (mesh.element[mesh.element.length - 1] + 1);
    this.groupSize = perElement;
    while (this.groupSize > TRIANGLES_PER_GROUP && this.groupSize % 2 === 0) this.groupSize /= 2;
    const starts = Array.from(
      { length: mesh.triangles.length / 3 / this.groupSize },
      (_, group) => 3 * group * this.groupSize,
    );
    this.index = new BoxIndex(starts, (start) => this.boxFrom(start));
  }

  private groupSize: number;

  private boxFrom(start: number): Box {
    const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let corner = start; corner < start + 3 * this.groupSize; corner++) {
      for (let axis = 0; axis < 2; axis++) {
        const value = this.positions[2 * this.mesh.triangles[corner] + axis];
        box[axis] = Math.min(box[axis], value);
        box[axis + 2] = Math.max(box[axis + 2], value);
      }
    }
    return box;
  }

  find(point: Point): Hit | undefined {
    const { positions } = this;
    const { triangles, origin } = this.mesh;
    const x = point[0] - origin[0];
    const y = point[1] - origin[1];
    const area = (a: number, b: number): number =>
      (positions[2 * a] - x) * (positions[2 * b + 1] - y) - (positions[2 * b] - x) * (positions[2 * a + 1] - y);
    for (const start of this.index.search([x, y, x, y])) {
      for (let corner = start; corner < start + 3 * this.groupSize; corner += 3) {
        const a = triangles[corner];
        const b = triangles[corner + 1];
        const c = triangles[corner + 2];
        const whole = area(b, c) + area(c, a) + area(a, b);
        const first = area(b, c) / whole;
        const second = area(c, a) / whole;
        if (Math.min(first, second, 1 - first - second) >= -BARYCENTRIC_TOLERANCE)
          return { nodes: [a, b, c], weights: [first, second, 1 - first - second] };
      }
    }
    return undefined;
  }
}

import { add, boxOf, distance, subtract, type Box, type Point } from '../geometry/vector';
import type { DisplayMesh } from './display';
import { interpolate, Locator, type Hit } from './locator';

const restLocators = new WeakMap<DisplayMesh, Locator>();

export function restLocatorOf(mesh: DisplayMesh): Locator {
  const locator = restLocators.get(mesh) ?? new Locator(mesh, mesh.positions);
  restLocators.set(mesh, locator);
  return locator;
}

/** The display mesh as it is drawn, displaced or not. */
export class Figure {
  private index?: Locator;

  constructor(
    readonly mesh: DisplayMesh,
    readonly positions = mesh.positions,
  ) {}

  get locator(): Locator {
    return (this.index ??= new Locator(this.mesh, this.positions));
  }

  get box(): Box {
    return boxOf(Array.from(this.mesh.outline, (node) => this.node(node)));
  }

  node(node: number, from = this.positions): Point {
    return add(this.mesh.origin, [from[2 * node], from[2 * node + 1]]);
  }

  placeOf(hit: Hit, from = this.positions): Point {
    return add(this.mesh.origin, [interpolate(hit, from, 2, 0), interpolate(hit, from, 2, 1)]);
  }

  /** Where a point of the part is drawn. Points on a curved boundary may lie just outside the drawn polygon. */
  displace(at: Point): Point {
    const hit = restLocatorOf(this.mesh).find(at);
    if (hit) return this.placeOf(hit);
    const resting = (node: number): Point => this.node(node, this.mesh.positions);
    const nearest = this.mesh.outline.reduce((best, node) =>
      distance(resting(node), at) < distance(resting(best), at) ? node : best,
    );
    return add(at, subtract(this.node(nearest), resting(nearest)));
  }
}

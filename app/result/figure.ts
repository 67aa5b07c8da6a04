import { ontoPicture, type Ground } from '../drawing/orbit';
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
    /** If it is seen from aside. Each node's nearness to the eye runs from −1 to 1. */
    readonly aside?: { ground: Ground; nearness: Float32Array },
  ) {}

  get locator(): Locator {
    return (this.index ??= new Locator(this.mesh, this.positions));
  }

  /** It holds the part at rest too. */
  get box(): Box {
    const { outline, positions } = this.mesh;
    // A plate may sag beyond its outline.
    const nodes = this.aside ? Array.from(this.aside.nearness.keys()).filter((node) => node % 7 === 0) : [];
    return boxOf([
      ...[...outline, ...nodes].map((node) => this.node(node)),
      ...Array.from(outline, (node) => this.resting(this.node(node, positions))),
    ]);
  }

  /** Where a point of the part at rest is drawn. */
  private resting(at: Point): Point {
    return this.aside ? ontoPicture(this.aside.ground, at) : at;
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
    const rest = (node: number): Point => this.node(node, this.mesh.positions);
    const nearest = this.mesh.outline.reduce((best, node) =>
      distance(rest(node), at) < distance(rest(best), at) ? node : best,
    );
    return add(this.resting(at), subtract(this.node(nearest), this.resting(rest(nearest))));
  }
}

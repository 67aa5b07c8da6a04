import { ontoPicture, type Ground } from '../drawing/orbit';
import { add, boxOf, distance, subtract, type Box, type Point } from '../geometry/vector';
import type { DisplayMesh } from './display';
import { interpolate, Locator, type Hit } from './locator';

const plans = new WeakMap<DisplayMesh, Float32Array>();

/** The undeformed mesh, seen from above: x and y of each node. */
export function planOf(mesh: DisplayMesh): Float32Array {
  const known = plans.get(mesh);
  if (known) return known;
  const plan = new Float32Array(2 * mesh.element.length);
  for (let node = 0; node < mesh.element.length; node++) {
    plan[2 * node] = mesh.positions[3 * node];
    plan[2 * node + 1] = mesh.positions[3 * node + 1];
  }
  plans.set(mesh, plan);
  return plan;
}

const restLocators = new WeakMap<DisplayMesh, Locator>();

export function restLocatorOf(mesh: DisplayMesh): Locator {
  const locator = restLocators.get(mesh) ?? new Locator(mesh, planOf(mesh));
  restLocators.set(mesh, locator);
  return locator;
}

/** The display mesh as it is drawn, displaced or not. */
export class Figure {
  private index?: Locator;

  constructor(
    readonly mesh: DisplayMesh,
    /** Two coordinates for each node, in the plane of the picture. */
    readonly positions = planOf(mesh),
    /** Present in an oblique view. The nearness of each node to the viewer runs from −1 to 1. */
    readonly aside?: { ground: Ground; nearness: Float32Array },
  ) {}

  /** The point of the picture that `positions` are relative to. */
  get origin(): Point {
    return [this.mesh.origin[0], this.mesh.origin[1]];
  }

  get locator(): Locator {
    this.index ??= new Locator(this.mesh, this.positions);
    return this.index;
  }

  /** The bounding box in the picture. It includes the undeformed part too. */
  get box(): Box {
    const { outline } = this.mesh;
    const positions = planOf(this.mesh);
    // A deflected plate may extend beyond its outline, so a sample of its inner nodes is included.
    const nodes = this.aside ? Array.from(this.aside.nearness.keys()).filter((node) => node % 7 === 0) : [];
    return boxOf([
      ...[...outline, ...nodes].map((node) => this.node(node)),
      ...Array.from(outline, (node) => this.resting(this.node(node, positions))),
    ]);
  }

  /** Where a point of the undeformed part is drawn. */
  private resting(at: Point): Point {
    return this.aside ? ontoPicture(this.aside.ground, at) : at;
  }

  node(node: number, from = this.positions): Point {
    return add(this.origin, [from[2 * node], from[2 * node + 1]]);
  }

  placeOf(hit: Hit, from = this.positions): Point {
    return add(this.origin, [interpolate(hit, from, 2, 0), interpolate(hit, from, 2, 1)]);
  }

  /** Where a point of the part is drawn. Points on a curved boundary may lie just outside the drawn polygon. */
  displace(at: Point): Point {
    const hit = restLocatorOf(this.mesh).find(at);
    if (hit) return this.placeOf(hit);
    const rest = (node: number): Point => this.node(node, planOf(this.mesh));
    const nearest = this.mesh.outline.reduce((best, node) =>
      distance(rest(node), at) < distance(rest(best), at) ? node : best,
    );
    return add(this.resting(at), subtract(this.node(nearest), this.resting(rest(nearest))));
  }
}

// The lens-shaped part of an element in which a side C(s) is corrected. With a point P from which the side is visible,
//   x = C(s) + u D(s),   D = c (1 − s⁴) (P − C),   0 ≤ u ≤ 1.
import { between, leftNormal, norm, scale, subtract, type Point } from '../../app/geometry/vector';
import { DX, DXX, DXY, DY, DYY, VALUE } from '../fem/differential-operator';
import type { SampledSide } from '../fem/side-quadrature';
import { mappingsOf } from '../mesh/element-mapping';
import { centroidOf, cornersOf, fanOf } from '../mesh/element-shape';
import { memoised, type Mesh } from '../mesh/mesh';
import type { SidePoint } from '../mesh/side';

/** The lens keeps this share of the way to P, where its coordinates are singular. */
const MAX_DEPTH_SHARE = 0.75;
/** The opposite corner serves as P if the fan from it is nowhere narrower than this share of a straight one. */
const MIN_VISIBILITY = 0.3;

/** A ray is a list of five vectors at one point of the side: C′, C″, D, D′ and D″. These are the places of their x. */
export const VELOCITY = 0;
export const ACCELERATION = 2;
export const DEPTH = 4;
export const DEPTH_SLOPE = 6;
export const DEPTH_CURVATURE = 8;
export const RAY_LENGTH = 10;

/** The point P, relative to the middle of the side. The opposite corner leaves the most room. */
function apexOf(mesh: Mesh, element: number, side: number): Point {
  const mapping = mappingsOf(mesh)[element];
  const local = mesh.localSide(element, side);
  const corners = cornersOf(mapping);
  const opposite = corners[(local + 2) % 3];
  const { leastJacobian, straightJacobian } = fanOf(mapping, local, opposite);
  const hasRoom =
    mapping.chordOffsets.every((offset, i) => i === local || !offset) &&
    leastJacobian >= MIN_VISIBILITY * straightJacobian;
  return subtract(hasRoom ? opposite : centroidOf(mapping), between(corners[local], corners[(local + 1) % 3], 0.5));
}

export class Lens {
  private readonly apex: Point;
  /** The factor c. */
  private readonly depth: number;
  /** The rays at the points of the side, one after the other. */
  readonly rays: Float64Array;
  /** The quadrature weights of those points. */
  readonly weights: Float64Array;

  /** `wanted` is the depth that would suit, as a share of the length of the side. */
  constructor(
    mesh: Mesh,
    element: number,
    private readonly side: SampledSide,
    wanted: number,
  ) {
    this.apex = apexOf(mesh, element, side.index);
    this.depth = Math.min(MAX_DEPTH_SHARE, (wanted * 2 * norm(side.geometry.half)) / norm(this.apex));
    this.weights = side.grid.weights;
    this.rays = new Float64Array(RAY_LENGTH * side.samples.length);
    side.samples.forEach((sample, i) => this.rays.set(this.rayAt(sample), RAY_LENGTH * i));
  }

  rayAt({ s, offset, slope, speed, tangent, curvature }: SidePoint): number[] {
    const { half } = this.side.geometry;
    const normal = leftNormal(half);
    const velocity = scale(tangent, speed);
    const acceleration = scale(normal, curvature * (1 + slope ** 2) * speed);
    const x = this.apex[0] - s * half[0] - offset * normal[0];
    const y = this.apex[1] - s * half[1] - offset * normal[1];
    const w = this.depth * (1 - s ** 4);
    const w1 = -4 * this.depth * s ** 3;
    const w2 = -12 * this.depth * s * s;
    return [
      velocity[0],
      velocity[1],
      acceleration[0],
      acceleration[1],
      w * x,
      w * y,
      w1 * x - w * velocity[0],
      w1 * y - w * velocity[1],
      w2 * x - 2 * w1 * velocity[0] - w * acceleration[0],
      w2 * y - 2 * w1 * velocity[1] - w * acceleration[1],
    ];
  }
}

const lensesAt = memoised<SampledSide, { element: number; wanted: number; lens: Lens }[]>(() => []);

/** The lenses are kept, since each loading or mode needs the same ones. */
export function lensOf(mesh: Mesh, element: number, side: SampledSide, wanted: number): Lens {
  const known = lensesAt(side).find((each) => each.element === element && each.wanted === wanted);
  if (known) return known.lens;
  const lens = new Lens(mesh, element, side, wanted);
  lensesAt(side).push({ element, wanted, lens });
  return lens;
}

/** The chain rule from (s, u) to (x, y) at one point of the lens. */
export class LensPoint {
  det = 0;
  /** ∇s and ∇u, then x_ss and x_su. */
  private readonly terms = new Float64Array(8);

  /** `at` is the start of a ray in `rays`. */
  moveTo(rays: Float64Array, at: number, u: number): this {
    const { terms } = this;
    const x = rays[at + VELOCITY] + u * rays[at + DEPTH_SLOPE];
    const y = rays[at + VELOCITY + 1] + u * rays[at + DEPTH_SLOPE + 1];
    this.det = x * rays[at + DEPTH + 1] - y * rays[at + DEPTH];
    terms[0] = rays[at + DEPTH + 1] / this.det;
    terms[1] = -rays[at + DEPTH] / this.det;
    terms[2] = -y / this.det;
    terms[3] = x / this.det;
    terms[4] = rays[at + ACCELERATION] + u * rays[at + DEPTH_CURVATURE];
    terms[5] = rays[at + ACCELERATION + 1] + u * rays[at + DEPTH_CURVATURE + 1];
    terms[6] = rays[at + DEPTH_SLOPE];
    terms[7] = rays[at + DEPTH_SLOPE + 1];
    return this;
  }

  /** Writes the derivatives by x and y of f(s) χ(u), given those of f and of χ. */
  differentiate(f: number, slope: number, curvature: number, profile: Float64Array, out: Float64Array): void {
    const { terms } = this;
    const sx = terms[0];
    const sy = terms[1];
    const ux = terms[2];
    const uy = terms[3];
    const byX = slope * profile[0] * sx + f * profile[1] * ux;
    const byY = slope * profile[0] * sy + f * profile[1] * uy;
    const ss = curvature * profile[0] - byX * terms[4] - byY * terms[5];
    const su = slope * profile[1] - byX * terms[6] - byY * terms[7];
    const uu = f * profile[2];
    out[VALUE] = f * profile[0];
    out[DX] = byX;
    out[DY] = byY;
    out[DXX] = ss * sx * sx + 2 * su * sx * ux + uu * ux * ux;
    out[DXY] = ss * sx * sy + su * (sx * uy + sy * ux) + uu * ux * uy;
    out[DYY] = ss * sy * sy + 2 * su * sy * uy + uu * uy * uy;
  }
}

// The lens-shaped part of an element in which a side C(s) is corrected. With a point P from which the side is visible,
//   x = C(s) + u D(s),   D = c (1 − s⁴) (P − C),   0 ≤ u ≤ 1.
import { between, leftNormal, norm, scale, subtract, type Point } from '../../app/geometry/vector';
import { DX, DXX, DXY, DY, DYY, VALUE } from '../fem/differential-operator';
import type { SampledSide } from '../fem/side-quadrature';
import { mappingsOf } from '../mesh/element-mapping';
import { centroidOf, cornersOf, fanOf } from '../mesh/element-shape';
import type { Mesh } from '../mesh/mesh';
import type { SidePoint } from '../mesh/side';

/** The lens keeps this share of the way to P, where its coordinates are singular. */
const MAX_DEPTH_SHARE = 0.75;
/** The opposite corner serves as P if the fan from it is nowhere narrower than this share of a straight one. */
const MIN_VISIBILITY = 0.3;

/** The vectors C′, C″, D, D′ and D″ at one point of the side. */
export type Ray = readonly [Point, Point, Point, Point, Point];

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

  /** `wanted` is the depth that would suit, as a share of the length of the side. */
  constructor(
    mesh: Mesh,
    element: number,
    private readonly side: SampledSide,
    wanted: number,
  ) {
    this.apex = apexOf(mesh, element, side.index);
    this.depth = Math.min(MAX_DEPTH_SHARE, (wanted * 2 * norm(side.geometry.half)) / norm(this.apex));
  }

  rayAt({ s, offset, slope, speed, tangent, curvature }: SidePoint): Ray {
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
      velocity,
      acceleration,
      [w * x, w * y],
      [w1 * x - w * velocity[0], w1 * y - w * velocity[1]],
      [w2 * x - 2 * w1 * velocity[0] - w * acceleration[0], w2 * y - 2 * w1 * velocity[1] - w * acceleration[1]],
    ];
  }
}

/** The chain rule from (s, u) to (x, y) at one point of the lens. */
export class LensPoint {
  det = 0;
  /** ∇s and ∇u, then x_ss and x_su. */
  private readonly terms = new Float64Array(8);

  moveTo([velocity, acceleration, depth, depthSlope, depthCurvature]: Ray, u: number): this {
    const { terms } = this;
    const x = velocity[0] + u * depthSlope[0];
    const y = velocity[1] + u * depthSlope[1];
    this.det = x * depth[1] - y * depth[0];
    terms[0] = depth[1] / this.det;
    terms[1] = -depth[0] / this.det;
    terms[2] = -y / this.det;
    terms[3] = x / this.det;
    terms[4] = acceleration[0] + u * depthCurvature[0];
    terms[5] = acceleration[1] + u * depthCurvature[1];
    terms[6] = depthSlope[0];
    terms[7] = depthSlope[1];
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

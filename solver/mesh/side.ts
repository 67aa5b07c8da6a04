import { between, norm, scale, subtract, type Point } from '../../app/geometry/vector';
import { gauss, type LineRule } from '../polynomials/legendre';
import { chordOffsetAt, chordOffsetSecondDerivative, type ChordOffset } from './chord-offset';
import type { Mesh } from './mesh';

export interface SidePoint {
  /** The position along the chord, from −1 to 1. */
  s: number;
  at: Point;
  /** The unit tangent, in the side's direction. */
  tangent: Point;
  /** The arc length per unit of s. */
  speed: number;
  /** η(s): the distance from the chord, in half chords. */
  offset: number;
  /** η'(s). */
  slope: number;
  /** Positive where the side turns left. */
  curvature: number;
}

/** A quadrature point. Its weight is per unit of s. */
export type SideSample = SidePoint & { weight: number };

/**
 * The number of extra Gauss points on a curved side. The integrands are not polynomials there, so more points are
 * needed to bring the error close to rounding error.
 */
const EXTRA_POINTS_IF_CURVED = 10;

/** The geometry of one side of a mesh. */
export class Side {
  readonly middle: Point;
  readonly half: Point;
  readonly chordOffset?: ChordOffset;

  constructor(mesh: Mesh, side: number) {
    const from = mesh.point(mesh.sideEnds[2 * side]);
    const to = mesh.point(mesh.sideEnds[2 * side + 1]);
    this.middle = between(from, to, 0.5);
    this.half = scale(subtract(to, from), 0.5);
    this.chordOffset = mesh.segments.get(side)?.chordOffset;
  }

  point(s: number): SidePoint {
    return this.sample(s, 0);
  }

  private sample(s: number, weight: number): SideSample {
    const { middle, half } = this;
    const [offset, slope] = chordOffsetAt(this.chordOffset, s);
    const velocity: Point = [half[0] - slope * half[1], half[1] + slope * half[0]];
    const speed = norm(velocity);
    const at: Point = [middle[0] + (s * half[0] - offset * half[1]), middle[1] + (s * half[1] + offset * half[0])];
    return {
      s,
      at,
      tangent: scale(velocity, 1 / speed),
      speed,
      offset,
      slope,
      curvature: chordOffsetSecondDerivative(this.chordOffset, s) / ((1 + slope ** 2) * speed),
      weight,
    };
  }

  /** The number of Gauss points for the product of two polynomials of this degree. */
  pointsFor(degree: number): number {
    return degree + 1 + (this.chordOffset ? EXTRA_POINTS_IF_CURVED : 0);
  }

  /** Returns quadrature points for the product of two polynomials of this degree. */
  samples(degree: number): SideSample[] {
    return this.sampled(gauss(this.pointsFor(degree)));
  }

  sampled({ points, weights }: LineRule): SideSample[] {
    return Array.from(points, (s, i) => this.sample(s, weights[i]));
  }
}

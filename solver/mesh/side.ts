import { between, norm, scale, subtract, type Point } from '../../app/geometry/vector';
import { adaptiveGauss, gauss, type LineRule } from '../polynomials/legendre';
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

/** Data up to this polynomial degree is integrated exactly. Data of a higher degree is integrated adaptively. */
export const HIGHEST_EXACT_DEGREE = 24;
/**
 * The number of extra Gauss points on a curved side. The integrands are not polynomials there, so more points are
 * needed to bring the error close to rounding error.
 */
const EXTRA_POINTS_IF_CURVED = 10;
/**
 * The number of quadrature subintervals along a whole edge with which adaptive integration starts. So many are needed
 * to detect a narrow peak in the data.
 */
const SUBINTERVALS_PER_EDGE = 64;
/** Each subinterval of an adaptive rule has degree + this many Gauss points, so that smooth data needs few halvings. */
const EXTRA_POINTS_IF_ADAPTIVE = 5;

/** The geometry of one side of a mesh. */
export class Side {
  readonly middle: Point;
  readonly half: Point;
  readonly chordOffset?: ChordOffset;
  private readonly shareOfEdge: number;

  constructor(mesh: Mesh, side: number) {
    const from = mesh.point(mesh.sideEnds[2 * side]);
    const to = mesh.point(mesh.sideEnds[2 * side + 1]);
    const segment = mesh.segments.get(side);
    this.middle = between(from, to, 0.5);
    this.half = scale(subtract(to, from), 0.5);
    this.chordOffset = segment?.chordOffset;
    this.shareOfEdge = segment ? segment.t1 - segment.t0 : 0;
  }

  point(s: number): SidePoint {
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
    };
  }

  /** Returns quadrature points for the product of two polynomials of this degree. */
  samples(degree: number): SideSample[] {
    return this.sampled(gauss(degree + 1 + (this.chordOffset ? EXTRA_POINTS_IF_CURVED : 0)));
  }

  /**
   * Returns quadrature points for products of `data`, which has the degree `dataDegree`, with polynomials of this
   * degree.
   */
  samplesFor(degree: number, dataDegree: number, data: (point: SidePoint) => readonly number[]): SideSample[] {
    if (dataDegree <= HIGHEST_EXACT_DEGREE) return this.samples(Math.max(degree, dataDegree));
    const subintervals = Math.max(1, Math.ceil(SUBINTERVALS_PER_EDGE * this.shareOfEdge));
    const count = degree + EXTRA_POINTS_IF_ADAPTIVE + (this.chordOffset ? EXTRA_POINTS_IF_CURVED / 2 : 0);
    return this.sampled(adaptiveGauss(count, subintervals, (s) => data(this.point(s))));
  }

  private sampled({ points, weights }: LineRule): SideSample[] {
    return Array.from(points, (s, i) => ({ ...this.point(s), weight: weights[i] }));
  }
}

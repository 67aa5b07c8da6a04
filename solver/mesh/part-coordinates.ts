import type { Part } from '../../app/geometry/part';
import { nearlyStraightPieces } from '../../app/geometry/pieces';
import { add, angleOf, direction, distance, rotate, scale, subtract, type Point } from '../../app/geometry/vector';
import type { Outline } from './outline';

/**
 * Each point is perturbed by this share of its clearance. That is far more than rounding error, but too little to
 * change the shape.
 */
const JITTER = 1e-5;
/** Multiples of this angle never repeat a direction. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Coordinates that move, turn and scale with the part, so that its mesh does not depend on where it is drawn. */
export class PartCoordinates {
  /** The diameter of a circle about the origin that contains the part. */
  readonly diameter: number;
  private readonly origin: Point;
  private readonly angle: number;

  constructor({ edges }: Part) {
    const points = edges.flatMap(({ curve }) => nearlyStraightPieces(curve).flatMap(({ from, to }) => [from, to]));
    const offsets = points.map((point) => subtract(point, points[0]));
    this.origin = add(points[0], scale(offsets.reduce(add), 1 / points.length));
    this.diameter = 2 * points.reduce((most, point) => Math.max(most, distance(point, this.origin)), 0);
    this.angle = angleOf(offsets[1]);
  }

  /**
   * Converts the outline to these coordinates. Each point is also perturbed slightly, in a reproducible way, so that
   * rounding never decides how points on one circle are triangulated.
   */
  localOutline({ points, segments, spacing, clearance }: Outline): Outline {
    const local = (length: number): number => length / this.diameter;
    return {
      points: points.map((point, index) => {
        const perturbation = scale(direction(GOLDEN_ANGLE * index ** 2), JITTER * clearance[index]);
        return scale(add(rotate(subtract(point, this.origin), -this.angle), perturbation), 1 / this.diameter);
      }),
      segments,
      spacing: spacing.map(local),
      clearance: clearance.map(local),
    };
  }

  toPart(local: Point): Point {
    return add(this.origin, rotate(scale(local, this.diameter), this.angle));
  }
}

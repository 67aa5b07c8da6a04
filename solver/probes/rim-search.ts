// The search for the greatest value of a field on the rim of a singular zone, which is the circle that bounds it. A
// regular peak often lies there.
import type { Target } from '../../app/geometry/part';
import { TURN, type Point } from '../../app/geometry/vector';
import { circlePoints, locationsIn, pointAtAngle, type CirclePoint } from './circles';
import type { FieldReader } from './field-reader';
import type { SingularZone } from './singular-zones';

/** The rim is first scanned at this many angles. Each local maximum of the scan is then improved. */
const SCANNED_ANGLES = 48;
/** The search stops at this step, in radians. Near a maximum the value changes only as the square of the step. */
const MIN_ANGLE_STEP = 2e-4;

/** The point of an element at which the search's objective is greatest. */
export interface ElementPeak {
  element: number;
  at: Point;
  /** The field times the sign of the search, which is −1 for a minimum. */
  objective: number;
}

/** For each element that the rim crosses, the point of the rim at which `sign` times the field is greatest. */
export function peaksOnRim(
  reader: FieldReader,
  target: Target,
  sign: number,
  { at: centre, radius }: SingularZone,
): Map<number, ElementPeak> {
  const { mesh } = reader.solution;
  const peaks = new Map<number, ElementPeak>();
  /** Records the point in `peaks` and returns its objective, which is −∞ outside the target. */
  const visit = (point: CirclePoint): number => {
    let greatest = -Infinity;
    for (const location of locationsIn(mesh, target, point)) {
      const { element } = location;
      const objective = sign * reader.at(location)[0];
      if (objective > (peaks.get(element)?.objective ?? -Infinity))
        peaks.set(element, { element, at: point.at, objective });
      greatest = Math.max(greatest, objective);
    }
    return greatest;
  };

  const scanned: { angle: number; objective: number }[] = [];
  for (const point of circlePoints(mesh.part, centre, radius, target.faces.length ? SCANNED_ANGLES : 0)) {
    const objective = visit(point);
    if (point.angle !== undefined) scanned.push({ angle: point.angle, objective });
  }
  scanned.forEach(({ angle, objective }, i) => {
    const neighbours = [scanned.at(i - 1), scanned.at((i + 1) % scanned.length)];
    if (objective === -Infinity || neighbours.some((other) => other && other.objective > objective)) return;
    for (let step = TURN / SCANNED_ANGLES / 2; step > MIN_ANGLE_STEP; step /= 2) {
      for (const trial of [angle - step, angle + step]) {
        const reached = visit(pointAtAngle(centre, radius, trial));
        if (reached > objective) {
          angle = trial;
          objective = reached;
        }
      }
    }
  });
  return peaks;
}

// Continuity conditions for an element that is split into three cells at its centroid. Such an element starts from
// independent polynomials on each cell, and keeps the combinations whose jumps between the cells are zero.
import type { Point } from '../../app/geometry/vector';
import { CENTROID, REFERENCE_CORNERS, REFERENCE_MAPPING } from '../mesh/element-mapping';
import type { DifferentialOperator } from '../fem/differential-operator';
import type { ReferencePoint } from './orthonormal-basis';
import type { Polynomials } from './polynomials';

/**
 * `count` Chebyshev points on each of the three lines from the centroid to a corner. Each point is given twice, once in
 * each of the two cells that meet there. `along` is the direction of its line.
 */
export function* cellBoundaryPoints(
  count: number,
): Generator<{ points: [ReferencePoint, ReferencePoint]; along: Point }> {
  for (const [cell, [x, y]] of REFERENCE_CORNERS.entries()) {
    const along: Point = [x - CENTROID, y - CENTROID];
    for (let i = 0; i < count; i++) {
      const fraction = (1 - Math.cos((Math.PI * (i + 0.5)) / count)) / 2;
      const xi = CENTROID + fraction * along[0];
      const eta = CENTROID + fraction * along[1];
      yield {
        along,
        points: [
          { cell, xi, eta },
          { cell: (cell + 2) % 3, xi, eta },
        ],
      };
    }
  }
}

/**
 * For every function on the reference triangle: the operator's value at the first point minus its value at the second.
 */
export function jumpOf(
  functions: Polynomials,
  [first, second]: readonly ReferencePoint[],
  operator: DifferentialOperator,
): Float64Array {
  const atSecond = functions.evaluate(REFERENCE_MAPPING, second, operator);
  return functions.evaluate(REFERENCE_MAPPING, first, operator).map((value, i) => value - atSecond[i]);
}

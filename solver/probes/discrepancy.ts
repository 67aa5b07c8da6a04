// The discrepancy of a field in an element is the largest difference there between the equilibrium model and the
// displacement model. The models can agree at one point by chance. Their errors oscillate in different patterns,
// however, so they do not agree by chance over a whole element.
import type { Both } from '../fem/both';
import { largestMagnitude } from '../linalg/vectors';
import { memoised } from '../mesh/mesh';
import type { FieldReader } from './field-reader';
import { elementsAtPoint } from './patch';

/**
 * The number of rings of the lattice of sample points (see `latticePoints`) on which the models are compared. A coarser
 * lattice can miss the largest difference.
 */
export const FINE_RINGS = 4;
/**
 * The coordinates along a side at which the models' displacements are compared. They match the lattice's outer ring.
 */
const SIDE_SAMPLES = [-1, -0.5, 0, 0.5, 1];

const cacheOf = memoised<FieldReader, Map<number, number>>(() => new Map());

/** The discrepancy in one element. A caller that has already sampled the fine lattice passes its values. */
export function discrepancyIn(reader: FieldReader, element: number, onFineLattice?: Both<number[]>): number {
  const cache = cacheOf(reader);
  const cached = cache.get(element);
  if (cached !== undefined) return cached;

  const { mesh, fields } = reader.solution;
  const [equilibrium, displacement] = onFineLattice ?? reader.onLattice(element, FINE_RINGS);
  const differences = equilibrium.map((value, point) => value - displacement[point]);
  // The equilibrium model of a plane part has displacements of its own only on the sides.
  if (!reader.field.derivative && fields[0].hasSideDisplacements) {
    for (const side of mesh.elementSides.subarray(3 * element, 3 * element + 3)) {
      for (const s of SIDE_SAMPLES) {
        const [first, second] = reader.onSide(element, side, s);
        differences.push(first - second);
      }
    }
  }
  const discrepancy = largestMagnitude(differences);
  cache.set(element, discrepancy);
  return discrepancy;
}

/** The largest discrepancy in any of the elements. */
export const discrepancyOver = (reader: FieldReader, elements: readonly number[]): number =>
  elements.reduce((most, element) => Math.max(most, discrepancyIn(reader, element)), 0);

/** The largest discrepancy in the elements that meet at a point of the mesh. */
export const discrepancyAround = (reader: FieldReader, point: number): number =>
  discrepancyOver(reader, elementsAtPoint(reader.solution.mesh, point));

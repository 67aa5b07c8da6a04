// A solution as a function of position, whatever the shape of the elements.
import type { Vector3 } from '../../app/geometry/vector';
import type { DisplayFields } from '../../app/result/display';

/** One solution. Its components are those that the physics describes, such as displacements and then stresses. */
export interface Field {
  /** All components at a point. Returns undefined if the point is outside the part. */
  evaluate(at: Vector3): Float64Array | undefined;
  /**
   * All components at the nodes of the display mesh, node by node. `budget` must be the one that mesh was made with.
   */
  displayValues(budget?: number): Float32Array;
}

/**
 * The values to draw. `fields` are one solution, or the equilibrium and then the displacement solution of a pair.
 * `shares` are each element's part of the squared error.
 */
export function displayFields(fields: readonly Field[], budget?: number, shares?: Float64Array): DisplayFields {
  const [equilibrium, displacement] = fields.map((field) => field.displayValues(budget));
  return {
    equilibrium,
    ...(displacement && { displacement }),
    ...(shares && { gap: Float32Array.from(shares, Math.sqrt) }),
  };
}

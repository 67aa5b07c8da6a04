// Creates the equilibrium triangles of a mesh, and allocates the memory for the factors of their flexibility matrices.
import { mappingsOf } from '../../../mesh/element-mapping';
import type { Mesh } from '../../../mesh/mesh';
import type { PlaneProblem } from '../problem/setup';
import { EquilibriumElement, factorSize } from './element';
import { InertialElement } from './inertial-element';
import { stressSpace } from './stress-space';

/**
 * The memory for the elements' factors. An element whose factors do not fit factorises its matrix again on each use.
 */
const KEPT_FACTOR_BYTES = 2 ** 24;
/** A model with inertia uses its elements again at every time step or mode, so it is given more memory. */
const KEPT_FACTOR_BYTES_WITH_INERTIA = 8 * KEPT_FACTOR_BYTES;

export function createElements(mesh: Mesh, setup: PlaneProblem, isSplit: Uint8Array): EquilibriumElement[] {
  const { hasInertia } = setup;
  const largestSpace = stressSpace(setup.degree, isSplit.includes(1), hasInertia);
  const factorLength = factorSize(largestSpace);
  const bytes = hasInertia ? KEPT_FACTOR_BYTES_WITH_INERTIA : KEPT_FACTOR_BYTES;
  const keptCount = Math.min(mesh.elementCount, Math.floor(bytes / (Float64Array.BYTES_PER_ELEMENT * factorLength)));
  const factors = new Float64Array(factorLength * keptCount);
  const ElementClass = hasInertia ? InertialElement : EquilibriumElement;
  return mappingsOf(mesh).map((mapping, element) => {
    const reversed = [0, 1, 2].reduce((bits, side) => (mesh.isForward(element, side) ? bits : bits | (1 << side)), 0);
    const space = isSplit[element] ? largestSpace : stressSpace(setup.degree, false);
    const factor =
      element < keptCount
        ? factors.subarray(element * factorLength, element * factorLength + factorSize(space))
        : undefined;
    return new ElementClass(space, mapping, setup.elasticity[mesh.faces[element]], reversed, factor);
  });
}

import type { Both } from '../fem/both';
import { requireMemory } from '../linalg/memory';
import type { Mesh } from '../mesh/mesh';
import { ScalarDiscretisation } from './discretisation';
import { dofsPerElement } from './element';
import { elementTypesOf } from './element-types';
import type { ScalarProblem } from './setup';

/** An element keeps about three matrices of 8-byte numbers, and the factorisation takes about as much memory again. */
const BYTES_PER_STIFFNESS_ENTRY = 2 * 3 * 8;

/** The equilibrium and the displacement discretisation on one mesh. Throws if they would not fit in memory. */
export function modelsOn(mesh: Mesh, setup: ScalarProblem): Both<ScalarDiscretisation> {
  const { equilibrium, displacement } = elementTypesOf(setup.theory);
  const entries = dofsPerElement(equilibrium.layout) ** 2 + dofsPerElement(displacement.layout) ** 2;
  requireMemory(BYTES_PER_STIFFNESS_ENTRY * mesh.elementCount * entries);
  return [new ScalarDiscretisation(mesh, setup, equilibrium), new ScalarDiscretisation(mesh, setup, displacement)];
}

import { Mesh } from '../../solver/mesh/mesh';
import { firstMesh } from '../../solver/mesh/generate';
import { quarter } from '../../solver/mesh/refine';
import { cook, problemOf } from '../support/models';
import { formulate } from '../support/solve';

/** Cook's membrane of degree 3 on an unstructured mesh with about this many equilibrium unknowns. */
export async function largeCook(unknowns) {
  // There are about 12 unknowns per element. It is quicker to generate a coarse mesh and split each element into 16
  // than to generate the fine mesh directly.
  const meshAt = async (size) => (await firstMesh(problemOf(cook({ mesh: { size } })))).mesh;
  let size = 4;
  for (let round = 0; round < 4; round++) size *= Math.sqrt(((await meshAt(size)).elementCount * 16 * 12.1) / unknowns);
  const fine = quarter(quarter(await meshAt(size)));
  const problem = problemOf(cook({ mesh: { degree: 3 } }));
  return {
    formulation: formulate(problem),
    mesh: new Mesh(problem.part, { ...fine, segments: [...fine.segments.values()] }),
  };
}

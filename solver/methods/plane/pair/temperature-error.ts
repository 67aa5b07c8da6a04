// The error of the thermal strains that come from a computed temperature. It has two parts: the error of the heat
// solution, and the distance between that solution and the polynomials that stand for it on this mesh.
import type { InitialStrainError } from '../../../bounds/gap';
import { sumOf } from '../../../linalg/vectors';
import { restrainedStiffness } from '../../../materials/elasticity';
import { fittedTemperatures } from '../problem/fitted-temperatures';
import type { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { facesOf } from '../../../../app/geometry/part';

/** Returns undefined if the loading has no computed temperature. */
export function temperatureError({ mesh, loading }: MeshLoading, setup: PlaneProblem): InitialStrainError | undefined {
  const { computedTemperature, part, stiffeners } = setup.problem;
  const factors = part.faces.map((_, face) =>
    sumOf(loading.temperatureChanges.map((change) => (change.face === face ? (change.computed?.factor ?? 0) : 0))),
  );
  if (!computedTemperature || !factors.some(Boolean)) return undefined;
  const weights = factors.map((factor, face) => factor ** 2 * restrainedStiffness(setup.elasticity[face]));
  const fitted = fittedTemperatures(mesh, setup);
  // A stiffener takes the temperature along a line, and the heat solution has no bound for that.
  const heated = stiffeners.find(({ edges }) =>
    edges.some((edge) => facesOf(part.edges[edge]).some((face) => factors[face])),
  );
  return {
    norms: Float64Array.from(
      mesh.faces,
      (face, element) => weights[face] && Math.sqrt(weights[face]) * fitted.distanceOn(element),
    ),
    given: computedTemperature.errorIn(weights),
    caveat: computedTemperature.caveat ?? (heated && `stiffener "${heated.name}" takes a computed temperature`),
  };
}

// Plane stress and plane strain, by conforming triangles and by equilibrium triangles that are split at the centroid.
import type { Method } from '../../contracts/method';
import { DualFormulation } from '../../dual-analysis/formulation';
import type { Law } from '../../materials/elasticity';
import { planeProblem } from './problem/setup';
import { PlaneStatics } from './static';

export function planeMethod(law: Law): Method {
  return {
    static: (problem) => new DualFormulation(new PlaneStatics(problem, law)),
    modal: async (problem) => (await import('./modal')).planeModal(planeProblem(problem, law, { hasInertia: true })),
    transient: async (problem, analysis) =>
      (await import('./transient')).planeTransient(planeProblem(problem, law, { hasInertia: true }), analysis),
    fracture: async (problem, analysis) =>
      (await import('./fracture')).planeFracture(planeProblem(problem, law), analysis),
  };
}

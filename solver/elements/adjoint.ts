// The adjoint loadings of a scalar problem. `solver/bounds/adjoint.ts` defines them.
import { subtract, type Point } from '../../app/geometry/vector';
import type { Adjoint, AdjointLoads, ReactionComponent } from '../bounds/adjoint';
import { patchLoads } from '../fem/patch-loads';
import type { AnalyticField } from '../fem/differential-operator';
import type { ScalarDiscretisation } from './discretisation';
import { NO_SCALAR_LOADING, type ScalarLoading } from './loading';
import type { ScalarProblem } from './setup';

/** If a rigid motion is free, a unit load is not balanced, so the adjoint problem has no solution. */
const NO_ADJOINT_IF_FREE = { reason: 'nothing holds the part, so its level is arbitrary' };

export function scalarAdjointLoads(
  setup: ScalarProblem,
  displacement: ScalarDiscretisation,
): AdjointLoads<ScalarLoading> {
  const { theory } = setup;
  const hasFreeMotion = setup.freeMotions.length > 0;
  const adjointWith = (loads: Partial<ScalarLoading>): Adjoint<ScalarLoading> => ({
    loading: { ...NO_SCALAR_LOADING, ...loads },
  });
  return {
    ofReaction(reaction) {
      const loading = { ...NO_SCALAR_LOADING, ...unitSupportMotion(setup, reaction) };
      return displacement.dirichlet.particularSolution(loading).conflict
        ? { reason: 'the support touches another, and their shares have no bounds' }
        : { loading };
    },
    ofPoint({ field }, vertex) {
      // A point load has finite energy only in a theory with corner forces, such as Kirchhoff's.
      if (field.derivative || !theory.cornerForce) return {};
      if (hasFreeMotion) return NO_ADJOINT_IF_FREE;
      if (vertex === undefined) return { reason: 'the point is a hair away from an edge or another point' };
      return adjointWith({ points: [{ vertex, amount: 1 }] });
    },
    ofMean({ name, field, target: { edges, faces } }, measure) {
      if (field.derivative) return {};
      if (hasFreeMotion) return NO_ADJOINT_IF_FREE;
      const uniform = { name, degree: 0, density: () => 1 / measure };
      return adjointWith({
        areas: faces.map((face) => ({ ...uniform, face })),
        lines: edges.map((edge) => ({ ...uniform, edge, trace: 0 })),
      });
    },
    ofPatch(elements) {
      if (hasFreeMotion) return NO_ADJOINT_IF_FREE;
      const loads = patchLoads(displacement.mesh, elements);
      return adjointWith({ areas: loads.map((load) => ({ ...load, density: () => load.intensity })) });
    },
  };
}

/** The rigid motion on which the work of some forces is one component of their resultant about `centre`. */
export function unitMotion({ problem, theory }: ScalarProblem, component: string, centre: Point): AnalyticField {
  const motion = theory.rigid[problem.physics.resultants.findIndex(({ key }) => key === component)];
  return (at) => motion(subtract(at, centre));
}

/** A unit motion of a support against its reaction. For convection it is a unit fall of the ambient temperature. */
function unitSupportMotion(
  setup: ScalarProblem,
  { support, component, piece }: ReactionComponent,
): Partial<ScalarLoading> {
  if (!setup.problem.supports.some(({ name }) => name === support))
    return { ambients: new Map([[support, { degree: 0, at: () => -1, piece }]]) };
  const motion = unitMotion(setup, component, piece?.centroid ?? [0, 0]);
  return { prescribed: new Map([[support, { degree: 1, field: (at) => motion(at).map((value) => -value), piece }]]) };
}

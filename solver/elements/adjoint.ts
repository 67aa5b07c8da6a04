// The adjoint loadings of a scalar field. `solver/bounds/adjoint.ts` says what they are.
import type { Adjoint, AdjointLoads, ProbeOfType } from '../bounds/adjoint';
import { patchLoads } from '../fem/patch-loads';
import { ScalarDiscretisation } from './model';
import { NO_SCALAR_LOADING, type ScalarLoading, type ScalarProblem } from './setup';

const ARBITRARY_LEVEL = { reason: 'nothing holds the part, so its level is arbitrary' };

export function scalarAdjointLoads(
  setup: ScalarProblem,
  displacement: ScalarDiscretisation,
): AdjointLoads<ScalarLoading> {
  const { theory, free } = setup;
  const only = (loads: Partial<ScalarLoading>): Adjoint<ScalarLoading> => ({
    loading: { ...NO_SCALAR_LOADING, ...loads },
  });
  return {
    ofReaction(probe) {
      const loading = { ...NO_SCALAR_LOADING, ...unitMovement(setup, probe) };
      return displacement.dirichlet.prescribed(loading).conflict
        ? { reason: 'the support touches another, and their shares have no bounds' }
        : { loading };
    },
    ofPoint({ field }, vertex) {
      // A point load has finite energy only in a theory with corner forces, such as Kirchhoff's.
      if (field.derivative || !theory.cornerForce) return {};
      if (free.length) return ARBITRARY_LEVEL;
      if (vertex === undefined) return { reason: 'the point is a hair away from an edge or another point' };
      return only({ points: [{ vertex, amount: 1 }] });
    },
    ofMean({ name, field, target: { edges, faces } }, measure) {
      if (field.derivative) return {};
      if (free.length) return ARBITRARY_LEVEL;
      const spread = { name, degree: 0, density: () => 1 / measure };
      return only({
        areas: faces.map((face) => ({ ...spread, face })),
        lines: edges.map((edge) => ({ ...spread, edge, trace: 0 })),
      });
    },
    ofPatch(elements) {
      if (free.length) return ARBITRARY_LEVEL;
      const loads = patchLoads(displacement.mesh, elements);
      return only({ areas: loads.map((load) => ({ ...load, density: () => load.intensity })) });
    },
  };
}

/** A unit movement of a support against its reaction. For convection it is a unit fall of the ambient temperature. */
function unitMovement(
  { problem, theory }: ScalarProblem,
  { support, component }: ProbeOfType<'reaction'>,
): Partial<ScalarLoading> {
  if (!problem.supports.some(({ name }) => name === support))
    return { levels: new Map([[support, { degree: 0, at: () => -1 }]]) };
  const jets = theory.rigid[problem.physics.resultants.findIndex(({ key }) => key === component)];
  return { movements: new Map([[support, { degree: 1, jets: (at) => jets(at).map((value) => -value) }]]) };
}

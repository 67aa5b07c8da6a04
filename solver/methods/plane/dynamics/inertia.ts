// The mass matrices of both plane models, and the reactions that follow from them.
import type { Probe } from '../../../../app/problem/problem';
import { dynamicSystemOf, stiffnessTimes, type DynamicSystem } from '../../../algorithms/dynamics/dynamic-system';
import type { Discretisation, RightHandSide } from '../../../fem/discretisation';
import type { Mesh } from '../../../mesh/mesh';
import { DisplacementModel } from '../displacement/model';
import { EquilibriumModel } from '../equilibrium/model';
import { supportMotion } from '../pair/adjoint';
import { massesPerArea } from '../problem/mass';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';

/** The shift, relative to (c / L)² for the slowest wave speed c and the size L of the part. */
const RELATIVE_SHIFT = 1e-5;

/** Rough values of the speeds of the slowest and the fastest waves. */
export function waveSpeeds({ problem, elasticity }: PlaneProblem): { slowest: number; fastest: number } {
  const masses = massesPerArea(problem);
  return {
    slowest: Math.min(...elasticity.map(({ softest }, face) => Math.sqrt(softest / 2 / masses[face]))),
    fastest: Math.max(...elasticity.map(({ stiffest }, face) => Math.sqrt(stiffest / masses[face]))),
  };
}

/**
 * The shift s that makes K + s M non-singular if the supports leave the part free to move, and otherwise 0. It is small
 * compared with the lowest eigenvalues.
 */
export const regularisingShift = (setup: PlaneProblem): number =>
  setup.rigid.free.length ? RELATIVE_SHIFT * (waveSpeeds(setup).slowest / setup.problem.part.size) ** 2 : 0;

/** A plane discretisation together with its mass matrix. */
export interface PlaneDynamicSystem<Model> extends DynamicSystem {
  model: Model;
  rightHandSide(loading: MeshLoading): RightHandSide;
}

function withMass<Model extends Discretisation<MeshLoading>>(model: Model): PlaneDynamicSystem<Model> {
  return { ...dynamicSystemOf(model), model, rightHandSide: (loading) => model.load(loading) };
}

export const equilibriumDynamicSystem = (mesh: Mesh, setup: PlaneProblem): PlaneDynamicSystem<EquilibriumModel> =>
  withMass(new EquilibriumModel(mesh, setup, new Uint8Array(mesh.elementCount).fill(1)));

export const displacementDynamicSystem = (mesh: Mesh, setup: PlaneProblem): PlaneDynamicSystem<DisplacementModel> =>
  withMass(new DisplacementModel(mesh, setup));

/** A reaction is (f − M ü − C u̇) · `ofForces` + u · `ofDisplacements`. */
export interface ReactionWeights {
  ofForces: Float64Array;
  /** The contribution of the support's springs, minus K times `ofForces`. */
  ofDisplacements: Float64Array;
}

/** The reaction is found by virtual work, as the work of all forces on a unit movement of the support. */
export function reactionWeights(
  system: PlaneDynamicSystem<{ mesh: Mesh }>,
  setup: PlaneProblem,
  probe: Extract<Probe, { type: 'reaction' }>,
): ReactionWeights {
  const { forces, prescribed } = system.rightHandSide(
    new MeshLoading(system.model.mesh, setup, supportMotion(setup, probe)),
  );
  const elastic = stiffnessTimes(system, prescribed);
  return {
    ofForces: prescribed,
    ofDisplacements: forces.map((force, dof) => force - elastic[dof]),
  };
}

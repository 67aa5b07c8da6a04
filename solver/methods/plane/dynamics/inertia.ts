// The mass matrices of both plane models, and the inertia forces and reactions that follow from them.
import { dot, scale, type Point } from '../../../../app/geometry/vector';
import type { Probe } from '../../../../app/problem/problem';
import { dynamicSystemOf, stiffnessTimes, type DynamicSystem } from '../../../algorithms/dynamics/dynamic-system';
import type { Inertia } from '../../../contracts/modal';
import type { Discretisation, RightHandSide } from '../../../fem/discretisation';
import { areaRule } from '../../../fem/quadrature';
import { linearCombination } from '../../../linalg/vectors';
import { mappingsOf } from '../../../mesh/element-mapping';
import type { Mesh } from '../../../mesh/mesh';
import { DisplacementModel } from '../displacement/model';
import { EquilibriumModel } from '../equilibrium/model';
import { supportMotion } from '../pair/adjoint';
import { barMasses, massesPerArea } from '../problem/mass';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { displacementOnSide } from '../problem/side-basis';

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

/**
 * Multiplies a field of the displacement model by the mass, and returns the result as forces on the equilibrium model.
 * The equilibrium elements carry only the low-order part of these forces. `unseen` limits, for each element, twice
 * the energy of stresses that carry the rest of its own inertia.
 */
export function inertiaOn(
  model: EquilibriumModel,
  setup: PlaneProblem,
  source: DisplacementModel,
  values: Float64Array,
): Inertia {
  const unseen = new Float64Array(model.mesh.elementCount);
  const { mesh, basis } = model;
  const masses = massesPerArea(setup.problem);
  const forces = new Float64Array(model.constraints.dofCount);
  mappingsOf(mesh).forEach((mapping, element) => {
    const rule = areaRule(mapping, setup.degree + 1);
    const moved = source.elements.displacements(element, values, rule);
    unseen[element] =
      model.addInertia(element, rule, linearCombination([moved], [masses[mesh.faces[element]]]), forces) ** 2;
  });
  for (const {
    side,
    samples,
    stiffness: [mass],
  } of barMasses(mesh, setup)) {
    const dofs = basis.dofs(side);
    for (const sample of samples) {
      const weight: Point = scale(
        displacementOnSide(source.basis, values, side, sample),
        mass * sample.weight * sample.speed,
      );
      basis.shapeFunctions(sample).forEach((value, i) => (forces[dofs[i]] += dot(value, weight)));
    }
  }
  return { forces, unseen };
}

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

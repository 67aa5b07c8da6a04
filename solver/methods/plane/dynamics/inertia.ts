// Both plane models with their mass.
import { dot, scale, type Point } from '../../../../app/geometry/vector';
import type { Probe } from '../../../../app/model/problem';
import { dynamicSystemOf, stiffnessTimes, type DynamicSystem } from '../../../algorithms/dynamic-system';
import type { Discretisation, RightHandSide } from '../../../fem/discretisation';
import { areaRule } from '../../../fem/quadrature';
import { mappingsOf } from '../../../mesh/element-mapping';
import type { Mesh } from '../../../mesh/mesh';
import { DisplacementModel } from '../displacement/model';
import { EquilibriumModel } from '../equilibrium/model';
import { supportMotion } from '../pair/adjoint';
import { barMasses, sheetMasses } from '../problem/mass';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { displacementOnSide } from '../problem/side-basis';

/** The speeds of the slowest and the fastest waves, roughly. */
export function waveSpeeds({ problem, elasticity }: PlaneProblem): [number, number] {
  const masses = sheetMasses(problem);
  return [
    Math.min(...elasticity.map(({ softest }, face) => Math.sqrt(softest / 2 / masses[face]))),
    Math.max(...elasticity.map(({ stiffest }, face) => Math.sqrt(stiffest / masses[face]))),
  ];
}

/** A multiple of M that is small beside the lowest modes, and makes K regular where the supports do not. */
export const slightShift = (setup: PlaneProblem): number =>
  setup.rigid.free.length ? 1e-5 * (waveSpeeds(setup)[0] / setup.problem.part.size) ** 2 : 0;

/** A plane discretisation together with its mass matrix. */
export interface PlaneOscillator<Model> extends DynamicSystem {
  model: Model;
  excitation(loading: MeshLoading): RightHandSide;
}

function withMass<Model extends Discretisation<MeshLoading>>(model: Model): PlaneOscillator<Model> {
  return { ...dynamicSystemOf(model), model, excitation: (loading) => model.load(loading) };
}

export const equilibriumOscillator = (mesh: Mesh, setup: PlaneProblem): PlaneOscillator<EquilibriumModel> =>
  withMass(new EquilibriumModel(mesh, setup, new Uint8Array(mesh.elementCount).fill(1), { hasInertia: true }));

export const displacementOscillator = (mesh: Mesh, setup: PlaneProblem): PlaneOscillator<DisplacementModel> =>
  withMass(new DisplacementModel(mesh, setup, true));

/**
 * The mass times a field of the displacement model, as forces on the equilibrium model; and for each element about twice
 * the energy of the part of those that it cannot see, which acts like a wave of number 2 (p + 1) / h.
 */
export function inertiaOn(
  model: EquilibriumModel,
  setup: PlaneProblem,
  source: DisplacementModel,
  values: Float64Array,
): { forces: Float64Array; unseen: Float64Array } {
  const unseen = new Float64Array(model.mesh.elementCount);
  const { mesh, basis } = model;
  const masses = sheetMasses(setup.problem);
  const forces = new Float64Array(model.constraints.dofCount);
  mappingsOf(mesh).forEach((mapping, element) => {
    const rule = areaRule(mapping, setup.degree + 1);
    const weights = source.elements
      .displacements(element, values, rule)
      .map((value) => masses[mesh.faces[element]] * value);
    model.addBodyForces(element, rule, weights, forces);
    const compliance =
      (mesh.diameter(element) / (2 * setup.degree + 2)) ** 2 / setup.elasticity[mesh.faces[element]].softest;
    unseen[element] = compliance * model.inertialElement(element).remainder(rule, weights);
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
  /** What its springs add, less K times `ofForces`. */
  ofDisplacements: Float64Array;
}

/** From the work of all forces on a unit movement of the support. */
export function reactionWeights(
  oscillator: PlaneOscillator<{ mesh: Mesh }>,
  setup: PlaneProblem,
  probe: Extract<Probe, { type: 'reaction' }>,
): ReactionWeights {
  const { forces, prescribed } = oscillator.excitation(
    new MeshLoading(oscillator.model.mesh, setup, supportMotion(setup, probe)),
  );
  const elastic = stiffnessTimes(oscillator, prescribed);
  return {
    ofForces: prescribed,
    ofDisplacements: forces.map((force, dof) => force - elastic[dof]),
  };
}

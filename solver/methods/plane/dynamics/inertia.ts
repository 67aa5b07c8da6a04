// Both plane models with their mass.
import { errorAt } from '../../../../app/errors';
import { dot, scale, type Point } from '../../../../app/geometry/vector';
import type { Probe, Problem, Section } from '../../../../app/model/problem';
import { stiffnessTimes, type RightHandSide, type Oscillator } from '../../../fem/discretisation';
import { stored } from '../../../linalg/blocks';
import type { BlockGroup } from '../../../linalg/system';
import { areaRule } from '../../../fem/quadrature';
import type { Mesh } from '../../../mesh/mesh';
import { mappingsOf } from '../../../mesh/element-mapping';
import { dissectionOf } from '../../../mesh/topology';
import { supportMotion } from '../pair/adjoint';
import { barsOn } from '../problem/bars';
import { DisplacementModel } from '../displacement/model';
import { EquilibriumModel } from '../equilibrium/model';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { displacementOnSide, type SideBasis } from '../problem/side-basis';
import { SpringBlocks, type SprungSide } from '../problem/springs';

export function densityOf({ material, materialName }: Pick<Section, 'material' | 'materialName'>): number {
  if (material.density) return material.density;
  throw errorAt(['materials', materialName], 'this analysis needs the mass; give "density", greater than zero.');
}

/** For each face, its mass per area. */
export const sheetMasses = ({ sections }: Problem): number[] =>
  sections.map((section) => section.thickness * densityOf(section));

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

/** A bar's mass lies on its side as an equal spring in both directions would. */
const barMasses = (mesh: Mesh, setup: PlaneProblem): SprungSide[] =>
  barsOn(mesh, setup).map(({ stiffener, side, samples }) => ({
    side,
    samples,
    stiffness: scale([1, 1], stiffener.area * densityOf(stiffener)),
  }));

function massOf(
  mesh: Mesh,
  setup: PlaneProblem,
  basis: SideBasis,
  sheet: Pick<BlockGroup, 'dofs' | 'matrix'>,
): BlockGroup[] {
  return [
    stored({ count: mesh.elementCount, host: (element) => element, ...sheet }),
    stored(new SpringBlocks(mesh, barMasses(mesh, setup), basis)),
  ];
}

export function equilibriumMass(model: EquilibriumModel, setup: PlaneProblem): BlockGroup[] {
  const masses = sheetMasses(setup.problem);
  return massOf(model.mesh, setup, model.basis, {
    dofs: (element) => model.dofsOf(element).subarray(6 * (setup.degree + 1)),
    matrix: (element) => model.inertialElement(element).mass(masses[model.mesh.faces[element]]),
  });
}

export interface PlaneOscillator<Model> extends Oscillator {
  model: Model;
  excitation(loading: MeshLoading): RightHandSide;
}

export function equilibriumOscillator(mesh: Mesh, setup: PlaneProblem): PlaneOscillator<EquilibriumModel> {
  const model = new EquilibriumModel(mesh, setup, new Uint8Array(mesh.elementCount).fill(1), { isInertial: true });
  return {
    model,
    stiffness: model.groups,
    mass: equilibriumMass(model, setup),
    constraints: model.constraints,
    dissection: dissectionOf(mesh),
    excitation(loading) {
      const { sides: forces, elements } = model.heldForces(loading);
      elements.forEach((held, element) => held && model.dofsOf(element).forEach((dof, i) => (forces[dof] -= held[i])));
      return { forces, prescribed: model.prescribed(loading.loading) };
    },
  };
}

export function displacementOscillator(mesh: Mesh, setup: PlaneProblem): PlaneOscillator<DisplacementModel> {
  const model = new DisplacementModel(mesh, setup, true);
  const masses = sheetMasses(setup.problem);
  const mass = massOf(mesh, setup, model.basis, {
    dofs: (element) => model.elements.dofsOf(element),
    matrix: (element) => model.elements.mass(element, masses[mesh.faces[element]]),
  });
  return {
    model,
    stiffness: model.groups,
    mass,
    constraints: model.constraints,
    dissection: dissectionOf(mesh),
    excitation(loading) {
      const { applied, swelling } = model.loads(loading);
      const forces = applied.map((force, dof) => force + swelling[dof]);
      model.bars.subtractInternalForces(new Float64Array(forces.length), loading, forces);
      return { forces, prescribed: model.prescribed(loading.loading) };
    },
  };
}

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

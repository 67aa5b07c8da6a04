// Solves the equilibrium model for one static loading.
import { requirePositiveDefinite } from '../../../algorithms/linear-solver';
import { largestMagnitude } from '../../../linalg/vectors';
import type { MeshLoading } from '../problem/mesh-loading';
import type { EquilibriumModel } from './model';
import type { EquilibriumSolution } from './state';
import { stressSpace } from './stress-space';

/**
 * A force above this fraction of the largest one is more than rounding error, and so its side is out of equilibrium.
 */
const EQUILIBRIUM_TOLERANCE = 1e-9;

/**
 * Solves by iterative refinement. Each correction is added directly to the stress amplitudes, so the stresses are in
 * equilibrium up to rounding error, however large the displacements are.
 */
export function solveEquilibrium(model: EquilibriumModel, loading: MeshLoading): EquilibriumSolution {
  const { elements, system, fieldLength } = model;
  const { dofCount } = system.constraints;
  // Reading the factor makes the factorisation run, which also gives each element the factors that its loads need.
  void system.factor;
  // Unsplit triangles have spurious modes, so their matrix is singular even in exact arithmetic.
  if (!model.hasUnsplit) requirePositiveDefinite(system);
  const width = stressSpace(model.degree, model.isSplit.includes(1)).count;
  const amplitudes = new Float64Array(width * elements.length);
  const stresses = new Float64Array(fieldLength * elements.length);
  const remainders = new Float64Array(elements.length);
  const applied = model.sideLoads(loading);
  elements.forEach((_, index) => {
    const bodyForce = model.fixedEndStresses(
      index,
      loading,
      stresses.subarray(index * fieldLength),
      amplitudes.subarray(index * width),
    );
    if (!bodyForce) return;
    model.dofsOf(index).forEach((dof, i) => (applied[dof] -= bodyForce.forces[i]));
    remainders[index] = bodyForce.remainder;
  });
  const barForces = model.bars.fixedEndAmplitudes(loading);

  let isAtRest = !largestMagnitude(amplitudes);
  const sides = new Float64Array(dofCount);
  const local = new Float64Array(3 * model.perSide);
  let largestForce = largestMagnitude(applied);
  const { residual, left } = system.solveRefined(model.prescribed(loading.loading), (correction) => {
    const forces = applied.slice();
    for (let dof = 0; dof < dofCount; dof++) sides[dof] += correction[dof];
    elements.forEach((element, index) => {
      const dofs = model.dofsOf(index);
      for (let i = 0; i < dofs.length; i++) local[i] = correction[dofs[i]];
      if (isAtRest && !largestMagnitude(local)) return;
      element.deform(local, amplitudes, index * width);
      for (let i = 0; i < dofs.length; i++) forces[dofs[i]] -= local[i];
      largestForce = Math.max(largestForce, largestMagnitude(local));
    });
    model.springs.subtractInternalForces(sides, forces);
    model.bars.deform(correction, barForces, forces);
    isAtRest = false;
    return forces;
  });
  elements.forEach((element, index) => element.finish(amplitudes, index * width, stresses, index * fieldLength));

  const unbalanced = model.hasUnsplit
    ? system.reduceForces(residual).subarray(0, model.perSide * model.mesh.sideCount)
    : new Float64Array(0);
  const dofs = [...unbalanced.keys()].filter(
    (dof) => !(Math.abs(unbalanced[dof]) <= EQUILIBRIUM_TOLERANCE * largestForce),
  );
  return {
    barForces,
    largestForce,
    ...model.reactions(residual),
    sides,
    stresses,
    remainders,
    rounding: left,
    unbalancedSides: [...new Set(dofs.map((dof) => Math.floor(dof / model.perSide)))],
  };
}

// The energies of a cracked part along its path. The work of the loads is summed by the trapezoid rule.
import type { PathPoint } from '../../../algorithms/nonlinear/path-model';
import { largestMagnitude } from '../../../linalg/vectors';
import { CrackedField } from './field';
import { dissipatedEnergy, type CohesiveState } from './state';
import type { CrackedStructure, ResidualForces } from './structure';

/** The work and the stored energy both leave out the part that is due to loads inside the triangles. */
export interface CohesivePathPoint extends PathPoint<CohesiveState> {
  field: CrackedField;
  /** For each load set, the work of its loads at a load factor of 1 on the displacements. */
  loadWorks: number[];
  /** For each load set, the work of the reactions on its prescribed displacements at a load factor of 1. */
  reactionWorks: number[];
}

/** The rounding error in an energy, relative to the largest stiffness times the square of the largest displacement. */
const ENERGY_ROUNDING = 1e-13;

export function firstPathPoint(structure: CrackedStructure): CohesivePathPoint {
  const state = { ...structure.prescribedVector(), maxOpenings: new Float64Array(structure.pointCount) };
  const field = new CrackedField(structure, state);
  const zeros = Array.from(state.factors, () => 0);
  return { state, field, work: 0, stored: 0, dissipated: 0, rounding: 0, loadWorks: zeros, reactionWorks: zeros };
}

/** `state` has been committed. Only sums over the whole part are taken from `last`, so it may be on another mesh. */
export function nextPathPoint(
  last: CohesivePathPoint,
  structure: CrackedStructure,
  state: CohesiveState,
  forces: ResidualForces,
): CohesivePathPoint {
  const loadWorks = forces.works;
  const reactionWorks = structure.reactionWorks(forces);
  const work = loadWorks.reduce((sum, loadWork, set) => {
    const before = last.state.factors[set];
    const after = state.factors[set];
    const reaction = last.reactionWorks[set] + reactionWorks[set];
    return sum + ((before + after) * (loadWork - last.loadWorks[set]) + reaction * (after - before)) / 2;
  }, last.work);
  return {
    state,
    field: new CrackedField(structure, state),
    work,
    stored: forces.energy,
    dissipated: dissipatedEnergy(structure.cohesiveElements, state),
    rounding: Math.max(last.rounding, ENERGY_ROUNDING * structure.stiffnessScale * largestMagnitude(state.sides) ** 2),
    loadWorks,
    reactionWorks,
  };
}

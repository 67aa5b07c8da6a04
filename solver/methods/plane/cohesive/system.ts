// The equations of a cracked part, in the form that Newton's method takes. The unknowns are the displacements of the
// sides and the augmented tractions of the cohesive points.
import type { NonlinearSystem, Residual, Tangent } from '../../../algorithms/nonlinear/system';
import { largestMagnitude } from '../../../linalg/vectors';
import { memoised } from '../../../mesh/mesh';
import { LoosePieces } from './loose-pieces';
import { applyLaws, committed, plusScaled, type CohesiveState, type CohesiveVector, type LawRelaxation } from './state';
import type { CrackedStructure, ResidualForces } from './structure';

export interface CohesiveResidual extends Residual<CohesiveState> {
  forces: ResidualForces;
  /** The residual forces on the sides that the supports do not take. */
  freeForces: Float64Array;
  compliances: Float64Array;
}

/** The rounding error in a force, relative to the largest stiffness times the largest displacement. */
const FORCE_ROUNDING = 1e-14;
/**
 * A piece that has flown far away must not excuse the forces on it as rounding. So the allowance for rounding is at
 * most this fraction of the forces, plus this multiple of the rounding that the prescribed displacements cause.
 */
const MAX_ROUNDING_OF_FORCES = 1e-5;
const MAX_ROUNDING_OF_PRESCRIBED = 10;

/** For each load set, the prescribed displacements of a unit load factor, and the residual forces that go with them. */
const unitIncrementsOf = memoised((structure: CrackedStructure) =>
  structure.loadSets.units.map((factors) => {
    const increment = structure.prescribedVector(factors);
    return { increment, forces: structure.residualForces(increment) };
  }),
);

export class CohesiveSystem implements NonlinearSystem<CohesiveVector, CohesiveState, CohesiveResidual> {
  readonly plusScaled = plusScaled;

  constructor(
    readonly structure: CrackedStructure,
    private readonly relaxation?: LawRelaxation,
  ) {}

  residual(trial: CohesiveState): CohesiveResidual {
    const { structure } = this;
    const state = { ...trial, jumps: new Float64Array(trial.jumps.length) };
    const compliances = applyLaws(structure.cohesiveElements, state, this.relaxation);
    const forces = structure.residualForces(state);
    const freeForces = structure.system.reduceForces(forces.sides);
    return {
      state,
      norm: Math.max(largestMagnitude(freeForces), largestMagnitude(forces.points)),
      largestForce: forces.largestForce,
      activeCount: state.jumps.reduce((count, jump) => count + Number(jump !== 0), 0),
      forces,
      freeForces,
      compliances,
    };
  }

  tangent({ compliances, forces }: CohesiveResidual): Tangent<CohesiveVector, CohesiveState> {
    const { structure } = this;
    structure.linearise(compliances);
    const { factor } = structure.system;
    return {
      negativePivots: factor.negativePivots,
      mechanismCount: factor.mechanisms.length,
      correction: () => structure.solveTangent(forces),
      loadResponse(loadSet) {
        const unit = unitIncrementsOf(structure)[loadSet];
        return plusScaled(unit.increment, 1, structure.solveTangent(unit.forces));
      },
      mechanisms: (loadSet) => new LoosePieces(structure, forces, unitIncrementsOf(structure)[loadSet].forces),
    };
  }

  commit(converged: CohesiveState): CohesiveState {
    return committed(this.structure.cohesiveElements, converged);
  }

  roundingError(state: CohesiveState, forceScale: number): number {
    const { structure } = this;
    const roundingOf = ({ sides }: CohesiveVector): number =>
      FORCE_ROUNDING * structure.stiffnessScale * largestMagnitude(sides);
    const ofPrescribed = roundingOf(structure.prescribedVector(state.factors));
    return Math.min(roundingOf(state), MAX_ROUNDING_OF_FORCES * forceScale + MAX_ROUNDING_OF_PRESCRIBED * ofPrescribed);
  }
}

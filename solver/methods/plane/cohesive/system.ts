// The equations of a cracked part, with the interface that Newton's method needs. The unknowns are the displacements of
// the sides and the augmented tractions of the cohesive points.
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
 * A loose piece can have very large displacements, but its residual forces must not be accepted as rounding error. So
 * the allowance for rounding error is at most FORCE_SCALE_FRACTION times the force scale, plus
 * PRESCRIBED_ROUNDING_FACTOR times the rounding error that the prescribed displacements cause.
 */
const FORCE_SCALE_FRACTION = 1e-5;
const PRESCRIBED_ROUNDING_FACTOR = 10;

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
    const prescribedRounding = roundingOf(structure.prescribedVector(state.factors));
    return Math.min(
      roundingOf(state),
      FORCE_SCALE_FRACTION * forceScale + PRESCRIBED_ROUNDING_FACTOR * prescribedRounding,
    );
  }
}

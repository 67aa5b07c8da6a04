// The gap between an equilibrium stress σ_h and a conforming displacement u_h (Prager and Synge 1947):
//   ‖u − u_h‖² + ‖σ − σ_h‖² = ∫ (σ_h − Dε_h)·C (σ_h − Dε_h) = gap².
// It is integrated from the two stress fields, because a difference of two energies would be lost to rounding.
// Where the fields are not exactly admissible, corrections τ and d make them so (`solver/corrections/`). Their norms
// are added to the gap element by element.
// All norms are energy norms, whose square is twice an energy.
import { illConditioned } from '../linalg/memory';
import { euclideanNorm, sumOf } from '../linalg/vectors';
import type { EnergyProducts } from './energy-products';

/** All that the bounds need to know about one pair of solutions. */
export interface Gap {
  /** Each element's part of G², where G is an upper bound on the error of either solution. */
  squares: Float64Array;
  /** For each element, the distance between the two solutions, and that distance plus the norm of τ. */
  gaps: Float64Array;
  correctedGaps: Float64Array;
  /** The norm of the forces that rounding leaves unbalanced. */
  unbalanced: number;
  /** The norm of d, which corrects the error of u_h in the Dirichlet conditions, and the work of the reactions on d. */
  missed: number;
  missedWork: number;
  /** Present if the initial strains are not known exactly. */
  strainError?: InitialStrainError;
  /** Why the norms of the corrections are only estimates. */
  caveat?: string;
  /** U_h, of the displacement solution. */
  strainEnergy: number;
  /** V_h, of the equilibrium solution. */
  stressEnergy: number;
  /** The energy that the initial strains would store if the part could not move at all. */
  restrainedEnergy: number;
  /** Energy that is known without solving, and is in neither U_h nor V_h. */
  knownEnergy: number;
  /** L(u_h), the work of the loads on the displacement solution. */
  loadWork: number;
  /** The energy of the rounding errors in the displacements. */
  noise: number;
  /** The relative rounding error in an energy. */
  rounding: number;
  /** The share of its width by which a bracket is widened for the errors of quadrature. */
  quadrature: number;
}

/** The estimates of rounding error, which depend on how the elements compute. */
export interface Rounding extends Pick<Gap, 'noise' | 'quadrature'> {
  /** The squared norm of the forces that the linear solver leaves unbalanced in the equilibrium model. */
  unbalanced: number;
  /** The same for the displacement model. It is no part of the bounds, which hold for any displacements. */
  unresolved: number;
  /** The relative error in an energy, if the loads were balanced exactly. */
  relative: number;
  /** The fraction of the loads on an unsupported part that is not balanced. */
  imbalance: number;
}

export interface EquilibriumResiduals {
  /** For each element, the norm of stresses τ that carry what the equilibrium stresses leave unbalanced. */
  norms: Float64Array;
  /** The name of a load whose integrals are not certain to be accurate. */
  unenclosedLoad?: string;
}

export interface DisplacementResiduals {
  /** For each element, the norm of displacements d that make u_h continuous and meet the Dirichlet conditions. */
  norms: Float64Array;
  /** Why they may fail to do so. */
  caveat?: string;
}

/**
 * Limits on the energy norm that the error of the initial strains would have in a fully restrained part. The exact
 * stresses change by no more than that.
 */
export interface InitialStrainError {
  /** For each element, the part that a finer mesh would lower. */
  norms: Float64Array;
  /** The part that does not depend on the mesh. */
  given: number;
  /** Why these are only estimates. */
  caveat?: string;
}

/** How a method measures a `Pair`: its equilibrium and its displacement solution for one loading. */
export interface PairMeasures<Pair> {
  energyProducts(first: Pair, second: Pair): EnergyProducts;
  /** The work of the forces of one pair on the displacement solution of another. */
  work(forces: Pair, displacements: Pair): number;
  equilibriumResiduals(pair: Pair): EquilibriumResiduals;
  displacementResiduals(pair: Pair): DisplacementResiduals;
  /** The work of the reactions of one pair on the error of another in its Dirichlet conditions. */
  missedWork(reactions: Pair, displacements: Pair): number;
  /** Absent if the physics has no initial strains. */
  initialStrainEnergies?(pair: Pair): Pick<Gap, 'restrainedEnergy' | 'knownEnergy'>;
  initialStrainError?(pair: Pair): InitialStrainError | undefined;
  rounding(pair: Pair, restrainedEnergy: number): Rounding;
}

/**
 * A safety factor on the imbalance. If a fraction f of the loads on an unsupported part is out of balance, the relative
 * error of an energy may be several times f.
 */
const IMBALANCE_MARGIN = 20;
/** The norm of the solver's residual is itself computed with the rounded factors, so it is doubled. */
const SOLVER_MARGIN = 2;
/** The energy of the rounding errors is only estimated, so an energy up to this many times as large may be theirs. */
export const NOISE_MARGIN = 100;

export function measureGap<Pair>(measures: PairMeasures<Pair>, pair: Pair): Gap {
  const { compatible, equilibrated, gaps: squaredGaps } = measures.energyProducts(pair, pair);
  const unbalanced = measures.equilibriumResiduals(pair);
  const missed = measures.displacementResiduals(pair);
  const { restrainedEnergy = 0, knownEnergy = 0 } = measures.initialStrainEnergies?.(pair) ?? {};
  const rounding = measures.rounding(pair, restrainedEnergy);
  // Iterative refinement has then failed, and no finer mesh would narrow the brackets.
  if (rounding.unresolved > equilibrated + restrainedEnergy + NOISE_MARGIN * rounding.noise) throw illConditioned();
  const gaps = squaredGaps.map((square) => Math.sqrt(Math.abs(square)));
  const correctedGaps = gaps.map((gap, element) => gap + unbalanced.norms[element]);
  const { unenclosedLoad } = unbalanced;
  const strainError = measures.initialStrainError?.(pair);
  return {
    squares: correctedGaps.map((gap, element) => (gap + missed.norms[element]) ** 2),
    gaps,
    correctedGaps,
    unbalanced: SOLVER_MARGIN * Math.sqrt(rounding.unbalanced),
    missed: euclideanNorm(missed.norms),
    missedWork: measures.missedWork(pair, pair),
    strainError,
    caveat:
      unenclosedLoad === undefined
        ? (missed.caveat ?? strainError?.caveat)
        : `load "${unenclosedLoad}" cannot be enclosed: it has a jump, a kink or a singularity`,
    strainEnergy: compatible / 2,
    stressEnergy: equilibrated / 2,
    restrainedEnergy,
    knownEnergy,
    loadWork: measures.work(pair, pair),
    noise: rounding.noise,
    quadrature: rounding.quadrature,
    rounding: rounding.relative + IMBALANCE_MARGIN * rounding.imbalance,
  };
}

/** G, an upper bound on ‖u − u_h‖. */
export const distanceBound = ({ squares, unbalanced }: Gap): number => Math.sqrt(sumOf(squares)) + unbalanced;

/** The part of the error of the initial strains that a finer mesh would lower. */
export const reducibleStrainError = ({ strainError }: Gap): number =>
  strainError ? euclideanNorm(strainError.norms) : 0;

export const totalStrainError = (gap: Gap): number => reducibleStrainError(gap) + (gap.strainError?.given ?? 0);

/** The sum of the norms of all corrections, and of the error of the initial strains. */
export function residualNorm(gap: Gap): number {
  const norms = gap.correctedGaps.map((corrected, element) => corrected - gap.gaps[element]);
  return euclideanNorm(norms) + gap.unbalanced + gap.missed + totalStrainError(gap);
}

/** Each element's part of G plus the reducible error of the initial strains. They add up to 1, or are all zero. */
export function errorShares(gap: Gap): Float64Array {
  const { squares, strainError } = gap;
  const distance = Math.sqrt(sumOf(squares));
  const ofStrains = reducibleStrainError(gap);
  if (!strainError || !ofStrains) return squares.map((square) => square / (distance ** 2 || 1));
  return squares.map(
    (square, element) =>
      (square / (distance || 1) + strainError.norms[element] ** 2 / ofStrains) / (distance + ofStrains),
  );
}

/**
 * A part that is nearly free to expand may have no stress at all. So the reference norm for its errors is at least this
 * fraction of the norm of the stresses that it would have if it were fully restrained.
 */
const MIN_RESTRAINED_FRACTION = 1e-4;

/** √(U + V), the norm that errors are relative to. */
export function referenceNorm({ strainEnergy, stressEnergy, restrainedEnergy }: Gap): number {
  return Math.sqrt(Math.max(strainEnergy + stressEnergy, MIN_RESTRAINED_FRACTION ** 2 * 2 * restrainedEnergy));
}

/**
 * G / √(U + V), with the reducible error of the initial strains added to G. For a part that only moves rigidly or
 * expands freely this ratio is 0/0, and the error is 0.
 */
export function relativeError(gap: Gap): number {
  const isOnlyRounding = gap.strainEnergy + gap.stressEnergy + distanceBound(gap) ** 2 <= gap.noise;
  return isOnlyRounding
    ? 0
    : (distanceBound(gap) + reducibleStrainError(gap)) / (referenceNorm(gap) || Number.MIN_VALUE);
}

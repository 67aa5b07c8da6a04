// The gap between an equilibrium stress σ_h and a conforming displacement u_h (Prager and Synge 1947):
//   ‖u − u_h‖² + ‖σ − σ_h‖² = ∫ (σ_h − Dε_h)·C (σ_h − Dε_h) = gap².
// It is integrated from the two stress fields, because a difference of two energies would be lost to rounding.
// All norms are energy norms, whose square is twice an energy.
import { sumOf } from '../linalg/vectors';
import type { EnergyProducts } from './energy-products';

/** All that the bounds need to know about one pair of solutions. */
export interface Gap {
  /** Each element's part of the squared distance, residuals included. */
  squares: Float64Array;
  gap: number;
  /** The norm of the loads that the equilibrium stresses leave unbalanced. */
  unbalanced: number;
  /** The norm of the error of u_h in the Dirichlet conditions, and the work of the reactions on that error. */
  missed: number;
  missedWork: number;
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
}

/** The estimates of rounding error, which depend on how the elements compute. */
export interface Rounding extends Pick<Gap, 'noise'> {
  /** The squared norm of the forces that the linear solver leaves unbalanced in the equilibrium model. */
  unbalanced: number;
  /** The relative error in an energy, if the loads were balanced exactly. */
  relative: number;
  /** The fraction of the loads on an unsupported part that is not balanced. */
  imbalance: number;
}

/** How a method measures a `Pair`: its equilibrium and its displacement solution for one loading. */
export interface PairMeasures<Pair> {
  energyProducts(first: Pair, second: Pair): EnergyProducts;
  /** The work of the forces of one pair on the displacement solution of another. */
  work(forces: Pair, displacements: Pair): number;
  /** For each element, the squared norm of the loads that the equilibrium stresses do not balance point by point. */
  equilibriumResiduals(pair: Pair): Float64Array;
  /**
   * For each element, the squared norm of the error of `pair` in its Dirichlet conditions. `work` is the work of the
   * reactions of `other` on this error.
   */
  displacementResiduals(pair: Pair, other: Pair): { residuals: Float64Array; work: number };
  /** Absent if the physics has no initial strains. */
  initialStrainEnergies?(pair: Pair): Pick<Gap, 'restrainedEnergy' | 'knownEnergy'>;
  rounding(pair: Pair, restrainedEnergy: number): Rounding;
}

/**
 * A safety factor on the imbalance. If a fraction f of the loads on an unsupported part is out of balance, the relative
 * error of an energy may be several times f.
 */
const IMBALANCE_MARGIN = 20;
/** The norm of the solver's residual is itself computed with the rounded factors, so it is doubled. */
const SOLVER_MARGIN = 2;

export function measureGap<Pair>(measures: PairMeasures<Pair>, pair: Pair): Gap {
  const { compatible, equilibrated, gaps } = measures.energyProducts(pair, pair);
  const unbalanced = measures.equilibriumResiduals(pair);
  const missed = measures.displacementResiduals(pair, pair);
  const { restrainedEnergy = 0, knownEnergy = 0 } = measures.initialStrainEnergies?.(pair) ?? {};
  const rounding = measures.rounding(pair, restrainedEnergy);
  return {
    squares: gaps.map(
      (gap, element) =>
        (Math.sqrt(Math.abs(gap)) + Math.sqrt(unbalanced[element]) + Math.sqrt(missed.residuals[element])) ** 2,
    ),
    gap: Math.sqrt(Math.abs(sumOf(gaps))),
    unbalanced: Math.sqrt(sumOf(unbalanced)) + SOLVER_MARGIN * Math.sqrt(rounding.unbalanced),
    missed: Math.sqrt(sumOf(missed.residuals)),
    missedWork: missed.work,
    strainEnergy: compatible / 2,
    stressEnergy: equilibrated / 2,
    restrainedEnergy,
    knownEnergy,
    loadWork: measures.work(pair, pair),
    noise: rounding.noise,
    rounding: rounding.relative + IMBALANCE_MARGIN * rounding.imbalance,
  };
}

/** G, an upper bound on ‖u − u_h‖. */
export const distanceBound = ({ gap, unbalanced, missed }: Gap): number => gap + unbalanced + missed;

/**
 * A part that is nearly free to expand may have no stress at all. So the reference norm for its errors is at least this
 * fraction of the norm of the stresses that it would have if it were fully restrained.
 */
const MIN_RESTRAINED_FRACTION = 1e-4;

/** √(U + V), the norm that errors are relative to. */
export function referenceNorm({ strainEnergy, stressEnergy, restrainedEnergy }: Gap): number {
  return Math.sqrt(Math.max(strainEnergy + stressEnergy, MIN_RESTRAINED_FRACTION ** 2 * 2 * restrainedEnergy));
}

/** G / √(U + V). For a part that only moves rigidly or expands freely this ratio is 0/0, and the error is 0. */
export function relativeError(gap: Gap): number {
  const isOnlyRounding = gap.strainEnergy + gap.stressEnergy + distanceBound(gap) ** 2 <= gap.noise;
  return isOnlyRounding ? 0 : distanceBound(gap) / (referenceNorm(gap) || Number.MIN_VALUE);
}

// Bounds on the energy from a pair of solutions (Fraeijs de Veubeke 1964; Debongnie 2003, chapter 9). They are written
// about the displacement solution u_h, with G ≥ ‖u − u_h‖, so that they hold for any u_h, however it was rounded:
//   loads alone:      U = L(u_h) − U_h + ‖u − u_h‖² / 2
//   movements and heat alone:  U = U_h − ‖u − u_h‖² / 2
//   any data:         |√(2U) − √(2U_h)| ≤ G

/** What is measured of a pair. Norms are energy norms, whose square is twice an energy. */
export interface Gap {
  /** Each element's part of the squared distance, residuals included. */
  squares: Float64Array;
  gap: number;
  /** The norm of the loads that the stresses leave unbalanced. */
  unbalanced: number;
  /** The norm of the prescribed displacement that u_h misses, and the work of the reactions on it. */
  missed: number;
  missedWork: number;
  /** U_h and V_h. */
  strainEnergy: number;
  stressEnergy: number;
  /** What the free strains would store if nothing could move. */
  restrainedEnergy: number;
  /** Energy that is known without solving, and is in neither U_h nor V_h. */
  knownEnergy: number;
  /** L(u_h). */
  loadWork: number;
  /** The energy of the rounding in the displacements. */
  noise: number;
  /** The relative rounding in an energy. */
  rounding: number;
}

export type Interval = readonly [number, number];

export const distanceBound = ({ gap, unbalanced, missed }: Gap): number => gap + unbalanced + missed;

/** Stresses below this share of those of full restraint are judged against that, since they may be exactly zero. */
const NEARLY_FREE = 1e-4;

/** √(U + V), the norm that errors are relative to. */
export function referenceNorm({ strainEnergy, stressEnergy, restrainedEnergy }: Gap): number {
  return Math.sqrt(Math.max(strainEnergy + stressEnergy, NEARLY_FREE ** 2 * 2 * restrainedEnergy));
}

/** A part that only moves or swells has no error, though the ratio is 0/0. */
export function relativeError(gap: Gap): number {
  const isStressFree = gap.strainEnergy + gap.stressEnergy + distanceBound(gap) ** 2 <= gap.noise;
  return isStressFree ? 0 : distanceBound(gap) / (referenceNorm(gap) || Number.MIN_VALUE);
}

function widened([lower, upper]: Interval, { rounding, noise }: Gap): Interval {
  const margin = rounding * Math.abs(upper) + 1e-2 * Math.sqrt(noise * Math.abs(upper)) + noise;
  return [Math.max(0, lower - margin), upper + margin];
}

export function underLoads(gap: Gap): Interval {
  const distance = distanceBound(gap);
  const base = gap.loadWork - gap.strainEnergy - gap.missedWork;
  return widened([base - distance * gap.missed, base + distance * (distance / 2 + gap.missed)], gap);
}

export function underMovements(gap: Gap): Interval {
  const distance = distanceBound(gap);
  const base = gap.strainEnergy + gap.missedWork;
  return widened([base - distance * (distance / 2 + gap.missed), base + distance * gap.missed], gap);
}

/** The solutions for the loads alone and for the movements alone are orthogonal in energy, so their energies add. */
export function underBoth(whole: Gap, loads: Gap, movements: Gap): Interval {
  const norm = Math.sqrt(2 * whole.strainEnergy);
  const distance = distanceBound(whole);
  const direct = widened([Math.max(0, norm - distance) ** 2 / 2, (norm + distance) ** 2 / 2], whole);
  const first = underLoads(loads);
  const second = underMovements(movements);
  return [Math.max(direct[0], first[0] + second[0]), Math.min(direct[1], first[1] + second[1])];
}

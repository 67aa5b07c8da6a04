// Bounds on the strain energy U from a pair of solutions (Fraeijs de Veubeke 1964; Debongnie 2003, chapter 9). They are
// written in terms of the displacement solution u_h and a bound G ≥ ‖u − u_h‖, so they hold for any u_h, however large
// its rounding error is:
//   loads alone:                                  U = L(u_h) − U_h + ‖u − u_h‖² / 2
//   prescribed values and initial strains alone:  U = U_h − ‖u − u_h‖² / 2
//   both together:                                |√(2U) − √(2U_h)| ≤ G
import { distanceBound, type Gap } from './gap';

export type Interval = readonly [number, number];

/**
 * Rounding errors in the displacements change an energy by at most twice the product of their norm and the solution's
 * norm. The errors are not correlated with the solution and mostly cancel, so the margin is only this fraction of the
 * product.
 */
const ROUNDING_CORRELATION = 1e-2;

/** Widens a range of energies by the errors of rounding and quadrature. */
function widened([lower, upper]: Interval, { rounding, noise, quadrature }: Gap): Interval {
  const ofNoise = ROUNDING_CORRELATION * Math.sqrt(noise * Math.abs(upper)) + noise;
  const margin = rounding * Math.abs(upper) + ofNoise + quadrature * (upper - lower);
  return [Math.max(0, lower - margin), upper + margin];
}

export function energyUnderLoads(gap: Gap): Interval {
  const distance = distanceBound(gap);
  const base = gap.loadWork - gap.strainEnergy - gap.missedWork;
  return widened([base - distance * gap.missed, base + distance * (distance / 2 + gap.missed)], gap);
}

export function energyUnderMovements(gap: Gap): Interval {
  const distance = distanceBound(gap);
  const base = gap.strainEnergy + gap.missedWork;
  return widened([base - distance * (distance / 2 + gap.missed), base + distance * gap.missed], gap);
}

/** The solutions for the loads alone and for the movements alone are orthogonal in energy, so their energies add. */
export function energyUnderBoth(whole: Gap, loads: Gap, movements: Gap): Interval {
  const norm = Math.sqrt(2 * whole.strainEnergy);
  const distance = distanceBound(whole);
  const direct = widened([Math.max(0, norm - distance) ** 2 / 2, (norm + distance) ** 2 / 2], whole);
  const first = energyUnderLoads(loads);
  const second = energyUnderMovements(movements);
  return [Math.max(direct[0], first[0] + second[0]), Math.min(direct[1], first[1] + second[1])];
}

/** An error in the initial strains changes the norm √(2U) of the exact stresses by at most its own norm. */
export function withStrainError([lower, upper]: Interval, error: number): Interval {
  if (!error) return [lower, upper];
  return [Math.max(0, Math.sqrt(2 * lower) - error) ** 2 / 2, (Math.sqrt(2 * upper) + error) ** 2 / 2];
}

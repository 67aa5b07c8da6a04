// Bounds on the energy from a pair of solutions (Fraeijs de Veubeke 1964; Debongnie 2003, chapter 9). They are written
// about the displacement solution u_h, with G ≥ ‖u − u_h‖, so that they hold for any u_h, however it was rounded:
//   loads alone:      U = L(u_h) − U_h + ‖u − u_h‖² / 2
//   movements and heat alone:  U = U_h − ‖u − u_h‖² / 2
//   any data:         |√(2U) − √(2U_h)| ≤ G
import { distanceBound, type Gap } from './gap';

export type Interval = readonly [number, number];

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

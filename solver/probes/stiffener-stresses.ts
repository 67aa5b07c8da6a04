import type { Quantity } from '../../app/result/summary';
import { Side } from '../mesh/side';
import type { TriangleSolution } from './solution';
import { baseUncertainty, DISCREPANCY_FACTOR, estimate } from './uncertainty';

/**
 * The number of equal intervals at whose ends a bar's force is sampled. The force is a polynomial of low degree, so a
 * small number is enough.
 */
const SAMPLE_INTERVALS = 8;

/** The axial stress of greatest magnitude in each stiffener, by the stiffener's name. */
export function stiffenerStresses({ mesh, bars = [], error }: TriangleSolution): Map<string, Quantity> {
  const stresses = new Map<string, Quantity>();
  for (const { name, area, side, force } of bars) {
    const samples = Array.from({ length: SAMPLE_INTERVALS + 1 }, (_, i) => {
      const s = (2 * i) / SAMPLE_INTERVALS - 1;
      return { s, forces: force(s) };
    });
    const peak = samples.reduce((a, b) => (Math.abs(b.forces[0]) > Math.abs(a.forces[0]) ? b : a));
    const value = peak.forces[0] / area;
    const known = stresses.get(name);
    if (known && Math.abs(value) <= Math.abs(known.value)) continue;
    const discrepancy = Math.max(...samples.map(({ forces }) => Math.abs(forces[0] - forces[1])));
    stresses.set(name, {
      ...estimate(value, (DISCREPANCY_FACTOR * discrepancy) / area + baseUncertainty(error, Math.abs(value))),
      at: new Side(mesh, side).point(peak.s).at,
    });
  }
  return stresses;
}

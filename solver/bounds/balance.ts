// The reactions of the equilibrium model balance the loads exactly, apart from rounding error. Rounding error in a very
// stiff element acts as a spurious support. Iterative refinement cannot detect that, but the load which the spurious
// support carries is missing from the reactions.
import { componentsOfResultant, type Resultant } from '../../app/result/summary';
import { illConditioned } from '../linalg/memory';
import { sumOf } from '../linalg/vectors';

/**
 * The largest accepted relative imbalance. Ordinary rounding error is far smaller, and a result with a larger imbalance
 * is too inaccurate to report.
 */
const MAX_IMBALANCE = 1e-6;

/**
 * Throws if the load that is missing from the reactions is too large compared with `scale`, which has the same units.
 */
export function requireBalance(missingLoad: number, scale: number): void {
  if (missingLoad > MAX_IMBALANCE * scale) throw illConditioned();
}

/** The sum of the reactions and the applied loads, component by component. It should be zero. */
export function forceImbalance(reactions: ReadonlyMap<string, Resultant>, applied: Resultant): number[] {
  const all = [...reactions.values(), applied].map(componentsOfResultant);
  return all[all.length - 1].map((_, component) => sumOf(all.map((each) => each[component])));
}

// The reactions of the equilibrium model balance the loads exactly, apart from rounding. Rounding in a very stiff
// element holds the part like a support that nobody asked for. Iterative refinement cannot notice that, but the load which
// such an element takes is missing from the reactions.
import { componentsOfResultant, type Resultant } from '../../app/result/summary';
import { illConditioned } from '../linalg/memory';
import { sumOf } from '../linalg/vectors';

/** Ordinary rounding stays far below this share, and a result with more is not worth showing. */
const MAX_IMBALANCE = 1e-6;

/** Throws if the load that is missing from the reactions is too large beside a `scale` of the same dimension. */
export function requireBalance(lost: number, scale: number): void {
  if (lost > MAX_IMBALANCE * scale) throw illConditioned();
}

/** The sum of the reactions and the applied loads, component by component. It should be zero. */
export function forceImbalance(reactions: ReadonlyMap<string, Resultant>, applied: Resultant): number[] {
  const all = [...reactions.values(), applied].map(componentsOfResultant);
  return all[all.length - 1].map((_, component) => sumOf(all.map((each) => each[component])));
}

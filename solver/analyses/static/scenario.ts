// The results of one scenario on one mesh.
import type { Summary } from '../../../app/analyses/static/summary';
import { formatPercent } from '../../../app/format';
import type { Bracket, Pass, Quantity } from '../../../app/result/summary';
import type { ProbeResults, Shortfall, Solution } from '../../contracts/static';

export interface ScenarioResults {
  summary: Pick<
    Summary,
    | 'converged'
    | 'error'
    | 'elements'
    | 'unknowns'
    | 'energy'
    | 'probes'
    | 'reactions'
    | 'applied'
    | 'stiffeners'
    | 'tips'
  >;
  pass: Pass;
  /** The result that misses the tolerance by the largest factor. Absent if all meet it. */
  shortfall?: Shortfall;
  conclude: ProbeResults<Solution>['conclude'];
}

/** The summary gives the energy as a range, also for a method that has only an uncertainty. */
function asBracket(energy: Quantity): Bracket {
  const { value, uncertainty = 0, lower = value - uncertainty, upper = value + uncertainty } = energy;
  return { ...energy, lower, upper };
}

/** The tolerance for the error that refinement can lower. The error that comes with the loads takes up to half of it. */
export const allowedError = ({ loadError = 0 }: Solution, tolerance: number): number =>
  tolerance - Math.min(loadError, tolerance / 2);

export function scenarioResults(
  solution: Solution,
  { probes, shortfalls: probeShortfalls, conclude, ...others }: ProbeResults<Solution>,
  elements: number,
  tolerance: number,
): ScenarioResults {
  const { unknowns, applied, loadError = 0 } = solution;
  const error = solution.error + loadError;
  const allowed = allowedError(solution, tolerance);
  const energy = asBracket(solution.energy);
  const errorShortfall = { subject: `the error is ${formatPercent(error)}`, factor: solution.error / allowed };
  const shortfalls = solution.error > allowed ? [errorShortfall, ...probeShortfalls] : probeShortfalls;
  const reactions = Object.fromEntries(solution.reactions);
  return {
    summary: {
      converged: !shortfalls.length && error <= tolerance,
      error,
      elements,
      unknowns,
      energy,
      probes,
      reactions,
      applied,
      ...others,
    },
    pass: { elements, unknowns, error, lower: energy.lower, upper: energy.upper },
    shortfall: shortfalls.toSorted((a, b) => b.factor - a.factor).at(0),
    conclude,
  };
}

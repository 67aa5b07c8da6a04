import type { Assessment } from '../../adaptivity/adaptation';
import type { Solution } from '../../contracts/static';
import { allowedError, type ScenarioResults } from './scenario';

/** Assesses the accuracy of one pass of a static analysis, from the solution and the results of each scenario. */
export function assess(
  solutions: readonly Solution[],
  results: readonly ScenarioResults[],
  tolerance: number,
): Assessment {
  const errors = new Map<string, number>();
  const uncertainties = new Map<string, number>();
  results.forEach(({ summary: { probes }, shortfall }, scenario) => {
    const { error } = solutions[scenario];
    if (error > allowedError(solutions[scenario], tolerance)) errors.set(`${scenario}`, error);
    for (const [name, probe] of Object.entries(probes)) {
      const { value, lower = 0, upper = 0, uncertainty = 0, singular } = probe.regular ?? probe;
      const allowed = tolerance * Math.abs(value);
      if (shortfall && upper - lower > allowed) errors.set(`${scenario} ${name}`, upper - lower);
      if (!singular && 2 * uncertainty > allowed) uncertainties.set(`${scenario} ${name}`, uncertainty);
    }
  });
  const factors = results.map(({ shortfall }) => shortfall?.factor ?? 0);
  const errorRatio = Math.max(...factors);
  return {
    errorRatio,
    errors,
    uncertainties,
    shares: solutions[factors.indexOf(errorRatio)].shares,
    bracket: results[0].summary.energy,
  };
}

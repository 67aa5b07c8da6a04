import type { Solution } from '../../contracts/static';
import type { Assessment } from '../../adaptivity/adaptation';
import type { Reading } from './scenario-results';

/** How good a pass of a static analysis is, from the solution and the reading of each scenario. */
export function assess(solutions: readonly Solution[], readings: readonly Reading[], tolerance: number): Assessment {
  const errors = new Map<string, number>();
  const uncertainties = new Map<string, number>();
  readings.forEach(({ results: { error, probes }, shortfall }, scenario) => {
    if (error > tolerance) errors.set(`${scenario}`, error);
    for (const [name, probe] of Object.entries(probes)) {
      const { value, lower = 0, upper = 0, uncertainty = 0, singular } = probe.regular ?? probe;
      const allowed = tolerance * Math.abs(value);
      if (shortfall && upper - lower > allowed) errors.set(`${scenario} ${name}`, upper - lower);
      if (!singular && 2 * uncertainty > allowed) uncertainties.set(`${scenario} ${name}`, uncertainty);
    }
  });
  const factors = readings.map(({ shortfall }) => shortfall?.factor ?? 0);
  const miss = Math.max(...factors);
  return {
    miss,
    errors,
    uncertainties,
    shares: solutions[factors.indexOf(miss)].shares,
    bracket: readings[0].results.energy,
  };
}

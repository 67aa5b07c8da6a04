import type { Solution } from '../physics';
import type { Assessment } from './adaptation';
import type { Reading } from './watch';

/** How good a pass of a static analysis is, from the solution and the reading of each scenario. */
export function assess(solutions: readonly Solution[], readings: readonly Reading[], tolerance: number): Assessment {
  const errors = new Map<string, number>();
  readings.forEach(({ results: { error, probes }, shortfall }, scenario) => {
    if (!shortfall) return;
    if (error > tolerance) errors.set(`${scenario}`, error);
    for (const [name, { value, lower = 0, upper = 0 }] of Object.entries(probes))
      if (upper - lower > tolerance * Math.abs(value)) errors.set(`${scenario} ${name}`, upper - lower);
  });
  const factors = readings.map(({ shortfall }) => shortfall?.factor ?? 0);
  const miss = Math.max(...factors);
  const { lower, upper } = readings[0].results.energy;
  return { miss, errors, shares: solutions[factors.indexOf(miss)].shares, bracket: [lower, upper] };
}

import type { Problem, Scenario } from '../../app/model/problem';
import { enveloped } from '../../app/model/scenarios';
import type { Quantity, Summary } from '../../app/result/summary';

/** One summary from that of each scenario. */
export function summarise({ scenarios, probes }: Problem, summaries: Summary[]): Summary {
  if (scenarios.length === 1) return summaries[0];
  const named = scenarios.map((scenario, index) => ({ ...scenario, summary: summaries[index] }));
  const ofKind = (wanted: Scenario['kind']): Record<string, Summary> =>
    Object.fromEntries(named.filter(({ kind }) => kind === wanted).map(({ name, summary }) => [name, summary]));
  const envelope = probes.map(({ name }) => {
    const found = enveloped(named).map((scenario) => ({ ...scenario.summary.probes[name], from: scenario.name }));
    return [name, { min: extreme(found, -1), max: extreme(found, 1) }];
  });
  return {
    ...summaries[0],
    converged: summaries.every(({ converged }) => converged),
    cases: ofKind('case'),
    combinations: ofKind('combination'),
    envelope: Object.fromEntries(envelope),
  };
}

/** The greatest or least of some quantities. Its bounds or its uncertainty take in the others, which may be it. */
function extreme<T extends Quantity>(quantities: T[], sign: number): T {
  const rank = ({ value, singular }: Quantity): number => (singular ? sign * value * Infinity : sign * value);
  const best = quantities.reduce((a, b) => (rank(b) > rank(a) ? b : a));
  const pick = sign > 0 ? Math.max : Math.min;
  const doubted = quantities.find(({ guaranteed }) => !guaranteed);
  if (best.lower !== undefined) {
    const [lower, upper] = (['lower', 'upper'] as const).map((bound) =>
      pick(...quantities.map((quantity) => quantity[bound] ?? quantity.value)),
    );
    return { ...best, lower, upper, guaranteed: !doubted, reason: doubted?.reason };
  }
  const reach = Math.max(
    ...quantities.filter(({ singular }) => !singular).map(({ value, uncertainty = 0 }) => sign * value + uncertainty),
  );
  return best.singular ? best : { ...best, uncertainty: reach - sign * best.value };
}

import type { Summary } from '../../../app/analyses/static/summary';
import type { Scenario } from '../../../app/model/resolved';
import { envelopeScenarios } from '../../../app/model/scenarios';
import type { Probe, Problem } from '../../../app/problem/problem';
import { regularOf, type Quantity } from '../../../app/result/summary';

type Enveloped = Quantity & { from: string };

/** Joins the summaries of all scenarios into one, with the envelope of each probe. */
export function summarise({ scenarios, probes }: Problem, summaries: Summary[]): Summary {
  if (scenarios.length === 1) return summaries[0];
  const named = scenarios.map((scenario, index) => ({ ...scenario, summary: summaries[index] }));
  const ofKind = (wanted: Scenario['kind']): Record<string, Summary> =>
    Object.fromEntries(named.filter(({ kind }) => kind === wanted).map(({ name, summary }) => [name, summary]));
  const envelope = probes.map(({ name, type }) => {
    const found = envelopeScenarios(named).map((scenario) => ({
      ...scenario.summary.probes[name],
      from: scenario.name,
    }));
    return [name, { min: extreme(found, -1, type), max: extreme(found, 1, type) }];
  });
  return {
    ...summaries[0],
    converged: summaries.every(({ converged }) => converged),
    cases: ofKind('case'),
    combinations: ofKind('combination'),
    envelope: Object.fromEntries(envelope),
  };
}

/**
 * The greatest of some quantities if `sign` is 1, and the least if it is −1. The result is singular if any of them is
 * unbounded in that direction.
 */
function extreme(quantities: Enveloped[], sign: number, type: Probe['type']): Enveloped {
  // A maximum is unbounded upwards and a minimum downwards, whatever the signs of their values on this mesh.
  const unboundedSignOf = (value: number): number => (type === 'max' ? 1 : type === 'min' ? -1 : Math.sign(value));
  const unbounded = quantities.filter(({ singular, value }) => singular && unboundedSignOf(value) === sign);
  const rest = quantities.filter(({ singular, regular }) => !singular || regular);
  if (!rest.length) return finiteExtreme(quantities, sign);
  const regular = finiteExtreme(
    rest.map(({ from, ...quantity }) => ({ ...regularOf(quantity), from })),
    sign,
  );
  if (!unbounded.length) return quantities.find(({ from, singular }) => singular && from === regular.from) ?? regular;
  const worst = unbounded.reduce((a, b) => (sign * b.value > sign * a.value ? b : a));
  return worst.regular ? { ...worst, regular } : worst;
}

/** Another of the quantities may be the true extreme, so the bounds or the uncertainty of the result cover that too. */
function finiteExtreme(quantities: Enveloped[], sign: number): Enveloped {
  const best = quantities.reduce((a, b) => (sign * b.value > sign * a.value ? b : a));
  const pick = sign > 0 ? Math.max : Math.min;
  const estimated = quantities.find(({ guaranteed }) => !guaranteed);
  if (best.lower !== undefined) {
    const [lower, upper] = (['lower', 'upper'] as const).map((bound) =>
      pick(...quantities.map((quantity) => quantity[bound] ?? quantity.value)),
    );
    return { ...best, lower, upper, guaranteed: !estimated, reason: estimated?.reason };
  }
  const farthest = Math.max(...quantities.map(({ value, uncertainty = 0 }) => sign * value + uncertainty));
  const radii = quantities.flatMap(({ radius }) => radius ?? []);
  return {
    ...best,
    uncertainty: farthest - sign * best.value,
    ...(radii.length > 0 && { radius: Math.max(...radii) }),
  };
}

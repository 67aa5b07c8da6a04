import { errorAt } from '../errors';
import type { Values } from '../expression/values';
import { valueIn } from '../model/base-model';
import type { Scenario } from '../model/resolved';
import { DEFAULT_CASE } from '../model/scenarios';
import { suggest } from '../names';
import { PHYSICS } from '../physics';
import type { Model, SupportEntry } from './schema';

const RESTRAINT_KEYS = [
  ...new Set(Object.values(PHYSICS).flatMap(({ restraints }) => restraints.map(({ key }) => key))),
];

/** Whether a support prescribes a value other than zero, and so acts like a load. */
export function isMoved(entry: SupportEntry): boolean {
  return RESTRAINT_KEYS.some((key) => {
    const value = valueIn(entry, key);
    return value !== undefined && value !== 0 && value !== 'tied';
  });
}

/** The names of the load cases. The list is empty unless the model names a case or has a combination. */
export function caseNames({ loads, supports, combinations }: Model): string[] {
  const named = [...Object.values(loads), ...Object.values(supports).filter(isMoved)].map((entry) => entry.case);
  const usesCases = named.some((name) => name !== undefined) || Object.keys(combinations).length > 0;
  return usesCases ? [...new Set(named.map((name) => name ?? DEFAULT_CASE))] : [];
}

/** The scenario of all loads together, followed by one scenario for each load case. */
export function basicScenarios(model: Model): Scenario[] {
  const cases = caseNames(model);
  return [
    { kind: 'all', name: 'All loads', factors: new Map([DEFAULT_CASE, ...cases].map((name) => [name, 1])) },
    ...cases.map((name): Scenario => ({ kind: 'case', name, factors: new Map([[name, 1]]) })),
  ];
}

export function resolveCombination(model: Model, values: Values, name: string): Scenario {
  const cases = caseNames(model);
  const path = ['combinations', name];
  const factors = Object.entries(model.combinations[name]).map(([loadCase, factor]): [string, number] => {
    if (!cases.includes(loadCase))
      throw errorAt(path, `there is no load case "${loadCase}"; ${suggest(loadCase, cases)}`);
    return [loadCase, values.number(factor, 'number', [...path, loadCase])];
  });
  if (!factors.length) throw errorAt(path, 'the combination is empty; give a factor for at least one load case.');
  return { kind: 'combination', name, factors: new Map(factors) };
}

import { capitalise } from '../errors';
import type { Scenario } from './resolved';

/** The case of the loads and support movements that name none. */
export const DEFAULT_CASE = 'default';

/** The scenarios that an envelope is taken over: the combinations, or failing those the cases. */
export function enveloped<T extends Pick<Scenario, 'kind'>>(scenarios: readonly T[]): T[] {
  const kind = scenarios.some((scenario) => scenario.kind === 'combination') ? 'combination' : 'case';
  return scenarios.filter((scenario) => scenario.kind === kind);
}

/** Names a scenario so that the name outlasts a new solve. */
export const scenarioKey = ({ kind, name }: Scenario): string => (kind === 'all' ? '' : `${kind} ${name}`);

export const describeScenario = ({ kind, name }: Scenario): string =>
  kind === 'all' ? 'All loads together' : `${capitalise(kind)} “${name}”`;

export { caseNames } from '../problem/load-cases'; // SHIM

import { capitalise } from '../errors';
import type { Scenario } from './resolved';

/** The load case of the loads and support movements that name no case. */
export const DEFAULT_CASE = 'default';

/** The scenarios over which an envelope is taken: the combinations if there are any, and otherwise the cases. */
export function envelopeScenarios<T extends Pick<Scenario, 'kind'>>(scenarios: readonly T[]): T[] {
  const kind = scenarios.some((scenario) => scenario.kind === 'combination') ? 'combination' : 'case';
  return scenarios.filter((scenario) => scenario.kind === kind);
}

/** A key that identifies a scenario from one solve to the next. */
export const scenarioKey = ({ kind, name }: Pick<Scenario, 'kind' | 'name'>): string =>
  kind === 'all' ? '' : `${kind} ${name}`;

export const describeScenario = ({ kind, name }: Scenario): string =>
  kind === 'all' ? 'All loads together' : `${capitalise(kind)} “${name}”`;

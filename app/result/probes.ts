import type { Model, ProbeEntry } from '../model/schema';
import { fieldOf, physicsOfProbe } from '../physics/coupling';
import type { Measure } from '../units';

export const INTENSITY_SYMBOLS = { 1: 'KI', 2: 'KII' } as const;

export function describeProbe(model: Model, probe: ProbeEntry): { meaning: string; measure: Measure } {
  switch (probe.type) {
    case 'reaction': {
      const { resultants } = physicsOfProbe(model, probe);
      const { key, measure } = resultants.find((each) => each.key === probe.component) ?? resultants[0];
      return { meaning: resultants.length > 1 ? `reaction ${key}` : resultants[0].heading.toLowerCase(), measure };
    }
    case 'cut':
      return { meaning: `${probe.component} on a cut`, measure: probe.component === 'M' ? 'moment' : 'force' };
    case 'opening':
      return { meaning: 'crack opening', measure: 'length' };
    case 'intensity':
      return { meaning: INTENSITY_SYMBOLS[probe.mode], measure: 'intensity' };
  }
  const field = fieldOf(model, probe.field);
  const symbol = field?.symbol ?? probe.field;
  return {
    meaning: probe.type === 'point' ? `${symbol} at a point` : `${probe.type} ${symbol}`,
    measure: field?.measure ?? 'number',
  };
}

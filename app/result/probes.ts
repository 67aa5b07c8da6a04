import type { Model, ProbeEntry } from '../model/schema';
import { PHYSICS } from '../physics';
import type { Measure } from '../units';

export const INTENSITY_SYMBOLS = { 1: 'KI', 2: 'KII' } as const;

export function describeProbe(model: Model, probe: ProbeEntry): { meaning: string; measure: Measure } {
  switch (probe.type) {
    case 'reaction':
      return { meaning: `reaction ${probe.component}`, measure: probe.component === 'moment' ? 'moment' : 'force' };
    case 'cut':
      return { meaning: `${probe.component} on a cut`, measure: probe.component === 'M' ? 'moment' : 'force' };
    case 'opening':
      return { meaning: 'crack opening', measure: 'length' };
    case 'intensity':
      return { meaning: INTENSITY_SYMBOLS[probe.mode], measure: 'intensity' };
  }
  const field = PHYSICS[model.physics].fields.find(({ name }) => name === probe.field);
  const symbol = field?.symbol ?? probe.field;
  return {
    meaning: probe.type === 'point' ? `${symbol} at a point` : `${probe.type} ${symbol}`,
    measure: field?.measure ?? 'number',
  };
}

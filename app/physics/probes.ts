// What can be said about a probe of any physics.
import { isCommonProbe, type BaseModel, type BaseProbeEntry } from '../model/base-model';
import type { ProbeMeaning } from '../model/physics-module';
import { physicsOf, probeKindOf } from '.';
import { fieldOf, physicsOfProbe } from './coupling';

export function describeProbe(model: BaseModel, probe: BaseProbeEntry): ProbeMeaning {
  if (!isCommonProbe(probe)) return probeKindOf(probe).describe(probe);
  if (probe.type === 'reaction') {
    const { resultants } = physicsOfProbe(model, probe);
    const { key, measure } = resultants.find((each) => each.key === probe.component) ?? resultants[0];
    return { meaning: resultants.length > 1 ? `reaction ${key}` : resultants[0].heading.toLowerCase(), measure };
  }
  const field = fieldOf(model, probe.field);
  const symbol = field?.symbol ?? probe.field;
  return {
    meaning: probe.type === 'point' ? `${symbol} at a point` : `${probe.type} ${symbol}`,
    measure: field?.measure ?? 'number',
  };
}

/** Only a probe that is linear in the solution can control the loads, or be summed over modes. */
export function isLinearProbe(model: BaseModel, probe: BaseProbeEntry): boolean {
  if (!isCommonProbe(probe)) return probeKindOf(probe).isLinear;
  if (probe.type !== 'mean' && probe.type !== 'point') return probe.type === 'reaction';
  return physicsOf(model).fields.some(({ name, linear }) => name === probe.field && linear);
}

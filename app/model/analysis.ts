import { errorAt } from '../errors';
import type { Value, Values } from '../expression/values';
import { own, suggest } from '../names';
import { PHYSICS } from '../physics';
import { describeProbe } from '../result/probes';
import type { Measure } from '../units';
import type { Analysis } from './problem';
import { DEFAULT_TOLERANCE, FINEST_TOLERANCE, MOST_STEPS, type Model, type ProbeEntry } from './schema';

export function resolveTolerance(values: Values, value: Value = DEFAULT_TOLERANCE): number {
  const path = ['analysis', 'tolerance'];
  const tolerance = values.number(value, 'number', path);
  if (tolerance >= FINEST_TOLERANCE && tolerance < 1) return tolerance;
  throw errorAt(
    path,
    `the tolerance is ${tolerance}; give a fraction from ${FINEST_TOLERANCE} to below 1, such as 0.01 for 1 %.`,
  );
}

/** Only a probe that is linear in the solution has a sign and a rate to steer by. */
export function canControl(model: Model, probe: ProbeEntry): boolean {
  if (probe.type !== 'mean' && probe.type !== 'point') return ['opening', 'reaction', 'cut'].includes(probe.type);
  return PHYSICS[model.physics].fields.some(({ name, linear }) => name === probe.field && linear);
}

/** What kind of quantity a fracture analysis is driven to. */
export function controlMeasure(model: Model): Measure {
  const name = model.analysis.type === 'fracture' ? model.analysis.control.probe : undefined;
  const probe = name === undefined ? undefined : own(model.probes, name);
  return probe ? describeProbe(model, probe).measure : 'number';
}

export function resolveAnalysis(model: Model, values: Values): Analysis {
  const { analysis } = model;
  if (analysis.type === 'static') return { type: 'static' };
  const path = ['analysis', 'control'];
  const { probe, to } = analysis.control;
  if (probe !== undefined) {
    const entry = own(model.probes, probe);
    if (!entry)
      throw errorAt([...path, 'probe'], `there is no probe "${probe}"; ${suggest(probe, Object.keys(model.probes))}`);
    if (!canControl(model, entry)) {
      throw errorAt(
        [...path, 'probe'],
        `probe "${probe}" cannot steer the loads; choose an opening, a reaction, a cut, or one component of displacement or stress.`,
      );
    }
  }
  const targets = [to].flat().map((value) => values.number(value, controlMeasure(model), [...path, 'to']));
  if (!targets.some(Boolean)) throw errorAt([...path, 'to'], 'there is nowhere to go; give the value to drive to.');
  if (targets.length * analysis.steps > MOST_STEPS)
    throw errorAt(['analysis', 'steps'], `there would be more than ${MOST_STEPS} steps in all; ask for fewer.`);
  return { type: 'fracture', probe, targets, steps: analysis.steps };
}

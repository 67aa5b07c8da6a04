import * as z from 'zod';
import { errorAt } from '../../errors';
import type { Values } from '../../expression/values';
import type { BaseModel } from '../../model/base-model';
import { nameSchema, optionalValue, valueSchema } from '../../model/keys';
import { own, suggest } from '../../names';
import { describeProbe, isLinearProbe } from '../../physics/probes';
import type { Measure } from '../../units';
import type { ModelWith } from '../shared/description';
import { MAX_STEPS } from '../stepped/traits';
import type { FractureSummary } from './summary';

export const fractureSchema = z.strictObject({
  type: z.literal('fracture'),
  control: z.strictObject({
    probe: nameSchema.optional(),
    to: z.union([valueSchema, z.array(valueSchema)], 'give a value, or a list of values to unload and reload'),
  }),
  steps: z.int().min(1).max(MAX_STEPS),
  tolerance: optionalValue,
});

export interface FractureAnalysis {
  type: 'fracture';
  /** The probe whose value is controlled. If it is absent, the load factor is controlled. */
  probe?: string;
  /** The value of the controlled quantity at the end of each leg. A leg is one phase of loading or unloading. */
  targets: number[];
  /** The number of steps in each leg. */
  steps: number;
}

export interface FractureTypes {
  schema: typeof fractureSchema;
  entry: z.output<typeof fractureSchema>;
  analysis: FractureAnalysis;
  summary: FractureSummary;
}

/** The kind of quantity that is controlled. */
export function controlMeasure(model: BaseModel, name: string | undefined): Measure {
  const probe = name === undefined ? undefined : own(model.probes, name);
  return probe ? describeProbe(model, probe).measure : 'number';
}

export function resolveFracture(model: ModelWith<FractureTypes>, values: Values): FractureAnalysis {
  const { analysis } = model;
  const path = ['analysis', 'control'];
  const { probe, to } = analysis.control;
  if (probe !== undefined) {
    const entry = own(model.probes, probe);
    if (!entry)
      throw errorAt([...path, 'probe'], `there is no probe "${probe}"; ${suggest(probe, Object.keys(model.probes))}`);
    if (!isLinearProbe(model, entry)) {
      throw errorAt(
        [...path, 'probe'],
        `probe "${probe}" cannot steer the loads; choose an opening, a reaction, a cut, or one component of displacement or stress.`,
      );
    }
  }
  const targets = [to].flat().map((value) => values.number(value, controlMeasure(model, probe), [...path, 'to']));
  if (!targets.some(Boolean)) throw errorAt([...path, 'to'], 'there is nowhere to go; give the value to drive to.');
  if (targets.length * analysis.steps > MAX_STEPS)
    throw errorAt(['analysis', 'steps'], `there would be more than ${MAX_STEPS} steps in all; ask for fewer.`);
  return { type: 'fracture', probe, targets, steps: analysis.steps };
}

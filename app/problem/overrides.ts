import { InputError } from '../errors';
import type { Value } from '../expression/values';
import { own, suggest } from '../names';
import type { Model } from './schema';

/** A copy of the model with other values for some of its parameters. */
export function withParameters(model: Model, changes: Iterable<readonly [string, Value]>): Model {
  const entries = [...changes];
  for (const [name] of entries) {
    if (own(model.parameters, name) !== undefined) continue;
    const advice = suggest(name, Object.keys(model.parameters));
    throw new InputError(`The model has no parameter "${name}" to set; ${advice}`, { path: ['parameters'] });
  }
  return { ...model, parameters: Object.fromEntries([...Object.entries(model.parameters), ...entries]) };
}

export function withTolerance(model: Model, tolerance: Value): Model {
  return { ...model, analysis: { ...model.analysis, tolerance } };
}

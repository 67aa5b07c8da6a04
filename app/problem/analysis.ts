import { analysesOf, analysisOf, type Analysis } from '../analyses';
import { errorAt } from '../errors';
import type { Value, Values } from '../expression/values';
import { DEFAULT_TOLERANCE, FINEST_TOLERANCE } from '../model/keys';
import { listNames } from '../names';
import { physicsOf } from '../physics';
import type { Model } from './schema';

export function resolveTolerance(values: Values, value: Value = DEFAULT_TOLERANCE): number {
  const path = ['analysis', 'tolerance'];
  const tolerance = values.number(value, 'number', path);
  if (tolerance >= FINEST_TOLERANCE && tolerance < 1) return tolerance;
  throw errorAt(
    path,
    `the tolerance is ${tolerance}; give a fraction from ${FINEST_TOLERANCE} to below 1, such as 0.01 for 1 %.`,
  );
}

export function resolveAnalysis(model: Model, values: Values): Analysis {
  const physics = physicsOf(model);
  const description = analysisOf(model.analysis);
  if (!description.suits(physics))
    throw errorAt(
      ['analysis', 'type'],
      `${physics.label.toLowerCase()} has no ${model.analysis.type} analysis; use ${listNames(analysesOf(physics), 'or')}.`,
    );
  return description.resolve(model, values);
}

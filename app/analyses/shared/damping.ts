import { errorAt } from '../../errors';
import type { Value, Values } from '../../expression/values';

export function resolveDampingRatio(values: Values, value: Value, path: string[]): number {
  const ratio = values.positive(value, 'number', path);
  if (ratio >= 1) throw errorAt(path, `the damping ratio is ${ratio}; give a fraction below 1, such as 0.02 for 2 %.`);
  return ratio;
}

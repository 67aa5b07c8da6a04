import type { Value } from '../../app/expression/values';
import { formatNumber } from '../../app/format';
import type { LoadEntry } from '../../app/model/base-model';
import { loadKindOf } from '../../app/physics/coupling';
import { useDocument } from './store';

/** The value of a load with its unit, as the model tree and the drawing show it. */
export function loadText({ type, value }: LoadEntry): string {
  const doc = useDocument();
  const measure = loadKindOf(doc.model, type)?.measure ?? 'number';
  const parts: Value[] = [value].flat();
  if (parts.length === 1) return doc.label(parts[0], measure);
  if (parts.every((part) => typeof part === 'number'))
    return `(${parts.map((part) => formatNumber(part, 6)).join(', ')}) ${doc.unit(measure)}`.trim();
  return `(${parts.map((part) => (part === 0 ? 0 : doc.label(part, measure))).join(', ')})`;
}

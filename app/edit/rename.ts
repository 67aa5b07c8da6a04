import { analysisOf } from '../analyses';
import { InputError } from '../errors';
import { NAME_PATTERN, type Syntax } from '../expression/syntax';
import { mapChildren, printExpression, tryParse } from '../expression/text';
import { RESERVED_NAMES, TIME, type Value } from '../expression/values';
import { scenarioKey } from '../model/scenarios';
import type { Model } from '../problem/schema';
import { GEOMETRY, isGeometry, materialUsers, put, replaceInLists, replacePoint, type Collection } from './names';
import { changeValues } from './values';

function renameParameter(model: Model, name: string, next: string): void {
  const parameters = { ...model.parameters };
  const renamed = (syntax: Syntax): Syntax =>
    syntax.kind === 'name' && syntax.name === name ? { ...syntax, name: next } : mapChildren(syntax, renamed);
  const change = (value: Value, _?: unknown, isTimeFunction = false): Value => {
    if (isTimeFunction && name === TIME) return value;
    const syntax =
      typeof value === 'string'
        ? tryParse(value, isTimeFunction ? { ...parameters, [TIME]: 0 } : parameters)
        : undefined;
    if (!syntax) return value;
    const text = printExpression(renamed(syntax));
    if (text === printExpression(syntax)) return value;
    if (isTimeFunction && next === TIME)
      throw new InputError(`A time function uses "${name}", and there "${TIME}" is the time; choose another name.`);
    return text;
  };
  changeValues(model, change);
  for (const [each, value] of Object.entries(parameters)) put(model.parameters, each, change(value));
}

/** Renames an entry and all that refers to it, keeping its place in the file. */
export function rename(model: Model, collection: Collection, name: string, next: string): void {
  if (next === name) return;
  if (!next.trim()) throw new InputError('A name cannot be empty; type one.');
  const isTarget = isGeometry(collection) || collection === 'groups';
  if ((isTarget ? [...GEOMETRY, 'groups' as const] : [collection]).some((each) => Object.hasOwn(model[each], next))) {
    throw new InputError(`The name "${next}" is in use; choose another.`);
  }
  if (collection === 'parameters') {
    if (!NAME_PATTERN.test(next) || RESERVED_NAMES.includes(next)) {
      throw new InputError(
        `"${next}" cannot be a parameter; start with a letter, use letters, digits or _, and avoid x, y and pi.`,
      );
    }
    renameParameter(model, name, next);
  }
  if (collection === 'points') replacePoint(model, name, next);
  else if (isTarget) replaceInLists(model, name, [next]);
  for (const user of materialUsers(model))
    if (collection === 'materials' && user.material === name) user.material = next;
  // A reaction probe names a support or a load. If both have the name, it means the support.
  if (collection === 'supports' || (collection === 'loads' && !Object.hasOwn(model.supports, name)))
    for (const probe of Object.values(model.probes))
      if (probe.type === 'reaction' && probe.support === name) probe.support = next;
  if (collection === 'combinations')
    for (const view of Object.values(model.views))
      if (view.loads === scenarioKey({ kind: 'combination', name }))
        view.loads = scenarioKey({ kind: 'combination', name: next });
  if (collection === 'probes') analysisOf(model.analysis).renameProbe?.(model.analysis, name, next);
  const entries = Object.entries(model[collection]).map(([each, entry]) => [each === name ? next : each, entry]);
  Object.assign(model, { [collection]: Object.fromEntries(entries) });
}

/** What an entry is called after an edit, an undo or a redo. Returns undefined if it has been removed. */
export function nameAfter(before: Model, after: Model, collection: Collection, name: string): string | undefined {
  if (Object.hasOwn(after[collection], name)) return name;
  const onlyIn = (model: Model, other: Model): string[] =>
    Object.keys(model[collection]).filter((each) => !Object.hasOwn(other[collection], each));
  const removed = onlyIn(before, after);
  const added = onlyIn(after, before);
  return removed.length === added.length ? added[removed.indexOf(name)] : undefined;
}

// Adding supports, loads and probes, with the values that one would most likely want.
import type { Value } from '../expression/values';
import { proposedWidth } from '../model/conditions';
import { endsOf } from '../model/drawing';
import { inspectModel } from '../model/resolve';
import { caseNames } from '../model/scenarios';
import type { LoadEntry, Model, ProbeEntry, SupportEntry } from '../model/schema';
import { PHYSICS } from '../physics';
import { loadKindOf } from '../physics/coupling';
import { freshName, put } from './names';

/** A force at a point needs a width, unless a stiffener ends there. One is proposed as soon as it is needed. */
export function proposeWidth(model: Model, entry: { on: string[]; width?: Value }): void {
  if (PHYSICS[model.physics].points !== 'spread') return;
  const stiffened = Object.values(model.stiffeners).flatMap(({ on }) =>
    on.flatMap((name) => (Object.hasOwn(model.curves, name) ? endsOf(model.curves[name]) : [])),
  );
  const bare = entry.on.filter((name) => Object.hasOwn(model.points, name) && !stiffened.includes(name));
  const { part } = inspectModel(model).problem ?? {};
  if (!entry.on.some((name) => Object.hasOwn(model.points, name))) entry.width = undefined;
  else if (bare.length && part) entry.width ??= proposedWidth(part);
}

export function addSupport(model: Model, label: string, entry: Omit<SupportEntry, 'on'>, on: string[]): string {
  const name = freshName(model, 'supports', label, true);
  put(model.supports, name, { on, ...structuredClone(entry) });
  proposeWidth(model, model.supports[name]);
  return name;
}

export function addStiffener(model: Model, on: string[]): string {
  const name = freshName(model, 'stiffeners', 'Stiffener', true);
  put(model.stiffeners, name, { on, area: 0, material: Object.keys(model.materials).at(0) ?? '' });
  return name;
}

export function addCombination(model: Model): string {
  const name = freshName(model, 'combinations', 'Combination', true);
  put(model.combinations, name, {});
  put(model.combinations, name, Object.fromEntries(caseNames(model).map((loadCase) => [loadCase, 1])));
  return name;
}

/** A load starts at zero, since any other value would be ours and not the user's. */
export function zeroLoad(model: Model, type: string): Pick<LoadEntry, 'type' | 'value' | 'coefficient'> {
  const kind = loadKindOf(model, type);
  return { type, value: kind?.components.length === 2 ? [0, 0] : 0, coefficient: kind?.coefficient && 0 };
}
export function addProbe(model: Model, label: string, probe: ProbeEntry): string {
  const name = freshName(model, 'probes', label, true);
  put(model.probes, name, probe);
  return name;
}

/** The first load on curves brings probes of how far those curves move. */
export function addLoad(model: Model, type: string, on: string[]): string {
  const name = freshName(model, 'loads', loadKindOf(model, type)?.label ?? type, true);
  put(model.loads, name, { ...zeroLoad(model, type), on });
  proposeWidth(model, model.loads[name]);
  addDeflectionProbes(model, on);
  return name;
}

export function addDeflectionProbes(model: Model, on: string[]): void {
  const onCurves = on.length > 0 && on.every((name) => Object.hasOwn(model.curves, name));
  if (!onCurves || Object.values(model.probes).some(({ type }) => type === 'mean')) return;
  for (const { label, field } of PHYSICS[model.physics].deflections)
    addProbe(model, label, { type: 'mean', field, on: [...on] });
}

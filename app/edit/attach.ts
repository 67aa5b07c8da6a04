// Adds supports, loads, probes and other entries to a model, with suitable initial values.
import { tidy } from '../expression/text';
import type { Value } from '../expression/values';
import type { LoadEntry } from '../model/base-model';
import { endsOf } from '../model/drawing';
import type { SupportPreset } from '../model/physics-description';
import { PHYSICS } from '../physics';
import { loadKindOf } from '../physics/coupling';
import { proposedWidth } from '../problem/conditions';
import { caseNames } from '../problem/load-cases';
import { inspectModel } from '../problem/resolve';
import type { Model, ProbeEntry } from '../problem/schema';
import { MEASURES, systemUnitSize } from '../units';
import { probeName } from './automatic-names';
import { freshName, put } from './names';

/** A force at a point needs a width, unless a stiffener ends there. Sets a width if one is needed and missing. */
export function proposeWidth(model: Model, entry: { on: string[]; width?: Value }): void {
  if (PHYSICS[model.physics].points !== 'spread') return;
  const stiffened = Object.values(model.stiffeners).flatMap(({ on }) =>
    on.flatMap((name) => (Object.hasOwn(model.curves, name) ? endsOf(model.curves[name]) : [])),
  );
  const unstiffenedPoints = entry.on.filter((name) => Object.hasOwn(model.points, name) && !stiffened.includes(name));
  const { part } = inspectModel(model).problem ?? {};
  if (!entry.on.some((name) => Object.hasOwn(model.points, name))) entry.width = undefined;
  else if (unstiffenedPoints.length && part) entry.width ??= proposedWidth(part);
}

export function addSupport(model: Model, label: string, entry: SupportPreset['entry'], on: string[]): string {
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

/** Standard gravity, in m/s². */
const GRAVITY = 9.80665;
/** The number of significant digits of g. It is enough to keep standard gravity exact in metric units. */
const GRAVITY_DIGITS = 6;

/**
 * The initial values of a load. Gravity starts at g, downwards. Any other load starts at zero, because only the user
 * can know its value. Gravity also starts at zero in a model without units, where g is not known.
 */
export function freshLoad(model: Model, type: string): Pick<LoadEntry, 'type' | 'value' | 'coefficient'> {
  const kind = loadKindOf(model, type);
  const g = model.units === 'none' ? 0 : GRAVITY / systemUnitSize(model.units, MEASURES.acceleration.dimension);
  const [first = 0, second = 0] =
    kind?.down?.map((share) => tidy(Number((share * g).toPrecision(GRAVITY_DIGITS)))) ?? [];
  return { type, value: kind?.components.length === 2 ? [first, second] : first, coefficient: kind?.coefficient && 0 };
}

export function addProbe(model: Model, label: string, probe: ProbeEntry): string {
  const name = freshName(model, 'probes', label, true);
  put(model.probes, name, probe);
  return name;
}

/** Adds a probe with an automatic name, which says what it measures. */
export const addNamedProbe = (model: Model, probe: ProbeEntry): string =>
  addProbe(model, probeName(model, probe) ?? 'Probe', probe);

/**
 * Adds a load. For a load on curves, it also adds probes of their mean displacement or temperature, unless the model
 * has a mean probe.
 */
export function addLoad(model: Model, type: string, on: string[]): string {
  const name = freshName(model, 'loads', loadKindOf(model, type)?.label ?? type, true);
  put(model.loads, name, { ...freshLoad(model, type), on });
  proposeWidth(model, model.loads[name]);
  addEdgeProbes(model, on);
  return name;
}

export function addEdgeProbes(model: Model, on: string[]): void {
  const onCurves = on.length > 0 && on.every((name) => Object.hasOwn(model.curves, name));
  if (!onCurves || Object.values(model.probes).some(({ type }) => type === 'mean')) return;
  for (const field of PHYSICS[model.physics].loadedEdgeFields)
    addNamedProbe(model, { type: 'mean', field, on: [...on] });
}

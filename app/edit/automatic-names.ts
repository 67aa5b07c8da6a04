// An automatic name says what an entry is, so it is updated when the entry is edited. A probe called "Peak stress"
// would mislead after it had been changed to read the least displacement. A name that the user typed is never changed.
import { isCommonProbe, valueIn, type LoadEntry } from '../model/base-model';
import { own } from '../names';
import { PHYSICS, PHYSICS_KEYS, probeKindOf } from '../physics';
import { fieldOf, loadKindOf, physicsOfProbe, physicsOfSupport } from '../physics/coupling';
import type { Model, ProbeEntry, SupportEntry } from '../problem/schema';
import { freshName } from './names';
import { rename } from './rename';

/** A name lists at most this many curves or regions. More are only counted, to keep the name short. */
const MAX_NAMED_PLACES = 2;
const STATISTICS = { mean: 'Mean', max: 'Max', min: 'Min' };

/** The end of a name, such as " on top". It is empty for the whole part, and when no place has been chosen. */
function placeOf({ regions }: Model, on: readonly string[] = []): string {
  const all = Object.keys(regions);
  if (!on.length || (all.length > 0 && all.every((region) => on.includes(region)))) return '';
  const areRegions = on.every((name) => all.includes(name));
  const preposition = areRegions ? 'in' : 'on';
  const noun = areRegions ? 'regions' : 'curves';
  return ` ${preposition} ${on.length > MAX_NAMED_PLACES ? `${on.length} ${noun}` : on.join(' and ')}`;
}

/** The automatic name of a probe. Returns undefined if the model's physics does not know the probe. */
export function probeName(model: Model, probe: ProbeEntry): string | undefined {
  const physics = physicsOfProbe(model, probe);
  if (!isCommonProbe(probe)) return probeKindOf(probe).automaticName(probe);
  if (probe.type === 'reaction') {
    const { resultants, words } = physics;
    const component = resultants.find(({ key }) => key === (probe.component ?? resultants[0].key));
    const what = resultants.length > 1 ? `${words.reaction} ${component?.heading}` : words.reaction;
    return component && (probe.support ? `${what} at ${probe.support}` : what);
  }
  const field = fieldOf(model, probe.field);
  if (!field) return undefined;
  if (probe.type === 'point') return `Probe ${field.symbol}`;
  const place = placeOf(model, probe.on);
  if (probe.type === 'max' && probe.field === physics.firstProbeField && !place) return physics.firstProbe;
  return `${STATISTICS[probe.type]} ${field.symbol}${place}`;
}

/** Whether the name equals `stem`, apart from a number that was appended to make it unique. */
const hasStem = (name: string, stem: string | undefined): boolean =>
  name === stem || name.replace(/ \d+$/, '') === stem;

const loadName = (model: Model, { type }: LoadEntry): string | undefined => loadKindOf(model, type)?.label;

/**
 * The keys that a support restrains. For the key `type` its value is listed, since each type restrains something else.
 */
function restraintsOf(support: object): string[] {
  const keys = Object.keys(PHYSICS_KEYS.support).filter((key) => Reflect.get(support, key) !== undefined);
  return keys.map((key) => (key === 'type' ? String(valueIn(support, key)) : key));
}

/**
 * A new name for a support that is named after a preset, but no longer has all the restraints of that preset. Returns
 * undefined if the name can stay.
 */
function supportName(model: Model, name: string, before: SupportEntry): string | undefined {
  const support = model.supports[name];
  const restraints = restraintsOf(support);
  if (!restraints.length || String(restraints) === String(restraintsOf(before))) return undefined;
  const kind = Object.values(PHYSICS)
    .flatMap(({ supports }) => supports)
    .find(({ label }) => hasStem(name, label));
  if (!kind || restraintsOf(kind.entry).every((each) => restraints.includes(each))) return undefined;
  const { supports: kinds } = physicsOfSupport(model, support);
  return kinds.find(({ entry }) => String(restraintsOf(entry)) === String(restraints))?.label ?? 'Support';
}

/** Returns `next` if the name was made from the stem `old` and the stem has changed, and otherwise undefined. */
const changedStem = (name: string, old: string | undefined, next: string | undefined): string | undefined =>
  hasStem(name, old) && next !== old ? next : undefined;

/** Renames the entries of an edited model whose automatic names no longer fit. */
export function updateAutomaticNames(before: Model, model: Model): void {
  function update<Entry>(
    collection: 'supports' | 'loads' | 'probes',
    entries: Record<string, Entry>,
    stemFor: (name: string, old: Entry) => string | undefined,
  ): void {
    for (const name of Object.keys(model[collection])) {
      const old = own(entries, name);
      const stem = old && stemFor(name, old);
      if (stem && stem !== name) rename(model, collection, name, freshName(model, collection, stem, true));
    }
  }
  update('supports', before.supports, (name, old) => supportName(model, name, old));
  update('loads', before.loads, (name, old) =>
    changedStem(name, loadName(before, old), loadName(model, model.loads[name])),
  );
  // Probes come last, since a reaction is named after its support.
  update('probes', before.probes, (name, old) =>
    changedStem(name, probeName(before, old), probeName(model, model.probes[name])),
  );
}

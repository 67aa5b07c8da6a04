// The names that Bracket gives say what an entry is. They follow the entry as it is edited, since a probe that is still
// called "Peak stress" after it has become a least displacement would mislead. A name that the user typed is left alone.
import { isCommonProbe, valueIn, type LoadEntry } from '../model/base-model';
import { own } from '../names';
import { PHYSICS, PHYSICS_KEYS, probeKindOf } from '../physics';
import { fieldOf, loadKindOf, physicsOfProbe, physicsOfSupport } from '../physics/coupling';
import type { Model, ProbeEntry, SupportEntry } from '../problem/schema';
import { freshName } from './names';
import { rename } from './rename';

const MOST_NAMED = 2;
const STATISTICS = { mean: 'Mean', max: 'Max', min: 'Min' };

/** Such as " on top". Empty for the whole part, and while nothing is chosen. */
function placeOf({ regions }: Model, on: readonly string[] = []): string {
  const all = Object.keys(regions);
  if (!on.length || (all.length > 0 && all.every((region) => on.includes(region)))) return '';
  const [preposition, noun] = on.every((name) => all.includes(name)) ? ['in', 'regions'] : ['on', 'curves'];
  return ` ${preposition} ${on.length > MOST_NAMED ? `${on.length} ${noun}` : on.join(' and ')}`;
}

/** Undefined for a probe that the model's physics does not know. */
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
  if (probe.type === 'max' && probe.field === physics.defaultField && !place) return physics.firstProbe;
  return `${STATISTICS[probe.type]} ${field.symbol}${place}`;
}

/** Whether the name is this stem, with or without the number that made it unique. */
const isFrom = (name: string, stem: string | undefined): boolean => name === stem || name.replace(/ \d+$/, '') === stem;

const loadName = (model: Model, { type }: LoadEntry): string | undefined => loadKindOf(model, type)?.label;

/** The keys by which a support acts. A `type` counts by its value, since each type restrains something else. */
function holdsOf(support: object): string[] {
  const keys = Object.keys(PHYSICS_KEYS.support).filter((key) => Reflect.get(support, key) !== undefined);
  return keys.map((key) => (key === 'type' ? String(valueIn(support, key)) : key));
}

/** A support loses the name of its kind once it no longer holds all that the kind does. */
function supportName(model: Model, name: string, before: SupportEntry): string | undefined {
  const support = model.supports[name];
  const holds = holdsOf(support);
  if (!holds.length || String(holds) === String(holdsOf(before))) return undefined;
  const kind = Object.values(PHYSICS)
    .flatMap(({ supports }) => supports)
    .find(({ label }) => isFrom(name, label));
  if (!kind || holdsOf(kind.entry).every((each) => holds.includes(each))) return undefined;
  const { supports: kinds } = physicsOfSupport(model, support);
  return kinds.find(({ entry }) => String(holdsOf(entry)) === String(holds))?.label ?? 'Support';
}

/** The new stem, if the name came from the old one and the two differ. */
const followed = (name: string, old: string | undefined, next: string | undefined): string | undefined =>
  isFrom(name, old) && next !== old ? next : undefined;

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
    followed(name, loadName(before, old), loadName(model, model.loads[name])),
  );
  // Probes come last, since a reaction is named after its support.
  update('probes', before.probes, (name, old) =>
    followed(name, probeName(before, old), probeName(model, model.probes[name])),
  );
}

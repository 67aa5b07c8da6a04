import { own } from '../names';
import type { Model } from './schema';

/** The points, curves and regions that names stand for. A group cannot hold a group. */
export const membersOf = ({ groups }: Model, names: readonly string[]): string[] =>
  names.flatMap((name) => own(groups, name)?.on ?? [name]);

/** The model with each group's members wherever the group was named. */
export function ungrouped(model: Model): Model {
  if (!Object.keys(model.groups).length) return model;
  const spelt = <Entry extends object>(entries: Record<string, Entry>): Record<string, Entry> =>
    Object.fromEntries(
      Object.entries(entries).map(([name, entry]) => [
        name,
        'on' in entry && Array.isArray(entry.on) ? { ...entry, on: membersOf(model, entry.on) } : entry,
      ]),
    );
  const { supports, loads, probes, interfaces, stiffeners } = model;
  return {
    ...model,
    supports: spelt(supports),
    loads: spelt(loads),
    probes: spelt(probes),
    interfaces: spelt(interfaces),
    stiffeners: spelt(stiffeners),
  };
}

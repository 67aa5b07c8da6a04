import { own } from '../names';
import type { BaseModel } from './base-model';

/** Replaces the name of each group by the names of its members. A group cannot hold another group. */
export const membersOf = ({ groups }: BaseModel, names: readonly string[]): string[] =>
  names.flatMap((name) => own(groups, name)?.on ?? [name]);

/** A copy of the model in which every entry names the members of a group in place of the group. */
export function ungrouped<Given extends BaseModel>(model: Given): Given {
  if (!Object.keys(model.groups).length) return model;
  const expanded = <Entry extends object>(entries: Record<string, Entry>): Record<string, Entry> =>
    Object.fromEntries(
      Object.entries(entries).map(([name, entry]) => [
        name,
        'on' in entry && Array.isArray(entry.on) ? { ...entry, on: membersOf(model, entry.on) } : entry,
      ]),
    );
  const { supports, loads, probes, interfaces, stiffeners } = model;
  return {
    ...model,
    supports: expanded(supports),
    loads: expanded(loads),
    probes: expanded(probes),
    interfaces: expanded(interfaces),
    stiffeners: expanded(stiffeners),
  };
}

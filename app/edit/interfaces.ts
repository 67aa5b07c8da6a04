import { INTERFACE_KINDS, type InterfaceEntry } from '../physics';
import type { Model } from '../problem/schema';
import { freshName, put } from './names';

export function addInterface(model: Model, type: InterfaceEntry['type'], on: string[]): string {
  const name = freshName(model, 'interfaces', INTERFACE_KINDS[type].label, true);
  put(model.interfaces, name, INTERFACE_KINDS[type].create(on));
  return name;
}

/** Adds a curve to the crack that one of its neighbours belongs to. If there is none, it starts a new crack. */
export function markAsCrack(model: Model, curve: string, neighbours: readonly string[]): void {
  const crack = Object.values(model.interfaces).find(
    ({ type, on }) => type === 'crack' && on.some((name) => neighbours.includes(name)),
  );
  if (crack) crack.on.push(curve);
  else addInterface(model, 'crack', [curve]);
}

import type { InterfaceEntry, Model } from '../model/schema';
import { freshName, put } from './names';

export const INTERFACE_KINDS: Record<InterfaceEntry['type'], { label: string; help: string }> = {
  crack: {
    label: 'Crack',
    help: 'A static analysis gives the stress intensity at its tips. In a fracture analysis its faces bear on each other, and it grows if the material can crack.',
  },
  cohesive: {
    label: 'Cohesive',
    help: 'Rigid until its traction reaches the strength; a fracture analysis then lets it soften and part.',
  },
  elastic: {
    label: 'Elastic',
    help: 'Springs between the two faces, as stiffnesses per area: a thin layer of adhesive.',
  },
  contact: { label: 'Contact', help: 'The temperature jumps across it by its resistance times the heat flux.' },
};

/** Its values start at zero, since any others would be ours and not the user's. */
export function newInterface(type: InterfaceEntry['type'], on: string[]): InterfaceEntry {
  if (type === 'crack') return { type, on };
  if (type === 'contact') return { type, on, resistance: 0 };
  return type === 'cohesive' ? { type, on, strength: 0, energy: 0 } : { type, on, stiffness: [0, 0] };
}

export function addInterface(model: Model, type: InterfaceEntry['type'], on: string[]): string {
  const name = freshName(model, 'interfaces', INTERFACE_KINDS[type].label, true);
  put(model.interfaces, name, newInterface(type, on));
  return name;
}

/** A curve that carries on from a crack joins it, and any other starts a new one. */
export function markAsCrack(model: Model, curve: string, neighbours: readonly string[]): void {
  const crack = Object.values(model.interfaces).find(
    ({ type, on }) => type === 'crack' && on.some((name) => neighbours.includes(name)),
  );
  if (crack) crack.on.push(curve);
  else addInterface(model, 'crack', [curve]);
}

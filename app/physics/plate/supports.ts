import * as z from 'zod';
import { errorAt } from '../../errors';
import { constant } from '../../expression/compile';
import { isBoundary } from '../../geometry/part';
import type { BaseSupportEntry } from '../../model/base-model';
import type { ResolutionContext } from '../../model/context';
import type { SupportPreset } from '../../model/physics-description';
import type { Support } from '../../model/resolved';

export const PLATE_SUPPORT_KEYS = { type: z.enum(['simple', 'clamped', 'symmetry']).optional() };

export type PlateSupportEntry = BaseSupportEntry & z.output<z.ZodObject<typeof PLATE_SUPPORT_KEYS>>;

/** What each type of support fixes at zero: the deflection, and the rotations along and across the edge. */
const RESTRAINED = { simple: ['w', 'along'], clamped: ['w', 'along', 'across'], symmetry: ['across'] };

export const plateSupports = (isThick: boolean): SupportPreset[] => [
  {
    label: isThick ? 'Simple' : 'Simple or column',
    entry: { type: 'simple' },
    on: isThick ? ['curve'] : ['curve', 'point'],
  },
  { label: 'Clamped', entry: { type: 'clamped' }, on: ['curve'] },
  { label: 'Symmetry', entry: { type: 'symmetry' }, on: ['curve'] },
];

export function addPlateRestraints(
  { layout }: ResolutionContext,
  { type }: PlateSupportEntry,
  { name, target, restraints }: Support,
): void {
  if (!type) return;
  const path = ['supports', name];
  if (type !== 'simple' && target.vertices.length)
    throw errorAt(
      [...path, 'type'],
      'a single point cannot hold a slope; make it "simple", or put the support on a small circle.',
    );
  if (type === 'symmetry' && !target.edges.every((edge) => isBoundary(layout.part.edges[edge])))
    throw errorAt([...path, 'on'], 'a line of symmetry must be on the boundary; model only one side of it.');
  for (const key of RESTRAINED[type]) restraints.set(key, constant(0));
}

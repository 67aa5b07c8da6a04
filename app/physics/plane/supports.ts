import * as z from 'zod';
import { errorAt } from '../../errors';
import type { Value } from '../../expression/values';
import { joinRemarks } from '../../format';
import type { BaseSupportEntry, EntityKind } from '../../model/base-model';
import type { ResolutionContext } from '../../model/context';
import { optionalValue, valueSchema } from '../../model/keys';
import type { RestraintDescription, SupportPreset } from '../../model/physics-description';
import type { ValuePrinter } from '../../model/physics-module';
import type { Support } from '../../model/resolved';

export const stiffnessesSchema = z.tuple([valueSchema, valueSchema], 'give two stiffnesses, as [normal, tangential]');

export const PLANE_SUPPORT_KEYS = {
  ux: optionalValue,
  uy: optionalValue,
  un: optionalValue,
  spring: stiffnessesSchema.optional(),
};

export type PlaneSupportEntry = BaseSupportEntry & z.output<z.ZodObject<typeof PLANE_SUPPORT_KEYS>>;

export const PLANE_RESTRAINTS: RestraintDescription[] = [
  { key: 'ux', axis: [1, 0], label: 'Along x', measure: 'length', canBeTied: true },
  { key: 'uy', axis: [0, 1], label: 'Along y', measure: 'length', canBeTied: true },
  { key: 'un', label: 'Normal', measure: 'length', canBeTied: true },
];

const on: EntityKind[] = ['curve', 'point'];

export const PLANE_SUPPORTS: SupportPreset[] = [
  { label: 'Fixed', entry: { ux: 0, uy: 0 }, on },
  { label: 'Roller', entry: { un: 0 }, on },
  { label: 'Held in x', entry: { ux: 0 }, on },
  { label: 'Held in y', entry: { uy: 0 }, on },
  { label: 'Spring', entry: { spring: [0, 0] }, on },
];

/** An elastic foundation, which is a Robin boundary condition. */
export function addSpring({ drawing }: ResolutionContext, entry: PlaneSupportEntry, support: Support): void {
  if (!entry.spring) return;
  const path = ['supports', support.name];
  support.spring = drawing.values.pair(entry.spring, 'foundation', [...path, 'spring']);
  if (support.spring.some((stiffness) => stiffness < 0))
    throw errorAt([...path, 'spring'], 'a stiffness is negative; correct its sign.');
  if (support.target.vertices.length) throw errorAt(path, 'a spring on a point has no area to act on; add "width".');
}

export const describeSprings = ([normal, tangential]: readonly Value[], print: ValuePrinter): string =>
  joinRemarks(print('normal stiffness', normal, 'foundation'), print('tangential stiffness', tangential, 'foundation'));

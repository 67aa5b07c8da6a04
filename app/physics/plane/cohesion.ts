// The cohesive law of a material or a joint.
import * as z from 'zod';
import { errorAt } from '../../errors';
import type { Values } from '../../expression/values';
import { joinRemarks } from '../../format';
import { valueSchema } from '../../model/keys';
import type { ValuePrinter } from '../../model/physics-module';
import type { Cohesion, Softening } from '../../model/resolved';

export const SOFTENINGS = ['linear', 'exponential', 'hordijk'] as const satisfies Softening[];
export const SOFTENING_LABELS: Record<Softening, string> = {
  linear: 'Linear',
  exponential: 'Exponential',
  hordijk: 'Hordijk (concrete)',
};

export const cohesionSchema = z.strictObject({
  strength: valueSchema,
  energy: valueSchema,
  softening: z.enum(SOFTENINGS).optional(),
});

export type CohesionEntry = z.output<typeof cohesionSchema>;

/** A material entry, of which only the cohesive law is read. */
export interface CrackingMaterial {
  fracture?: CohesionEntry;
}

export const COHESION_MEASURES = { strength: 'stress', energy: 'toughness' } as const;

/**
 * The limit on the opening w = energy / strength. For 1 / limit < w < limit, w² and w³ neither overflow nor underflow.
 */
const MAX_OPENING = 1e100;

export function resolveCohesion(
  values: Values,
  { strength, energy, softening = 'linear' }: CohesionEntry,
  path: string[],
): Cohesion {
  const cohesion = {
    strength: values.positive(strength, 'stress', [...path, 'strength']),
    energy: values.positive(energy, 'toughness', [...path, 'energy']),
    softening,
  };
  const opening = cohesion.energy / cohesion.strength;
  if (opening > 1 / MAX_OPENING && opening < MAX_OPENING) return cohesion;
  throw errorAt(path, 'the strength and the energy are out of all proportion; check their units.');
}

export const describeCohesion = (
  { strength, energy, softening = 'linear' }: CohesionEntry,
  print: ValuePrinter,
): string =>
  joinRemarks(print('strength', strength, 'stress'), print('energy', energy, 'toughness'), `${softening} softening`);

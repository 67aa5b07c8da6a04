import { errorAt } from '../errors';
import type { Value, Values } from '../expression/values';

export const SOFTENINGS = ['linear', 'exponential', 'hordijk'] as const;
export type Softening = (typeof SOFTENINGS)[number];

export const SOFTENING_LABELS: Record<Softening, string> = {
  linear: 'Linear',
  exponential: 'Exponential',
  hordijk: 'Hordijk (concrete)',
};

/** How a material or a joint comes apart: the traction at which it starts to, and the work per area that it takes. */
export interface Cohesion {
  strength: number;
  energy: number;
  softening: Softening;
}

export function resolveCohesion(
  values: Values,
  { strength, energy, softening = 'linear' }: { strength: Value; energy: Value; softening?: Softening },
  path: string[],
): Cohesion {
  const cohesion = {
    strength: values.positive(strength, 'stress', [...path, 'strength']),
    energy: values.positive(energy, 'toughness', [...path, 'energy']),
    softening,
  };
  const opening = cohesion.energy / cohesion.strength;
  if (opening > 1e-100 && opening < 1e100) return cohesion;
  throw errorAt(path, 'the strength and the energy are out of all proportion; check their units.');
}

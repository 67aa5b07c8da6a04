import type { PhysicsDescription } from './description';
import { planeStrain, planeStress } from './plane';

export const PHYSICS_NAMES = ['plane-stress', 'plane-strain'] as const;
export type PhysicsName = (typeof PHYSICS_NAMES)[number];

export const PHYSICS: Record<PhysicsName, PhysicsDescription> = {
  'plane-stress': planeStress,
  'plane-strain': planeStrain,
};

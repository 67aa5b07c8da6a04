import type { PhysicsDescription } from './description';
import { heat } from './heat';
import { planeStrain, planeStress } from './plane';
import { thickPlate, thinPlate } from './plate';

export const PHYSICS_NAMES = ['plane-stress', 'plane-strain', 'plate-thin', 'plate-thick', 'heat'] as const;
export type PhysicsName = (typeof PHYSICS_NAMES)[number];

export const PHYSICS: Record<PhysicsName, PhysicsDescription> = {
  'plane-stress': planeStress,
  'plane-strain': planeStrain,
  'plate-thin': thinPlate,
  'plate-thick': thickPlate,
  heat,
};

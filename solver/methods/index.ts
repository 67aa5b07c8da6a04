// The registry of methods: which one discretises each physics.
import type { PhysicsName } from '../../app/physics';
import type { Problem } from '../../app/problem/problem';
import type { Method } from '../contracts/method';
import { planeStrain, planeStress } from '../materials/elasticity';
import { heatMethod } from './heat';
import { planeMethod } from './plane';
import { plateMethod } from './plate';

const METHODS: Record<PhysicsName, Method> = {
  'plane-stress': planeMethod(planeStress),
  'plane-strain': planeMethod(planeStrain),
  'plate-thin': plateMethod({ isThick: false }),
  'plate-thick': plateMethod({ isThick: true }),
  heat: heatMethod,
};

export const methodFor = ({ model }: Problem): Method => METHODS[model.physics];

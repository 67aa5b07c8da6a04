import type { Problem } from '../app/model/problem';
import type { PhysicsName } from '../app/physics';
import type { Formulation, Physics } from './physics';
import { planeStrain, planeStress } from './plane/elasticity';
import { PlaneFormulation } from './plane/formulation';
import { setUp, type Setup } from './plane/setup';

const PHYSICS: Record<PhysicsName, Physics> = {
  'plane-stress': (problem) => new PlaneFormulation(problem, planeStress),
  'plane-strain': (problem) => new PlaneFormulation(problem, planeStrain),
};

export function formulate(problem: Problem): Formulation {
  return PHYSICS[problem.model.physics](problem);
}

/** For the analyses that only plane elasticity has. */
export function planeSetup(problem: Problem): Setup {
  return setUp(problem, problem.model.physics === 'plane-strain' ? planeStrain : planeStress);
}

// Which solver serves each physics. What only some analyses need is loaded then, to keep the start quick.
import { assert } from '../app/errors';
import type { Problem, TransientAnalysis } from '../app/model/problem';
import type { PhysicsName } from '../app/physics';
import { DualFormulation } from './dual/formulation';
import type { Evolution } from './dynamics/mover';
import type { Vibration } from './dynamics/vibration';
import { heatSetup } from './heat/theory';
import type { Formulation } from './physics';
import { planeStrain, planeStress, type Law } from './plane/elasticity';
import { PlaneFormulation } from './plane/formulation';
import { setUp, type Setup } from './plane/setup';
import { plateSetup } from './plate/theories';

interface Solver {
  formulate(problem: Problem): Formulation;
  vibration?(problem: Problem): Promise<Vibration>;
  evolution?(problem: Problem, analysis: TransientAnalysis): Promise<Evolution>;
}

const plane = (law: Law): Solver => ({
  formulate: (problem) => new PlaneFormulation(problem, law),
  vibration: async (problem) => (await import('./plane/vibration')).planeVibration(setUp(problem, law)),
  evolution: async (problem, analysis) =>
    (await import('./dynamics/plane-evolution')).planeEvolution(setUp(problem, law), analysis),
});

const plate = (isThick: boolean): Solver => ({
  formulate: (problem) => new DualFormulation(plateSetup(problem, isThick)),
  vibration: async (problem) => (await import('./plate/vibration')).plateVibration(plateSetup(problem, isThick)),
});

const SOLVERS: Record<PhysicsName, Solver> = {
  'plane-stress': plane(planeStress),
  'plane-strain': plane(planeStrain),
  'plate-thin': plate(false),
  'plate-thick': plate(true),
  heat: {
    formulate: (problem) => new DualFormulation(heatSetup(problem)),
    evolution: async (problem, analysis) =>
      (await import('./heat/evolution')).heatEvolution(heatSetup(problem), analysis),
  },
};

export const formulate = (problem: Problem): Formulation => SOLVERS[problem.model.physics].formulate(problem);

export function vibrationOf(problem: Problem): Promise<Vibration> {
  const { vibration } = SOLVERS[problem.model.physics];
  assert(vibration, 'the physics has natural frequencies');
  return vibration(problem);
}

export function evolutionOf(problem: Problem, analysis: TransientAnalysis): Promise<Evolution> {
  const { evolution } = SOLVERS[problem.model.physics];
  assert(evolution, 'the physics has transients');
  return evolution(problem, analysis);
}

/** For cracks and decks, which only plane elasticity has. */
export function planeSetup(problem: Problem): Setup {
  return setUp(problem, problem.model.physics === 'plane-strain' ? planeStrain : planeStress);
}

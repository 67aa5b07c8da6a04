// Which solver serves each physics. What only some analyses need is loaded then, to keep the start quick.
import { assert } from '../../app/errors';
import type { Problem, TransientAnalysis } from '../../app/model/problem';
import type { PhysicsName } from '../../app/physics';
import { DualFormulation } from '../elements/static';
import type { TransientFormulation } from '../contracts/transient';
import type { ModalFormulation } from '../contracts/modal';
import { heatSetup } from './heat/theory';
import type { StaticFormulation } from '../contracts/static';
import { planeStrain, planeStress, type Law } from '../materials/elasticity';
import { PlaneFormulation } from './plane/static';
import { planeProblem, type PlaneProblem } from './plane/problem/setup';
import { plateSetup } from './plate/theories';

interface Solver {
  formulate(problem: Problem): StaticFormulation;
  vibration?(problem: Problem): Promise<ModalFormulation>;
  evolution?(problem: Problem, analysis: TransientAnalysis): Promise<TransientFormulation>;
}

const plane = (law: Law): Solver => ({
  formulate: (problem) => new PlaneFormulation(problem, law),
  vibration: async (problem) => (await import('./plane/modal')).planeVibration(planeProblem(problem, law)),
  evolution: async (problem, analysis) =>
    (await import('./plane/transient')).planeEvolution(planeProblem(problem, law), analysis),
});

const plate = (isThick: boolean): Solver => ({
  formulate: (problem) => new DualFormulation(plateSetup(problem, isThick)),
  vibration: async (problem) => (await import('./plate/modal')).plateVibration(plateSetup(problem, isThick)),
});

const SOLVERS: Record<PhysicsName, Solver> = {
  'plane-stress': plane(planeStress),
  'plane-strain': plane(planeStrain),
  'plate-thin': plate(false),
  'plate-thick': plate(true),
  heat: {
    formulate: (problem) => new DualFormulation(heatSetup(problem)),
    evolution: async (problem, analysis) =>
      (await import('./heat/transient')).heatEvolution(heatSetup(problem), analysis),
  },
};

export const formulate = (problem: Problem): StaticFormulation => SOLVERS[problem.model.physics].formulate(problem);

export function vibrationOf(problem: Problem): Promise<ModalFormulation> {
  const { vibration } = SOLVERS[problem.model.physics];
  assert(vibration, 'the physics has natural frequencies');
  return vibration(problem);
}

export function evolutionOf(problem: Problem, analysis: TransientAnalysis): Promise<TransientFormulation> {
  const { evolution } = SOLVERS[problem.model.physics];
  assert(evolution, 'the physics has transients');
  return evolution(problem, analysis);
}

/** For cracks and decks, which only plane elasticity has. */
export function planeSetup(problem: Problem): PlaneProblem {
  return planeProblem(problem, problem.model.physics === 'plane-strain' ? planeStrain : planeStress);
}

// A part with growing cracks, with the interface that path following needs.
import { NewtonSolver } from '../../../algorithms/nonlinear/newton';
import type { PathModel, Remeshing } from '../../../algorithms/nonlinear/path-model';
import type { ControlEquation, ControlledQuantity } from '../../../algorithms/nonlinear/system';
import { CrackGrowth } from './growth';
import { firstPathPoint, nextPathPoint, type CohesivePathPoint } from './path-point';
import { fractionToOnset, localisedGuess, softeningArcLength, softeningPoints } from './softening-points';
import { solveStep, type CohesiveResult, type CohesiveStep } from './solve-step';
import { plusScaled, type CohesiveState, type CohesiveVector } from './state';
import type { CrackedStructure } from './structure';
import { CohesiveSystem, type CohesiveResidual } from './system';

export class CohesivePathModel implements PathModel<
  CohesiveVector,
  CohesiveState,
  CohesiveResidual,
  CohesivePathPoint
> {
  readonly growth = new CrackGrowth();
  system: CohesiveSystem;

  constructor(structure: CrackedStructure) {
    this.system = new CohesiveSystem(structure);
  }

  /** The structure on the present mesh. */
  get structure(): CrackedStructure {
    return this.system.structure;
  }

  firstPoint(): CohesivePathPoint {
    return firstPathPoint(this.structure);
  }

  nextPoint(last: CohesivePathPoint, committed: CohesiveState, { forces }: CohesiveResidual): CohesivePathPoint {
    return nextPathPoint(last, this.structure, committed, forces);
  }

  isDissipating(state: CohesiveState): boolean {
    return softeningPoints(this.structure.cohesiveElements, state).size > 0;
  }

  arcLength(state: CohesiveState, previous?: CohesiveState): ControlledQuantity<CohesiveVector> {
    return softeningArcLength(this.structure.cohesiveElements, state, previous);
  }

  solve(step: CohesiveStep): CohesiveResult {
    return solveStep(this.structure, step);
  }

  elasticFraction(from: CohesiveState, control: ControlEquation<CohesiveVector>): number {
    const { cohesiveElements } = this.structure;
    if (!cohesiveElements.some(({ softening }) => softening)) return 1;
    const end = new NewtonSolver(this.system).predict(from, control);
    return 'state' in end ? fractionToOnset(cohesiveElements, from, plusScaled(end.state, -1, from)) : 1;
  }

  localisedGuess(state: CohesiveState, previous?: CohesiveState): CohesiveState | undefined {
    return localisedGuess(this.structure.cohesiveElements, state, previous);
  }

  remeshingFor({ field, state }: CohesivePathPoint): Remeshing<CohesiveState> | undefined {
    const plan = this.growth.plan(field, state, this.isDissipating(state));
    if (!plan) return undefined;
    return {
      overshoot: plan.overshoot,
      carryOut: () => {
        const next = this.growth.carryOut(this.structure, plan);
        this.structure.release();
        this.system = new CohesiveSystem(next);
      },
      transfer: (earlier) => this.structure.transfer(earlier),
    };
  }

  onAccepted({ field }: CohesivePathPoint): void {
    this.growth.recordBlockedStresses(field);
  }
}

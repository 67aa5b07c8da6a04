// Both scalar models on one mesh, each factorised once for any number of loadings.
import { InputError } from '../../app/errors';
import type { Point } from '../../app/geometry/vector';
import { listNames } from '../../app/names';
import type { Resultant } from '../../app/result/summary';
import { LinearSolver } from '../algorithms/linear-solver';
import type { DualPair } from '../bounds/dual-pair';
import { both, type Both } from '../fem/both';
import { addScaled, inner } from '../linalg/dense';
import { solveDense } from '../linalg/small';
import type { Mesh } from '../mesh/mesh';
import type { ScalarDiscretisation } from './model';
import { modelsOn } from './models';
import { ScalarPair } from './pair';
import { jetsOfMotion, NO_SCALAR_LOADING, type ScalarLoading, type ScalarProblem } from './setup';

/** The two static solutions for one loading. */
export interface StaticScalarPair {
  solutions: ScalarPair;
  /** The forces of the applied loads on each model, without those of convection. */
  sources: Both<Float64Array>;
  reactions: Map<string, Resultant>;
  applied: Resultant;
  /** The squared energy norm of the forces that rounding leaves out of balance in the equilibrium model. */
  rounding: number;
  /** The share of the loads on a free part that is not balanced. */
  imbalance: number;
}

/** Loads count as balanced when what is left is this share of their sum of magnitudes. */
const BALANCED = 1e-8;

/** Refuses sources that a free motion would not stop. Gives the share of them that is out of balance all the same. */
export function checkBalance(
  { setup }: ScalarDiscretisation,
  motions: readonly Float64Array[],
  forces: Float64Array,
): number {
  const shares = motions.map(
    (motion) => Math.abs(inner(motion, forces)) / (inner(motion.map(Math.abs), forces.map(Math.abs)) || 1),
  );
  const excited = setup.free[shares.findIndex((share) => share > BALANCED)];
  if (!excited) return Math.max(0, ...shares);
  const names = setup.problem.part.faces.filter((_, face) => excited[face].some(Boolean)).map(({ name }) => name);
  throw new InputError(
    setup.theory.unheld.unbalanced.replace('%', () => `${names.length > 1 ? 'regions' : 'region'} ${listNames(names)}`),
    { path: ['supports'] },
  );
}

export class ScalarDiscretisations implements DualPair {
  readonly models: Both<ScalarDiscretisation>;
  readonly equilibrium: LinearSolver<ScalarLoading>;
  readonly displacement: LinearSolver<ScalarLoading>;
  /** For each model, the unknowns of each free motion. */
  private readonly free: Both<Float64Array[]>;
  /** For each model, the forces whose works are its products with each free motion. */
  private readonly weights: Both<Float64Array[]>;

  constructor(
    readonly mesh: Mesh,
    setup: ScalarProblem,
  ) {
    this.models = modelsOn(mesh, setup);
    this.free = both(this.models, (model) => setup.free.map((motion) => model.freeValues(motion)));
    this.models.forEach(({ constraints }, model) => constraints.pin(this.free[model], () => true));
    this.equilibrium = new LinearSolver(this.models[0]);
    this.displacement = new LinearSolver(this.models[1]);
    const spreads = setup.free.map((motion) =>
      motion.map((amounts, face) => ({
        name: '',
        face,
        degree: 1,
        density: (at: Point) => jetsOfMotion(setup, amounts)(at)[0],
      })),
    );
    this.weights = both(this.models, (model) =>
      spreads.map((areas) => model.sourceForces({ ...NO_SCALAR_LOADING, areas })),
    );
  }

  /** Takes the mean of each free motion out of both solutions. */
  private centre(values: Both<Float64Array>): void {
    values.forEach((own, model) => {
      const weights = this.weights[model];
      const gram = Float64Array.from(
        weights.flatMap((weight) => this.free[model].map((motion) => inner(weight, motion))),
      );
      const amounts = weights.length
        ? solveDense(
            gram,
            weights.length,
            Float64Array.from(weights, (weight) => inner(weight, own)),
          )
        : [];
      amounts.forEach((amount, i) => addScaled(own, 0, -amount, this.free[model][i], 0, own.length));
    });
  }

  solve(loading: ScalarLoading): StaticScalarPair {
    const { models } = this;
    const sources = both(models, (model) => model.sourceForces(loading));
    const imbalance = checkBalance(models[1], this.free[1], sources[1]);
    const sides = both(models, (model, index) => model.load(loading, sources[index]));
    const balanced = this.equilibrium.solve(sides[0]);
    const compatible = this.displacement.solve(sides[1]);
    const values = [balanced.values, compatible.values] as const;
    this.centre(values);
    const solutions = new ScalarPair(models, values, loading);
    return {
      solutions,
      sources,
      reactions: solutions.reactionsUnder(sides[0].forces),
      applied: solutions.setup.theory.resultant(solutions.worksOf(sources[0])),
      rounding: balanced.rounding,
      imbalance,
    };
  }
}

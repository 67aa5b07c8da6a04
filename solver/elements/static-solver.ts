// Static solutions of a scalar problem. Each of the two discretisations is factorised once, for any number of loadings.
import type { Point } from '../../app/geometry/vector';
import type { Resultant } from '../../app/result/summary';
import { LinearSolver } from '../algorithms/linear-solver';
import type { DualPair } from '../bounds/dual-pair';
import { both, type Both } from '../fem/both';
import { solveDense } from '../linalg/dense-matrices';
import { addScaled, inner } from '../linalg/vectors';
import type { Mesh } from '../mesh/mesh';
import { modelsOn } from './both-discretisations';
import type { ScalarDiscretisation } from './discretisation';
import { checkLoadBalance, rigidField } from './free-motions';
import { NO_SCALAR_LOADING, type ScalarLoading } from './loading';
import { ScalarPair } from './pair';
import { resultantOfForces, scalarReactions } from './reactions';
import type { ScalarProblem } from './setup';

/** The two static solutions for one loading. */
export interface StaticScalarPair {
  solutions: ScalarPair;
  /** The forces of the applied loads on each model, without those of convection. */
  sources: Both<Float64Array>;
  reactions: Map<string, Resultant>;
  applied: Resultant;
  /** The squared energy norm of the forces that rounding leaves out of balance in each model. */
  rounding: Both<number>;
  /** The fraction of the loads that is not balanced, if the part has a free rigid motion. */
  imbalance: number;
}

export class ScalarDiscretisations implements DualPair {
  readonly models: Both<ScalarDiscretisation>;
  readonly equilibrium: LinearSolver<ScalarLoading>;
  readonly displacement: LinearSolver<ScalarLoading>;
  /** For each model, the degrees of freedom of each free motion. */
  private readonly freeMotions: Both<Float64Array[]>;
  /** For each model and each free motion r, the vector whose product with a solution u is ∫ r u over the part. */
  private readonly motionWeights: Both<Float64Array[]>;

  constructor(
    readonly mesh: Mesh,
    private readonly setup: ScalarProblem,
  ) {
    this.models = modelsOn(mesh, setup);
    this.freeMotions = both(this.models, (model) => model.freeMotionValues());
    // Fixing one degree of freedom for each free motion makes the matrices nonsingular.
    this.models.forEach(({ constraints }, model) => constraints.pin(this.freeMotions[model], () => true));
    this.equilibrium = new LinearSolver(this.models[0]);
    this.displacement = new LinearSolver(this.models[1]);
    const motionsAsLoads = setup.freeMotions.map((motion) =>
      motion.map((amplitudes, face) => ({
        name: '',
        face,
        degree: 1,
        density: (at: Point) => rigidField(setup, amplitudes)(at)[0],
      })),
    );
    this.motionWeights = both(this.models, (model) =>
      motionsAsLoads.map((areas) => model.sourceForces({ ...NO_SCALAR_LOADING, areas })),
    );
  }

  /**
   * Makes a solution orthogonal to the free motions, so that it does not depend on which degrees of freedom were fixed.
   */
  private removeFreeMotions(model: number, values: Float64Array): void {
    const motions = this.freeMotions[model];
    if (!motions.length) return;
    const weights = this.motionWeights[model];
    const gram = Float64Array.from(weights.flatMap((weight) => motions.map((motion) => inner(weight, motion))));
    const products = Float64Array.from(weights, (weight) => inner(weight, values));
    const amplitudes = solveDense(gram, weights.length, products);
    amplitudes.forEach((amplitude, i) => addScaled(values, 0, -amplitude, motions[i], 0, values.length));
  }

  solve(loading: ScalarLoading): StaticScalarPair {
    const { models } = this;
    const sources = both(models, (model) => model.sourceForces(loading));
    const imbalance = checkLoadBalance(this.setup, this.freeMotions[1], sources[1]);
    const rightHandSides = both(models, (model, index) => model.load(loading, sources[index]));
    const equilibrated = this.equilibrium.solve(rightHandSides[0]);
    const compatible = this.displacement.solve(rightHandSides[1]);
    this.removeFreeMotions(0, equilibrated.values);
    this.removeFreeMotions(1, compatible.values);
    const solutions = new ScalarPair(models, [equilibrated.values, compatible.values], loading);
    return {
      solutions,
      sources,
      reactions: scalarReactions(solutions, rightHandSides[0].forces),
      applied: resultantOfForces(models[0], sources[0]),
      rounding: [equilibrated.rounding, compatible.rounding],
      imbalance,
    };
  }
}

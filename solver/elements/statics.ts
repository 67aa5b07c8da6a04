// Both models on one mesh, each factorised once for any number of drives.
import { InputError } from '../../app/errors';
import type { Point } from '../../app/geometry/vector';
import { listNames } from '../../app/names';
import { componentsOfResultant, type Resultant } from '../../app/result/summary';
import type { Gap } from '../bounds/energy';
import { addScaled, sumOf, inner } from '../linalg/dense';
import { illConditioned, requireRoom } from '../linalg/memory';
import { solveDense } from '../linalg/small';
import { System } from '../linalg/system';
import { CENTROID } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import { dissectionOf } from '../mesh/topology';
import { energyProducts } from './gap';
import type { DiscreteModel } from './model';
import { both, modelsOn, type Both } from './models';
import { Pair } from './pair';
import { displacementResiduals, equilibriumResiduals } from './residuals';
import { jetsOfMotion, NO_SCALAR_LOADING, type ScalarLoading, type ScalarProblem } from './setup';

export interface Solved {
  pair: Pair;
  gap: Gap;
  /** The forces of the sources on each model. */
  sources: Both<Float64Array>;
  reactions: Map<string, Resultant>;
}

/** Loads count as balanced when what is left is this share of their sum of magnitudes. */
const BALANCED = 1e-8;

/** Refuses sources that a free motion would not stop. Gives the share of them that is out of balance all the same. */
export function checkBalance({ setup }: DiscreteModel, motions: readonly Float64Array[], forces: Float64Array): number {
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

/**
 * Rounding in a very stiff element holds the part like a support, and iteration cannot tell. The load that goes astray
 * there is missing from the reactions, and is judged by the work that it could do.
 */
function checkReactions({ pair, gap, sources, reactions }: Solved): void {
  const totals = [...reactions.values()].map((each) => componentsOfResultant(each)[0]);
  const astray = Math.abs(sumOf(totals) + pair.worksOf(sources[0])[0]);
  const levels = Array.from(pair.mesh.faces, (_, element) =>
    pair.mainAt({ element, cell: 0, xi: CENTROID, eta: CENTROID }),
  );
  const spread = levels.reduce((a, b) => Math.max(a, b)) - levels.reduce((a, b) => Math.min(a, b));
  if (gap.stressEnergy > gap.noise && astray * spread > 1e-6 * gap.stressEnergy) throw illConditioned();
}

export class Statics {
  readonly models: Both<DiscreteModel>;
  readonly systems: Both<System>;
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
    this.systems = both(this.models, ({ dirichlet: holds, stiffness }, model) => {
      holds.constraints.pin(this.free[model], () => true);
      return new System(stiffness, holds.constraints, dissectionOf(mesh));
    });
    requireRoom(sumOf(this.systems.map(({ plan }) => plan.keptBytes + plan.workBytes)));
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

  /** What rounding leaves unbalanced is given in the squared energy norm. */
  private settle(
    model: number,
    loading: ScalarLoading,
    sources: Float64Array,
  ): { values: Float64Array; forces: Float64Array; left: number } {
    const system = this.systems[model];
    if (system.factor.mechanisms.length || system.factor.negativePivots) throw illConditioned();
    const { forces, prescribed } = this.models[model].excitation(loading, sources);
    const values = new Float64Array(forces.length);
    const { left } = system.solveRefined(prescribed, (movement) => {
      addScaled(values, 0, 1, movement, 0, values.length);
      return this.models[model].unbalanced(forces, values);
    });
    return { values, forces, left };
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

  solve(loading: ScalarLoading): Solved {
    const sources = both(this.models, (model) => model.sourceForces(loading));
    const imbalance = checkBalance(this.models[1], this.free[1], sources[1]);
    const [balanced, compatible] = both(sources, (own, model) => this.settle(model, loading, own));
    const values = [balanced.values, compatible.values] as const;
    this.centre(values);
    const pair = new Pair(this.models, values, loading);
    const products = energyProducts(pair, pair);
    const unbalanced = equilibriumResiduals(pair);
    const missed = displacementResiduals(pair, pair);
    const gap: Gap = {
      squares: products.gaps.map(
        (own, element) =>
          (Math.sqrt(Math.abs(own)) + Math.sqrt(unbalanced[element]) + Math.sqrt(missed.residuals[element])) ** 2,
      ),
      gap: Math.sqrt(Math.abs(sumOf(products.gaps))),
      unbalanced: Math.sqrt(sumOf(unbalanced)) + 2 * Math.sqrt(balanced.left),
      missed: Math.sqrt(sumOf(missed.residuals)),
      missedWork: missed.work,
      strainEnergy: products.compatible / 2,
      stressEnergy: products.balanced / 2,
      restrainedEnergy: 0,
      knownEnergy: 0,
      loadWork: inner(sources[1], compatible.values),
      noise: 1e-26 * sumOf(this.models.map((model, i) => model.diagonalEnergy(values[i]))),
      rounding: 1e-10 + 20 * imbalance,
    };
    const solved = { pair, gap, sources, reactions: pair.reactionsUnder(balanced.forces) };
    checkReactions(solved);
    return solved;
  }

  release(): void {
    for (const system of this.systems) system.release();
  }
}

import { dotProduct } from '../../../linalg/dense';
import { illConditioned, requireRoom } from '../../../linalg/memory';
import type { Mesh } from '../../../mesh/mesh';
import { mappingsOf } from '../../../mesh/element-mapping';
import { DisplacementModel, type DisplacementSolution } from '../displacement/model';
import { EquilibriumModel, type EquilibriumSolution, type EquilibriumState } from '../equilibrium/model';
import type { PlaneLoading } from '../problem/loading';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';

/** The equilibrium solution for one loading, with the model that can read it. */
export interface Balanced {
  setup: PlaneProblem;
  loading: MeshLoading;
  equilibriumModel: EquilibriumModel;
  equilibrium: EquilibriumState;
}

/** The two solutions for one loading. */
export interface Pair extends Balanced {
  /** The share of the loads that no support balances. */
  imbalance: number;
  displacementModel: DisplacementModel;
  displacement: DisplacementSolution;
  equilibrium: EquilibriumSolution;
}

/** The work of one pair's forces on the displacements of another. */
export function workOn({ displacement: { forces } }: Pair, { displacement: { values } }: Pair): number {
  return dotProduct(forces, 0, values, 0, values.length);
}

const MOST_LOCAL_SPLITS = 8;

/** Both models on one mesh. Each is factorised once and then solves any number of loadings. */
export class DualModel {
  private readonly displacementModel: DisplacementModel;
  private equilibriumModel: EquilibriumModel;

  constructor(
    readonly mesh: Mesh,
    /** It may be replaced by one that differs in its loads alone. */
    public setup: PlaneProblem,
  ) {
    const plain = setup.problem.model.mesh.element === 'plain';
    this.displacementModel = new DisplacementModel(mesh, setup);
    // A curved side turns the spurious modes of an unsplit triangle into nearly spurious ones, which no tie can take.
    this.equilibriumModel = new EquilibriumModel(
      mesh,
      setup,
      Uint8Array.from(mappingsOf(mesh), ({ curved }) => (plain && !curved ? 0 : 1)),
    );
    const plans = [this.displacementModel, this.equilibriumModel].map(({ system }) => system.plan);
    requireRoom(plans[0].keptBytes + plans[1].keptBytes + Math.max(plans[0].workBytes, plans[1].workBytes));
  }

  solve(given: PlaneLoading): Pair {
    const { setup, displacementModel } = this;
    const loading = new MeshLoading(this.mesh, setup, given);
    const imbalance = setup.rigid.checkBalance(loading);
    const equilibrium = this.balance(loading);
    const { equilibriumModel } = this;
    const factors = [displacementModel, ...(equilibriumModel.hasUnsplit ? [] : [equilibriumModel])].map(
      ({ system }) => system.factor,
    );
    if (factors.some(({ mechanisms, negativePivots }) => mechanisms.length || negativePivots)) throw illConditioned();
    return {
      setup,
      loading,
      imbalance,
      displacementModel,
      displacement: displacementModel.solve(loading),
      equilibriumModel,
      equilibrium,
    };
  }

  /** Frees the factors. The pairs already found can still be read. */
  release(): void {
    this.displacementModel.system.release();
    this.equilibriumModel.system.release();
  }

  /** Splits unsplit triangles wherever the load works on one of their spurious modes. */
  private balance(loading: MeshLoading): EquilibriumSolution {
    for (let round = 1; ; round++) {
      const solution = this.equilibriumModel.solve(loading);
      if (!solution.unbalancedSides.length) return solution;
      const isSplit = this.equilibriumModel.isSplit.slice();
      const culprits = solution.unbalancedSides
        .flatMap((side) => this.mesh.elementsAt(side))
        .filter((element) => !isSplit[element]);
      if (culprits.length && round < MOST_LOCAL_SPLITS) culprits.forEach((element) => (isSplit[element] = 1));
      else isSplit.fill(1);
      this.equilibriumModel.system.release();
      this.equilibriumModel = new EquilibriumModel(this.mesh, this.setup, isSplit);
    }
  }
}

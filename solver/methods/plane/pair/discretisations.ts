import type { DualPair } from '../../../bounds/dual-pair';
import { dotProduct } from '../../../linalg/vectors';
import { mappingsOf } from '../../../mesh/element-mapping';
import type { Mesh } from '../../../mesh/mesh';
import { DisplacementModel, type DisplacementSolution } from '../displacement/model';
import { EquilibriumModel, type EquilibriumResult } from '../equilibrium/model';
import type { EquilibriumSolution } from '../equilibrium/state';
import { solveEquilibrium } from '../equilibrium/static-solution';
import type { PlaneLoading } from '../problem/loading';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';

/** The solutions of the equilibrium model and the displacement model for one loading. */
export interface PlanePair extends EquilibriumResult {
  /** The fraction of the loads that no support balances. */
  imbalance: number;
  displacementModel: DisplacementModel;
  displacement: DisplacementSolution;
  equilibrium: EquilibriumSolution;
}

/** The work of one pair's forces on the displacements of another. */
export function workOn({ displacement: { forces } }: PlanePair, { displacement: { values } }: PlanePair): number {
  return dotProduct(forces, 0, values, 0, values.length);
}

/**
 * The maximum number of rounds of local splitting. Splitting a triangle can pass the unbalanced load on to its
 * neighbour, and each round needs a new factorisation. In the last round, all the triangles are split.
 */
const MAX_SPLITTING_ROUNDS = 8;

/** Both models on one mesh. Each is factorised once, and then solves any number of loadings. */
export class PlaneDiscretisations implements DualPair {
  readonly displacement: DisplacementModel;
  /** This model is replaced whenever more of its triangles have to be split. */
  equilibrium: EquilibriumModel;

  constructor(
    readonly mesh: Mesh,
    setup: PlaneProblem,
  ) {
    const usesPlainElements = setup.problem.model.mesh.element === 'plain';
    this.displacement = new DisplacementModel(mesh, setup);
    // On a curved triangle the spurious modes keep a very small stiffness, and a mode constraint cannot remove them. So
    // curved triangles are always split.
    const isSplit = Uint8Array.from(mappingsOf(mesh), ({ curved }) => (usesPlainElements && !curved ? 0 : 1));
    this.equilibrium = new EquilibriumModel(mesh, setup, isSplit);
  }

  /** `setup` may have different loads from the problem that the models were assembled for. */
  solve(setup: PlaneProblem, planeLoading: PlaneLoading): PlanePair {
    const loading = new MeshLoading(this.mesh, setup, planeLoading);
    const imbalance = setup.rigid.checkBalance(loading);
    const equilibrium = this.solveWithSplitting(setup, loading);
    return {
      setup,
      loading,
      imbalance,
      displacementModel: this.displacement,
      displacement: this.displacement.solve(loading),
      equilibriumModel: this.equilibrium,
      equilibrium,
    };
  }

  /**
   * Solves the equilibrium model. Wherever the load does work on a spurious mode, the triangles are split and the model
   * is solved again.
   */
  private solveWithSplitting(setup: PlaneProblem, loading: MeshLoading): EquilibriumSolution {
    for (let round = 1; ; round++) {
      const solution = solveEquilibrium(this.equilibrium, loading);
      if (!solution.unbalancedSides.length) return solution;
      const isSplit = this.equilibrium.isSplit.slice();
      const toSplit = solution.unbalancedSides
        .flatMap((side) => this.mesh.elementsAt(side))
        .filter((element) => !isSplit[element]);
      if (toSplit.length && round < MAX_SPLITTING_ROUNDS) toSplit.forEach((element) => (isSplit[element] = 1));
      else isSplit.fill(1);
      this.equilibrium.system.release();
      this.equilibrium = new EquilibriumModel(this.mesh, setup, isSplit);
    }
  }
}

// The linear system K u = f under linear constraints. With u = T x, where x holds the free degrees of freedom (the
// unknowns), the matrix that is factorised is TᵀK T.
import type { Constraints, Terms } from './constraints';
import { dotProduct } from './vectors';
import type { Dissection } from './dissection';
import { Factor } from './factor';
import { FactorPlan, type FactorOptions } from './factor-plan';
import { timed } from './profile';
import { factoriseSymbolically, type SparsityPattern } from './symbolic';

/**
 * Parts of a structure that are of one kind, such as its elements or its springs. Each has a matrix, called a block.
 */
export interface BlockGroup {
  count: number;
  /** The mesh element that a block lies in or next to. */
  host(block: number): number;
  dofs(block: number): ArrayLike<number>;
  /** The square matrix of a block, row by row. The caller reads it at once, so one buffer can serve all blocks. */
  matrix(block: number): Float64Array;
}

/**
 * The nonzero entries of T for one block: degree of freedom `from[i]` includes `share[i]` times the unknown `to[i]`.
 */
interface Reduction {
  size: number;
  unknowns: number[];
  from: number[];
  to: number[];
  share: number[];
}

/**
 * The maximum number of steps of iterative refinement. Normally one of the two tests below ends the iteration earlier.
 */
const MAX_REFINEMENT_STEPS = 60;
/** Iterative refinement has converged when the energy of the residual has fallen to this share of its first value. */
const CONVERGED_ENERGY_RATIO = 1e-22;
/**
 * Iterative refinement stops if (residual energy after a step) / (residual energy before it) reaches this. Rounding
 * error then dominates, and more steps are useless.
 */
const STAGNANT_ENERGY_RATIO = 0.8;
/**
 * The factor by which the array of the sparsity pattern grows when it is full. It is small, because the first estimate
 * of the length is nearly right.
 */
const PATTERN_GROWTH = 1.2;

/** The constructor does the symbolic factorisation. The numerical factorisation is done when `factor` is first used. */
export class System {
  readonly size: number;
  readonly plan: FactorPlan;
  /** The degree of freedom of each unknown. */
  readonly freeDofs: Int32Array;
  private readonly slaves: Map<number, Terms>;
  private readonly reductions = new Map<number, Reduction>();
  private factorised?: Factor;

  constructor(
    private readonly groups: readonly BlockGroup[],
    readonly constraints: Constraints,
    dissection: Dissection,
    options: FactorOptions = {},
  ) {
    this.slaves = constraints.slaves();
    this.size = constraints.dofCount - this.slaves.size;
    this.freeDofs = new Int32Array(this.size);
    const unknownOf = new Int32Array(constraints.dofCount);
    for (const slave of this.slaves.keys()) unknownOf[slave] = -1;
    for (let dof = 0, unknown = 0; dof < unknownOf.length; dof++) {
      if (unknownOf[dof] < 0) continue;
      unknownOf[dof] = unknown;
      this.freeDofs[unknown++] = dof;
    }
    const pattern = timed('assembly', () => this.patternOf(unknownOf));
    this.plan = timed('analysis', () => new FactorPlan(factoriseSymbolically(pattern, dissection), options));
  }

  private patternOf(unknownOf: Int32Array): SparsityPattern {
    const host = new Int32Array(this.groups.reduce((sum, { count }) => sum + count, 0));
    const start = new Int32Array(host.length + 1);
    let unknowns = new Int32Array(
      this.groups.reduce((sum, group) => sum + (group.count && group.count * group.dofs(0).length), 0),
    );
    let block = 0;
    for (const group of this.groups) {
      for (let index = 0; index < group.count; index++, block++) {
        const dofs = group.dofs(index);
        let constrained = false;
        for (let i = 0; i < dofs.length; i++) constrained ||= unknownOf[dofs[i]] < 0;
        const reduction = constrained ? this.reduction(dofs, unknownOf) : undefined;
        const end = start[block] + (reduction?.unknowns ?? dofs).length;
        if (end > unknowns.length) {
          const larger = new Int32Array(Math.ceil(PATTERN_GROWTH * end));
          larger.set(unknowns);
          unknowns = larger;
        }
        if (reduction) this.reductions.set(block, reduction);
        for (let i = start[block], j = 0; i < end; i++, j++)
          unknowns[i] = reduction ? reduction.unknowns[j] : unknownOf[dofs[j]];
        host[block] = group.host(index);
        start[block + 1] = end;
      }
    }
    return { size: this.size, start, unknowns, host };
  }

  /** The matrix of a block over its unknowns. Blocks are numbered group after group. */
  readonly matrixOf = (block: number): Float64Array => {
    let group = 0;
    let index = block;
    while (index >= this.groups[group].count) index -= this.groups[group++].count;
    const reduction = this.reductions.get(block);
    return reduction ? reduceMatrix(this.groups[group].matrix(index), reduction) : this.groups[group].matrix(index);
  };

  get factor(): Factor {
    this.factorised ??= new Factor(this.plan, this.matrixOf);
    return this.factorised;
  }

  release(): void {
    this.factorised?.release();
  }

  /** Returns Tᵀf: the forces on the slaves are transferred to their masters, and the slaves' entries become zero. */
  reduceForces(forces: Float64Array): Float64Array {
    const reduced = forces.slice();
    for (const [slave, terms] of this.slaves) {
      for (const [master, share] of terms) reduced[master] += share * forces[slave];
      reduced[slave] = 0;
    }
    return reduced;
  }

  /** Solves K u = f with all constraint values zero. Returns u, and the work |fᵀu| of the forces. */
  solve(forces: Float64Array): { solution: Float64Array; work: number } {
    const load = this.reduceForces(forces);
    const solution = load.slice();
    this.factor.solve(solution, this.freeDofs);
    const work = Math.abs(dotProduct(load, 0, solution, 0, load.length));
    this.constraints.complete(solution);
    return { solution, work };
  }

  /**
   * Solves by iterative refinement. `applyIncrement` adds an increment to the caller's solution and returns the new
   * residual. The result is the last residual and, as `left`, its squared energy norm, which measures the remaining
   * rounding error.
   */
  solveRefined(
    start: Float64Array,
    applyIncrement: (increment: Float64Array) => Float64Array,
  ): { residual: Float64Array; left: number } {
    let residual = applyIncrement(start);
    let first = 0;
    let previous = Infinity;
    for (let step = 0; ; step++) {
      const { solution, work } = this.solve(residual);
      first ||= work;
      if (
        work <= CONVERGED_ENERGY_RATIO * first ||
        !(work < STAGNANT_ENERGY_RATIO * previous) ||
        step === MAX_REFINEMENT_STEPS
      )
        return { residual, left: work };
      previous = work;
      residual = applyIncrement(solution);
    }
  }

  private reduction(dofs: ArrayLike<number>, unknownOf: Int32Array): Reduction {
    const reduction: Reduction = { size: dofs.length, unknowns: [], from: [], to: [], share: [] };
    const slot = new Map<number, number>();
    for (let i = 0; i < dofs.length; i++) {
      for (const [master, share] of this.slaves.get(dofs[i]) ?? [[dofs[i], 1]]) {
        const to = slot.get(master) ?? reduction.unknowns.push(unknownOf[master]) - 1;
        slot.set(master, to);
        reduction.from.push(i);
        reduction.to.push(to);
        reduction.share.push(share);
      }
    }
    return reduction;
  }
}

function reduceMatrix(matrix: Float64Array, { size, unknowns, from, to, share }: Reduction): Float64Array {
  const count = unknowns.length;
  const reduced = new Float64Array(count * count);
  for (let i = 0; i < from.length; i++) {
    for (let j = 0; j < from.length; j++)
      reduced[to[i] * count + to[j]] += share[i] * share[j] * matrix[from[i] * size + from[j]];
  }
  return reduced;
}

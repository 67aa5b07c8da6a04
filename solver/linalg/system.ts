import type { Constraints, Terms } from './constraints';
import { dotProduct } from './dense';
import type { Dissection } from './dissection';
import { Factor } from './factor';
import { analyse, type Pattern } from './symbolic';

/** Like parts of a structure, each with a stiffness matrix over some degrees of freedom. */
export interface BlockGroup {
  count: number;
  /** The mesh element that a block lies in or beside. */
  host(block: number): number;
  dofs(block: number): ArrayLike<number>;
  /** Square, row by row. It is read at once, so one buffer can serve all blocks. */
  matrix(block: number): Float64Array;
}

/** A block's degrees of freedom in terms of unknowns: dof `from[i]` takes `share[i]` of the block's unknown `to[i]`. */
interface Reduction {
  unknowns: number[];
  from: number[];
  to: number[];
  share: number[];
}

const MOST_REFINEMENTS = 60;
/** The residual's energy, beside that of the first step, at which iterating can add nothing. */
const CONVERGED = 1e-25;

/** The factorised stiffness of a structure under linear constraints. */
export class System {
  readonly size: number;
  readonly factor: Factor;
  /** The unknown of each degree of freedom, or −1 for a slave. */
  private readonly unknownOf: Int32Array;
  private readonly slaves: Map<number, Terms>;

  constructor(
    groups: readonly BlockGroup[],
    readonly constraints: Constraints,
    dissection: Dissection,
    zeroPivot: number,
  ) {
    this.slaves = constraints.slaves();
    this.unknownOf = new Int32Array(constraints.dofCount);
    for (const slave of this.slaves.keys()) this.unknownOf[slave] = -1;
    let size = 0;
    this.unknownOf = this.unknownOf.map((mark) => (mark < 0 ? -1 : size++));
    this.size = size;

    const blocks = groups.flatMap((group) => Array.from({ length: group.count }, (_, index) => ({ group, index })));
    const reductions = new Map<number, Reduction>();
    const start = new Int32Array(blocks.length + 1);
    const unknowns: number[] = [];
    blocks.forEach(({ group, index }, block) => {
      const dofs = group.dofs(index);
      let constrained = false;
      for (let i = 0; i < dofs.length; i++) constrained ||= this.unknownOf[dofs[i]] < 0;
      if (constrained) {
        const reduction = this.reduction(dofs);
        reductions.set(block, reduction);
        unknowns.push(...reduction.unknowns);
      } else {
        for (let i = 0; i < dofs.length; i++) unknowns.push(this.unknownOf[dofs[i]]);
      }
      start[block + 1] = unknowns.length;
    });
    const host = Int32Array.from(blocks, ({ group, index }) => group.host(index));
    const pattern: Pattern = { size, start, unknowns: Int32Array.from(unknowns), host };
    const matrixOf = (block: number): Float64Array => {
      const { group, index } = blocks[block];
      const reduction = reductions.get(block);
      return reduction ? reduceMatrix(group.matrix(index), group.dofs(index).length, reduction) : group.matrix(index);
    };
    this.factor = new Factor(analyse(pattern, dissection), matrixOf, zeroPivot);
  }

  /** The part of these forces that the constraints do not take, on the free degrees of freedom. */
  unbalanced(forces: Float64Array): Float64Array {
    const left = forces.slice();
    for (const [slave, terms] of this.slaves) {
      for (const [master, share] of terms) left[master] += share * forces[slave];
      left[slave] = 0;
    }
    return left;
  }

  /** The movement that these forces cause, and their work on it. */
  respond(forces: Float64Array): { movement: Float64Array; work: number } {
    const load = new Float64Array(this.size);
    const free = this.unbalanced(forces);
    for (let dof = 0; dof < free.length; dof++) if (this.unknownOf[dof] >= 0) load[this.unknownOf[dof]] = free[dof];
    const solution = this.factor.solve(load);
    const movement = free.map((_, dof) => (this.unknownOf[dof] < 0 ? 0 : solution[this.unknownOf[dof]]));
    this.constraints.complete(movement);
    return { movement, work: Math.abs(dotProduct(load, 0, solution, 0, load.length)) };
  }

  /**
   * Solves by iterative refinement. `move` applies a movement to the caller's state and gives the forces then out of
   * balance. Returns the last of those and their squared energy norm, which measures what rounding has left.
   */
  settle(
    start: Float64Array,
    move: (movement: Float64Array) => Float64Array,
  ): { residual: Float64Array; left: number } {
    let residual = move(start);
    let [first, previous] = [0, Infinity];
    for (let step = 0; ; step++) {
      const { movement, work } = this.respond(residual);
      first ||= work;
      if (work <= CONVERGED * first || !(work < 0.8 * previous) || step === MOST_REFINEMENTS)
        return { residual, left: work };
      previous = work;
      residual = move(movement);
    }
  }

  private reduction(dofs: ArrayLike<number>): Reduction {
    const reduction: Reduction = { unknowns: [], from: [], to: [], share: [] };
    const slot = new Map<number, number>();
    for (let i = 0; i < dofs.length; i++) {
      for (const [master, share] of this.slaves.get(dofs[i]) ?? [[dofs[i], 1]]) {
        const to = slot.get(master) ?? reduction.unknowns.push(this.unknownOf[master]) - 1;
        slot.set(master, to);
        reduction.from.push(i);
        reduction.to.push(to);
        reduction.share.push(share);
      }
    }
    return reduction;
  }
}

function reduceMatrix(matrix: Float64Array, size: number, { unknowns, from, to, share }: Reduction): Float64Array {
  const count = unknowns.length;
  const reduced = new Float64Array(count * count);
  for (let i = 0; i < from.length; i++) {
    for (let j = 0; j < from.length; j++) {
      reduced[to[i] * count + to[j]] += share[i] * share[j] * matrix[from[i] * size + from[j]];
    }
  }
  return reduced;
}

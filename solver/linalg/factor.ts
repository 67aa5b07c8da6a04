// Supernodal LDLᵀ by the multifrontal method (Duff and Reid 1983), straight from the blocks: no global matrix is formed.
import { backSubstitute, forwardSubstitute, Front, packedSize } from './front';
import type { Analysis, Supernode } from './symbolic';

/** Gives the full square matrix of a block, row by row. It is read at once, so one buffer can serve all blocks. */
export type BlockSource = (block: number) => Float64Array;

let sharedFront: Front | undefined;

export class Factor {
  /** Unknowns whose pivot vanished: each stands for a mechanism, and is held at zero by `solve`. */
  readonly mechanisms: number[] = [];
  /** How many eigenvalues of the matrix are negative. */
  readonly negativePivots: number = 0;
  /** The sum of the magnitudes of the diagonal. */
  readonly trace: number = 0;
  private readonly values: Float64Array;

  /** A pivot vanishes when it falls to `zeroPivot` times its diagonal entry. */
  constructor(
    private readonly analysis: Analysis,
    source: BlockSource,
    zeroPivot: number,
  ) {
    const { pattern, position } = analysis;
    const front = (sharedFront ??= new Front());
    const stack = new Float64Array(analysis.stackSize);
    const diagonal = new Float64Array(pattern.size);
    const localRow = new Int32Array(pattern.size);
    const slots = new Int32Array(analysis.largestFront);
    const vanished = new Set<number>();
    this.values = new Float64Array(analysis.factorSize);
    let top = 0;

    const addBlock = (block: number): void => {
      const matrix = source(block);
      const first = pattern.start[block];
      const count = pattern.start[block + 1] - first;
      const { entries, leading } = front;
      for (let i = 0; i < count; i++) {
        const row = position[pattern.unknowns[first + i]];
        slots[i] = localRow[row];
        diagonal[row] += Math.abs(matrix[i * count + i]);
      }
      for (let i = 0; i < count; i++) {
        const column = slots[i];
        for (let j = 0; j < count; j++) {
          if (slots[j] >= column) entries[column * leading + slots[j]] += matrix[i * count + j];
        }
      }
    };
    const addChild = ({ rows, pivots }: Supernode): void => {
      const count = rows.length - pivots;
      const { entries, leading } = front;
      top -= packedSize(count);
      for (let i = 0; i < count; i++) slots[i] = localRow[rows[pivots + i]];
      for (let i = 0, from = top; i < count; i++) {
        const column = slots[i] * leading;
        for (let j = i; j < count; j++) entries[column + slots[j]] += stack[from++];
      }
    };

    for (const { rows, pivots, blocks, children, offset } of analysis.supernodes) {
      front.reset(rows.length);
      for (let i = 0; i < rows.length; i++) localRow[rows[i]] = i;
      blocks.forEach(addBlock);
      for (let child = children.length - 1; child >= 0; child--) addChild(children[child]);
      for (let i = 0; i < pivots; i++) front.limits[i] = zeroPivot * diagonal[rows[i]];
      front.eliminate(pivots);
      for (let i = 0; i < pivots; i++) {
        const pivot = front.entries[i * front.leading + i];
        if (pivot === 0) vanished.add(rows[i]);
        if (pivot < 0) this.negativePivots++;
        this.trace += diagonal[rows[i]];
      }
      front.copyColumns(0, pivots, rows.length, this.values, offset);
      front.copyColumns(pivots, rows.length, rows.length, stack, top);
      top += packedSize(rows.length - pivots);
    }
    if (vanished.size) position.forEach((row, unknown) => vanished.has(row) && this.mechanisms.push(unknown));
  }

  solve(load: Float64Array): Float64Array {
    const { position, supernodes, largestFront } = this.analysis;
    const x = new Float64Array(load.length);
    const local = new Float64Array(largestFront);
    for (let unknown = 0; unknown < x.length; unknown++) x[position[unknown]] = load[unknown];
    for (const { rows, pivots, offset } of supernodes) {
      for (let i = 0; i < rows.length; i++) local[i] = x[rows[i]];
      forwardSubstitute(this.values, offset, rows.length, pivots, local);
      for (let i = 0; i < rows.length; i++) x[rows[i]] = local[i];
    }
    for (let index = supernodes.length - 1; index >= 0; index--) {
      const { rows, pivots, offset } = supernodes[index];
      for (let i = 0; i < rows.length; i++) local[i] = x[rows[i]];
      backSubstitute(this.values, offset, rows.length, pivots, local);
      for (let i = 0; i < pivots; i++) x[rows[i]] = local[i];
    }
    return load.map((_, unknown) => x[position[unknown]]);
  }
}

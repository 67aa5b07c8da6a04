import type { Dissection } from './dissection';
import { packedSize } from './front';

/** The pattern of a matrix that is a sum of dense blocks. Block b couples unknowns[start[b] … start[b + 1] − 1]. */
export interface Pattern {
  size: number;
  start: Int32Array;
  unknowns: Int32Array;
  /** The element of the dissection that each block belongs with. */
  host: Int32Array;
}

/** Unknowns that are eliminated together, as one dense front. */
export interface Supernode {
  pivots: number;
  /** Positions in the elimination order, rising; the pivots come first. */
  rows: Int32Array;
  blocks: number[];
  children: Supernode[];
  /** Where its columns start in the factor. */
  offset: number;
}

/** All that can be known of a factorisation before the numbers are. */
export interface Analysis {
  pattern: Pattern;
  /** The place of each unknown in the elimination order. */
  position: Int32Array;
  /** Children first. */
  supernodes: Supernode[];
  factorSize: number;
  /** The most numbers that wait at one time to be added to a parent. */
  stackSize: number;
  largestFront: number;
}

/** The lowest node of the tree that holds every block of each unknown. */
function eliminationNodes({ size, start, unknowns, host }: Pattern, { leaf, parent }: Dissection): Int32Array {
  const first = new Int32Array(size).fill(parent.length - 1);
  const last = new Int32Array(size);
  host.forEach((element, block) => {
    for (let entry = start[block]; entry < start[block + 1]; entry++) {
      first[unknowns[entry]] = Math.min(first[unknowns[entry]], leaf[element]);
      last[unknowns[entry]] = Math.max(last[unknowns[entry]], leaf[element]);
    }
  });
  return first.map((node, unknown) => {
    while (node < last[unknown]) node = parent[node];
    return node;
  });
}

export function analyse(pattern: Pattern, dissection: Dissection): Analysis {
  const { size, start, unknowns } = pattern;
  const { parent } = dissection;
  const nodeOf = eliminationNodes(pattern, dissection);
  const firstPivot = new Int32Array(parent.length + 1);
  for (const node of nodeOf) firstPivot[node + 1]++;
  for (let node = 0; node < parent.length; node++) firstPivot[node + 1] += firstPivot[node];
  const next = firstPivot.slice();
  const position = nodeOf.map((node) => next[node]++);

  const blocksAt: number[][] = Array.from(parent, () => []);
  for (let block = 0; block < pattern.host.length; block++) {
    let earliest = parent.length;
    for (let entry = start[block]; entry < start[block + 1]; entry++)
      earliest = Math.min(earliest, nodeOf[unknowns[entry]]);
    blocksAt[earliest]?.push(block);
  }

  const analysis: Analysis = { pattern, position, supernodes: [], factorSize: 0, stackSize: 0, largestFront: 0 };
  const waiting: Supernode[][] = Array.from(parent, () => []);
  const seenAt = new Int32Array(size).fill(-1);
  const gathered = new Int32Array(size);
  let stack = 0;
  for (let node = 0; node < parent.length; node++) {
    const pivots = firstPivot[node + 1] - firstPivot[node];
    const children = waiting[node];
    if (!pivots) {
      waiting[parent[node]]?.push(...children);
      continue;
    }
    let count = 0;
    const gather = (row: number): void => {
      if (seenAt[row] !== node) gathered[count++] = row;
      seenAt[row] = node;
    };
    for (let row = firstPivot[node]; row < firstPivot[node + 1]; row++) gather(row);
    for (const child of children) {
      for (let i = child.pivots; i < child.rows.length; i++) gather(child.rows[i]);
      stack -= packedSize(child.rows.length - child.pivots);
    }
    for (const block of blocksAt[node]) {
      for (let entry = start[block]; entry < start[block + 1]; entry++) gather(position[unknowns[entry]]);
    }
    const rows = gathered.slice(0, count).sort();
    const supernode = { pivots, rows, blocks: blocksAt[node], children, offset: analysis.factorSize };
    analysis.supernodes.push(supernode);
    waiting[parent[node]]?.push(supernode);
    stack += packedSize(count - pivots);
    analysis.factorSize += packedSize(count, pivots);
    analysis.stackSize = Math.max(analysis.stackSize, stack);
    analysis.largestFront = Math.max(analysis.largestFront, count);
  }
  return analysis;
}

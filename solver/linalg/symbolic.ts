// The symbolic factorisation: from the sparsity pattern and a nested dissection, it finds the elimination order, the
// supernodes and the rows of each front.
import type { Dissection } from './dissection';

/** The pattern of a matrix that is a sum of dense blocks. Block b couples unknowns[start[b] … start[b + 1] − 1]. */
export interface SparsityPattern {
  size: number;
  start: Int32Array;
  unknowns: Int32Array;
  /** For each block, the element of the dissection that the block lies in or next to. */
  host: Int32Array;
}

/**
 * The structure of a factorisation, which does not depend on the values in the matrix. A supernode is a set of unknowns
 * that are eliminated together, in one dense front. Children are numbered before their parent.
 */
export interface SymbolicFactor {
  pattern: SparsityPattern;
  /** The place of each unknown in the elimination order. */
  position: Int32Array;
  /** The number of supernodes. */
  count: number;
  /** The number of unknowns that each supernode eliminates. */
  pivots: Int32Array;
  /** The parent of each supernode in the elimination tree, or −1 for a root. */
  parent: Int32Array;
  /**
   * The rows of supernode s are rows[rowStart[s] … rowStart[s + 1] − 1]. They are positions in the elimination order,
   * sorted in ascending order, so the pivots come first.
   */
  rowStart: Int32Array;
  rows: Int32Array;
}

/** For each unknown, the lowest node of the dissection whose subtree holds every block that uses the unknown. */
function eliminationNodes({ size, start, unknowns, host }: SparsityPattern, { leaf, parent }: Dissection): Int32Array {
  const first = new Int32Array(size).fill(parent.length - 1);
  const last = new Int32Array(size);
  for (let block = 0; block < host.length; block++) {
    const own = leaf[host[block]];
    for (let entry = start[block]; entry < start[block + 1]; entry++) {
      const unknown = unknowns[entry];
      if (own < first[unknown]) first[unknown] = own;
      if (own > last[unknown]) last[unknown] = own;
    }
  }
  for (let unknown = 0; unknown < size; unknown++)
    while (first[unknown] < last[unknown]) first[unknown] = parent[first[unknown]];
  return first;
}

/** Singly linked lists in shared arrays. A list starts at `first[list]` and continues through `next[item]` until −1. */
function linkedLists(
  lists: number,
  items: number,
): { first: Int32Array; next: Int32Array; add(list: number, item: number): void } {
  const first = new Int32Array(lists).fill(-1);
  const next = new Int32Array(items);
  return {
    first,
    next,
    add(list, item) {
      next[item] = first[list];
      first[list] = item;
    },
  };
}

export function factoriseSymbolically(pattern: SparsityPattern, dissection: Dissection): SymbolicFactor {
  const { size, start, unknowns } = pattern;
  const nodes = dissection.parent.length;
  const nodeOf = eliminationNodes(pattern, dissection);
  const firstPivot = new Int32Array(nodes + 1);
  for (let unknown = 0; unknown < size; unknown++) firstPivot[nodeOf[unknown] + 1]++;
  for (let node = 0; node < nodes; node++) firstPivot[node + 1] += firstPivot[node];
  const nextPosition = firstPivot.slice();
  const position = new Int32Array(size);
  for (let unknown = 0; unknown < size; unknown++) position[unknown] = nextPosition[nodeOf[unknown]]++;

  const blocks = linkedLists(nodes + 1, pattern.host.length);
  for (let block = 0; block < pattern.host.length; block++) {
    let earliest = nodes;
    for (let entry = start[block]; entry < start[block + 1]; entry++)
      earliest = Math.min(earliest, nodeOf[unknowns[entry]]);
    blocks.add(earliest, block);
  }

  const pivots = new Int32Array(nodes);
  const parent = new Int32Array(nodes).fill(-1);
  const rowStart = new Int32Array(nodes + 1);
  const children = linkedLists(nodes, nodes);
  const seenAt = new Int32Array(size).fill(-1);
  let rows = new Int32Array(2 * unknowns.length + size);
  let count = 0;
  for (let node = 0; node < nodes; node++) {
    const end = firstPivot[node + 1];
    if (end === firstPivot[node]) continue;
    let used = rowStart[count];
    if (rows.length - used < size - firstPivot[node]) {
      const larger = new Int32Array(2 * rows.length);
      larger.set(rows.subarray(0, used));
      rows = larger;
    }
    for (let row = firstPivot[node]; row < end; row++) rows[used++] = row;
    const firstNonPivot = used;
    for (let child = children.first[node]; child >= 0; child = children.next[child]) {
      parent[child] = count;
      for (let i = rowStart[child] + pivots[child]; i < rowStart[child + 1]; i++) {
        const row = rows[i];
        if (row < end || seenAt[row] === node) continue;
        seenAt[row] = node;
        rows[used++] = row;
      }
    }
    for (let block = blocks.first[node]; block >= 0; block = blocks.next[block]) {
      for (let entry = start[block]; entry < start[block + 1]; entry++) {
        const row = position[unknowns[entry]];
        if (row < end || seenAt[row] === node) continue;
        seenAt[row] = node;
        rows[used++] = row;
      }
    }
    rows.subarray(firstNonPivot, used).sort();
    pivots[count] = end - firstPivot[node];
    rowStart[count + 1] = used;
    let ancestor = dissection.parent[node];
    while (ancestor >= 0 && firstPivot[ancestor + 1] === firstPivot[ancestor]) ancestor = dissection.parent[ancestor];
    if (ancestor >= 0) children.add(ancestor, count);
    count++;
  }
  return { pattern, position, count, pivots, parent, rowStart, rows: rows.subarray(0, rowStart[count]) };
}

export const frontSize = ({ rowStart }: SymbolicFactor, supernode: number): number =>
  rowStart[supernode + 1] - rowStart[supernode];

/** The number of multiplications that are needed to eliminate a supernode. */
export function workOf(symbolic: SymbolicFactor, supernode: number): number {
  const size = frontSize(symbolic, supernode);
  return (size ** 3 - (size - symbolic.pivots[supernode]) ** 3) / 6;
}

/** The number of entries in L, including its diagonal. */
export function fillOf(symbolic: SymbolicFactor): number {
  return symbolic.pivots
    .subarray(0, symbolic.count)
    .reduce((sum, pivots, supernode) => sum + pivots * frontSize(symbolic, supernode) - (pivots * (pivots - 1)) / 2, 0);
}

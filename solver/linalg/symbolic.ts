import type { Dissection } from './dissection';

/** The pattern of a matrix that is a sum of dense blocks. Block b couples unknowns[start[b] … start[b + 1] − 1]. */
export interface Pattern {
  size: number;
  start: Int32Array;
  unknowns: Int32Array;
  /** The element of the dissection that each block belongs with. */
  host: Int32Array;
}

/**
 * All that can be known of a factorisation before the numbers are. A supernode is a set of unknowns that are eliminated
 * together, as one dense front. They are numbered children first.
 */
export interface Analysis {
  pattern: Pattern;
  /** The place of each unknown in the elimination order. */
  position: Int32Array;
  count: number;
  pivots: Int32Array;
  /** −1 for a root. */
  parent: Int32Array;
  /** The positions of the rows of supernode s, rising and pivots first, are rows[rowStart[s] … rowStart[s + 1] − 1]. */
  rowStart: Int32Array;
  rows: Int32Array;
}

/** The lowest node of the tree that holds every block of each unknown. */
function eliminationNodes({ size, start, unknowns, host }: Pattern, { leaf, parent }: Dissection): Int32Array {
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

/** Lists that share one array of links: `first` of each list, then `next` of each member, until −1. */
function linkedLists(
  lists: number,
  members: number,
): { first: Int32Array; next: Int32Array; add(list: number, member: number): void } {
  const first = new Int32Array(lists).fill(-1);
  const next = new Int32Array(members);
  return {
    first,
    next,
    add(list, member) {
      next[member] = first[list];
      first[list] = member;
    },
  };
}

export function analyse(pattern: Pattern, dissection: Dissection): Analysis {
  const { size, start, unknowns } = pattern;
  const nodes = dissection.parent.length;
  const nodeOf = eliminationNodes(pattern, dissection);
  const firstPivot = new Int32Array(nodes + 1);
  for (let unknown = 0; unknown < size; unknown++) firstPivot[nodeOf[unknown] + 1]++;
  for (let node = 0; node < nodes; node++) firstPivot[node + 1] += firstPivot[node];
  const taken = firstPivot.slice();
  const position = new Int32Array(size);
  for (let unknown = 0; unknown < size; unknown++) position[unknown] = taken[nodeOf[unknown]]++;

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
    const border = used;
    for (let child = children.first[node]; child >= 0; child = children.next[child]) {
      parent[child] = count;
      for (let i = rowStart[child] + pivots[child]; i < rowStart[child + 1]; i++) {
        const row = rows[i];
        if (row >= end && seenAt[row] !== node) seenAt[(rows[used++] = row)] = node;
      }
    }
    for (let block = blocks.first[node]; block >= 0; block = blocks.next[block]) {
      for (let entry = start[block]; entry < start[block + 1]; entry++) {
        const row = position[unknowns[entry]];
        if (row >= end && seenAt[row] !== node) seenAt[(rows[used++] = row)] = node;
      }
    }
    rows.subarray(border, used).sort();
    pivots[count] = end - firstPivot[node];
    rowStart[count + 1] = used;
    let above = dissection.parent[node];
    while (above >= 0 && firstPivot[above + 1] === firstPivot[above]) above = dissection.parent[above];
    if (above >= 0) children.add(above, count);
    count++;
  }
  return { pattern, position, count, pivots, parent, rowStart, rows: rows.subarray(0, rowStart[count]) };
}

export const frontSize = ({ rowStart }: Analysis, supernode: number): number =>
  rowStart[supernode + 1] - rowStart[supernode];

/** The multiplications that eliminating a supernode takes. */
export function workOf(analysis: Analysis, supernode: number): number {
  const size = frontSize(analysis, supernode);
  return (size ** 3 - (size - analysis.pivots[supernode]) ** 3) / 6;
}

/** The entries of L, its diagonal included. */
export function fillOf(analysis: Analysis): number {
  return analysis.pivots
    .subarray(0, analysis.count)
    .reduce((sum, pivots, supernode) => sum + pivots * frontSize(analysis, supernode) - (pivots * (pivots - 1)) / 2, 0);
}

// The multifrontal method (Duff and Reid 1983), built on the dense kernels of panel.as.ts. Each supernode is described
// by a record of 32-bit numbers, which `FIELD` in ../layout.ts lays out. The position of an unknown is its place in the
// elimination order.
import { backward, eliminate, factorColumns, forward, panelSliver, triangleSliver, updateColumns } from './panel.as';

export { product, solveGeneral, timesVector } from './dense.as';
export { backward, BLOCK, eliminate, forward } from './panel.as';

const RECORD: usize = 32;

function pivotsOf(node: usize): i32 {
  return load<i32>(node);
}

function sizeOf(node: usize): i32 {
  return load<i32>(node, 4);
}

function rowsOf(node: usize): usize {
  return load<usize>(node, 8);
}

function panelOf(node: usize): usize {
  return load<usize>(node, 12);
}

/**
 * The address of the update matrix. If the stored value is odd, it is 1 + an offset into the stack of the current
 * thread.
 */
function updateOf(node: usize, stack: usize): usize {
  const address = load<usize>(node, 16);
  return address & 1 ? stack + address - 1 : address;
}

function limitsOf(node: usize): usize {
  return load<usize>(node, 20);
}

/** Returns the record that lies `distance` records before this one, or 0 if the distance is 0. */
function earlier(node: usize, distance: usize): usize {
  return distance ? node - distance * RECORD : 0;
}

function pivotSlivers(node: usize): i32 {
  return (pivotsOf(node) + 3) >> 2;
}

function updateSlivers(node: usize): i32 {
  return (sizeOf(node) - pivotsOf(node) + 3) >> 2;
}

function at32(array: usize, index: i32): usize {
  return array + ((index as usize) << 2);
}

function at64(array: usize, index: i32): usize {
  return array + ((index as usize) << 3);
}

/** Converts a row index of a supernode to the row of its front, in which the pivots are padded to whole slivers. */
function padded(node: usize, index: i32): i32 {
  return index < pivotsOf(node) ? index : index + (-pivotsOf(node) & 3);
}

/**
 * Adds a square block to the panels, and adds its diagonal times `zeroPivot` to the zero-pivot limits. `owners` gives
 * the supernode of each position. If the mask `wanted` is given, the columns of unmarked supernodes are skipped.
 * Returns the sum of the magnitudes of the diagonal entries that were added.
 */
export function assemble(
  nodes: usize,
  owners: usize,
  wanted: usize,
  matrix: usize,
  count: i32,
  positions: usize,
  zeroPivot: f64,
  scratch: usize,
): f64 {
  let trace: f64 = 0;
  for (let j = 0, last = -1; j < count; j++) {
    const column = load<i32>(at32(positions, j));
    const owner = load<i32>(at32(owners, column));
    if (wanted && !load<u8>(wanted + (owner as usize))) continue;
    const node = nodes + (owner as usize) * RECORD;
    const rows = rowsOf(node);
    const first = load<i32>(rows);
    for (let i = 0, index = 0; i < count && owner !== last; i++) {
      const row = load<i32>(at32(positions, i));
      if (row < first) continue;
      if (index + 1 < sizeOf(node) && load<i32>(at32(rows, index + 1)) === row) {
        index++;
      } else {
        index = 0;
        for (let high = sizeOf(node) - 1; index < high;) {
          const middle = (index + high) >> 1;
          if (load<i32>(at32(rows, middle)) < row) index = middle + 1;
          else high = middle;
        }
      }
      const local = padded(node, index);
      store<usize>(at32(scratch, i), at64(panelSliver(panelOf(node), pivotSlivers(node), local >> 2), local & 3));
    }
    last = owner;
    const source = at64(matrix, j * count);
    const offset = ((column - first) as usize) << 5;
    for (let i = 0; i < count; i++) {
      if (load<i32>(at32(positions, i)) < column) continue;
      const entry = load<usize>(at32(scratch, i)) + offset;
      store<f64>(entry, load<f64>(entry) + load<f64>(at64(source, i)));
    }
    const diagonal = abs(load<f64>(at64(source, j)));
    const limit = at64(limitsOf(node), column - first);
    store<f64>(limit, load<f64>(limit) + zeroPivot * diagonal);
    trace += diagonal;
  }
  return trace;
}

/**
 * Adds one or two rows of a child's update matrix to its parent's front. `offsets` gives each column's place in the
 * parent.
 */
function addRows(to: usize, from: usize, offsets: usize, first: i32, last: i32, both: bool): void {
  from += (first as usize) << 5;
  for (let offset = at32(offsets, first), end = at32(offsets, last); offset < end; offset += 4, from += 32) {
    const entry = to + load<usize>(offset);
    if (both) v128.store(entry, v128.add<f64>(v128.load(entry), v128.load(from)));
    else store<f64>(entry, load<f64>(entry) + load<f64>(from));
  }
}

/**
 * The extend-add step, in the slivers first … last − 1: clears the front's update matrix, and adds the update matrices
 * of its children to the front.
 */
export function gather(node: usize, first: i32, last: i32, stack: usize, scratch: usize): void {
  const q = pivotSlivers(node);
  const update = updateOf(node, stack);
  const start = triangleSliver(update, max(0, first - q));
  memory.fill(start, 0, triangleSliver(update, max(0, last - q)) - start);
  for (let child = earlier(node, load<usize>(node, 24)); child; child = earlier(child, load<usize>(child, 28))) {
    const count = sizeOf(child) - pivotsOf(child);
    const rows = at32(rowsOf(child), pivotsOf(child));
    let inPanel = 0;
    for (let i = 0, index = 0; i < count; i++) {
      while (load<i32>(at32(rowsOf(node), index)) < load<i32>(at32(rows, i))) index++;
      store<i32>(at32(scratch, i), padded(node, index) << 5);
      if (index < pivotsOf(node)) inPanel++;
    }
    for (let i = 0; i < count; i++) {
      const row = load<i32>(at32(scratch, i)) >> 5;
      if (row >> 2 < first || row >> 2 >= last) continue;
      const both = !((i | row) & 1) && i + 1 < count && load<i32>(at32(scratch, i + 1)) >> 5 === row + 1;
      const from = at64(triangleSliver(updateOf(child, stack), i >> 2), i & 3);
      if (both) i++;
      addRows(at64(panelSliver(panelOf(node), q, row >> 2), row & 3), from, scratch, 0, min(inPanel, i + 1), both);
      if (i >= inPanel)
        addRows(
          at64(triangleSliver(update, (row >> 2) - q), row & 3) - ((q as usize) << 7),
          from,
          scratch,
          inPanel,
          i + 1,
          both,
        );
    }
  }
}

/** Runs one task. `TaskKind` in ../schedule.ts lists the kinds and their arguments. */
export function runTask(kind: i32, node: usize, a: i32, b: i32, c: i32, stack: usize, scratch: usize): void {
  if (kind === 0) memory.fill(node, 0, a as usize);
  if (kind === 2) gather(node, a, b, stack, scratch);
  if (kind === 3) factorColumns(panelOf(node), pivotSlivers(node), a, b, c, limitsOf(node), scratch);
  if (kind === 4)
    updateColumns(panelOf(node), pivotSlivers(node), updateOf(node, stack), updateSlivers(node), a, scratch);
  for (let left = kind === 1 ? a : 0; left > 0; left--, node += RECORD) {
    gather(node, 0, pivotSlivers(node) + updateSlivers(node), stack, scratch);
    eliminate(panelOf(node), pivotSlivers(node), updateOf(node, stack), updateSlivers(node), limitsOf(node), scratch);
  }
}

/** Copies a supernode's entries of x into `local`, padded like its front. */
function loadRows(node: usize, x: usize, local: usize): void {
  const pivots = pivotsOf(node);
  const rest = at64(local, -pivots & 3);
  memory.fill(at64(local, pivots), 0, 24);
  memory.fill(at64(rest, sizeOf(node)), 0, 24);
  for (let i = 0; i < sizeOf(node); i++)
    store<f64>(at64(i < pivots ? local : rest, i), load<f64>(at64(x, load<i32>(at32(rowsOf(node), i)))));
}

/** Copies the first `count` entries of a supernode from `local` back into x. */
function storeRows(node: usize, x: usize, local: usize, count: i32): void {
  for (let i = 0; i < count; i++)
    store<f64>(at64(x, load<i32>(at32(rowsOf(node), i))), load<f64>(at64(local, padded(node, i))));
}

/** Overwrites x, which is in the elimination order, with the solution. */
export function solve(nodes: usize, count: i32, x: usize, local: usize, sums: usize): void {
  const end = nodes + (count as usize) * RECORD;
  for (let node = nodes; node < end; node += RECORD) {
    loadRows(node, x, local);
    forward(panelOf(node), pivotSlivers(node), updateSlivers(node), local);
    storeRows(node, x, local, sizeOf(node));
  }
  for (let node = end - RECORD; node >= nodes; node -= RECORD) {
    loadRows(node, x, local);
    backward(panelOf(node), pivotSlivers(node), updateSlivers(node), local, sums);
    storeRows(node, x, local, pivotsOf(node));
  }
}

/** Copies D, in the elimination order. */
export function copyPivots(nodes: usize, count: i32, to: usize): void {
  for (let node = nodes, end = nodes + (count as usize) * RECORD; node < end; node += RECORD) {
    for (let i = 0; i < pivotsOf(node); i++, to += 8)
      store<f64>(to, load<f64>(at64(triangleSliver(panelOf(node), i >> 2), 4 * i + (i & 3))));
  }
}

// Products and solutions of small dense matrices that are stored row by row. This is AssemblyScript, which the build
// compiles to WebAssembly SIMD. Addresses and steps are in bytes.

/** One 4×4 tile of C = A B. `rowStep` and `innerStep` lead from an entry of A to the next row and the next column. */
function tile(c: usize, a: usize, rowStep: usize, innerStep: usize, b: usize, width: usize, inner: i32): void {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  for (let k = 0; k < inner; k++, a += innerStep, b += width) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let factor = v128.load64_splat(a);
    left0 = f64x2.add(left0, f64x2.mul(factor, left));
    right0 = f64x2.add(right0, f64x2.mul(factor, right));
    factor = v128.load64_splat(a + rowStep);
    left1 = f64x2.add(left1, f64x2.mul(factor, left));
    right1 = f64x2.add(right1, f64x2.mul(factor, right));
    factor = v128.load64_splat(a + 2 * rowStep);
    left2 = f64x2.add(left2, f64x2.mul(factor, left));
    right2 = f64x2.add(right2, f64x2.mul(factor, right));
    factor = v128.load64_splat(a + 3 * rowStep);
    left3 = f64x2.add(left3, f64x2.mul(factor, left));
    right3 = f64x2.add(right3, f64x2.mul(factor, right));
  }
  v128.store(c, left0);
  v128.store(c, right0, 16);
  v128.store(c + width, left1);
  v128.store(c + width, right1, 16);
  v128.store(c + 2 * width, left2);
  v128.store(c + 2 * width, right2, 16);
  v128.store(c + 3 * width, left3);
  v128.store(c + 3 * width, right3, 16);
}

/** target += factor · source, for a row of so many bytes. */
function addRow(target: usize, factor: f64, source: usize, bytes: usize): void {
  const factors = f64x2.splat(factor);
  const end = target + bytes;
  for (; target + 16 <= end; target += 16, source += 16)
    v128.store(target, f64x2.add(v128.load(target), f64x2.mul(factors, v128.load(source))));
  if (target < end) store<f64>(target, load<f64>(target) + factor * load<f64>(source));
}

/** C = A B. The steps of A allow it to be stored transposed. */
export function product(
  c: usize,
  a: usize,
  rowStep: usize,
  innerStep: usize,
  b: usize,
  rows: i32,
  inner: i32,
  columns: i32,
): void {
  const width = (columns as usize) << 3;
  if (rows < 4 || columns < 4) {
    for (let row = 0; row < rows; row++, c += width, a += rowStep) {
      for (let at = c; at < c + width; at += 8) store<f64>(at, 0);
      for (let k: usize = 0; k < (inner as usize); k++) addRow(c, load<f64>(a + k * innerStep), b + k * width, width);
    }
    return;
  }
  // The last tile in each direction overlaps the one before it, so that no tile is cut off.
  for (let i = 0; i < rows; i += 4) {
    const row = min(i, rows - 4) as usize;
    for (let j = 0; j < columns; j += 4) {
      const column = (min(j, columns - 4) as usize) << 3;
      tile(c + row * width + column, a + row * rowStep, rowStep, innerStep, b + column, width, inner);
    }
  }
}

/** y = A x. Four rows are computed together, and the last group overlaps the one before it. */
export function timesVector(y: usize, a: usize, x: usize, rows: i32, columns: i32): void {
  const width = (columns as usize) << 3;
  const paired = width & ~15;
  // With fewer than four rows, each group is one row four times over.
  const step = rows < 4 ? 0 : width;
  const group = rows < 4 ? 1 : 4;
  for (let i = 0; i < rows; i += group) {
    const row = min(i, rows - group) as usize;
    const first = a + row * width;
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let at: usize = 0; at < paired; at += 16) {
      const factors = v128.load(x + at);
      sum0 = f64x2.add(sum0, f64x2.mul(factors, v128.load(first + at)));
      sum1 = f64x2.add(sum1, f64x2.mul(factors, v128.load(first + step + at)));
      sum2 = f64x2.add(sum2, f64x2.mul(factors, v128.load(first + 2 * step + at)));
      sum3 = f64x2.add(sum3, f64x2.mul(factors, v128.load(first + 3 * step + at)));
    }
    const out = y + (row << 3);
    store<f64>(out, finishedSum(sum0, first, x, paired, width));
    if (!step) continue;
    store<f64>(out, finishedSum(sum1, first + step, x, paired, width), 8);
    store<f64>(out, finishedSum(sum2, first + 2 * step, x, paired, width), 16);
    store<f64>(out, finishedSum(sum3, first + 3 * step, x, paired, width), 24);
  }
}

/** Adds up both lanes of a row's sum, and the last term of a row of odd length. */
function finishedSum(sum: v128, row: usize, x: usize, paired: usize, width: usize): f64 {
  const last = paired < width ? load<f64>(row + paired) * load<f64>(x + paired) : 0;
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1) + last;
}

function divideRow(row: usize, divisor: f64, bytes: usize): void {
  const factor = 1 / divisor;
  for (let at = row; at < row + bytes; at += 8) store<f64>(at, factor * load<f64>(at));
}

function swapRows(first: usize, second: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 8) {
    const kept = load<f64>(first + at);
    store<f64>(first + at, load<f64>(second + at));
    store<f64>(second + at, kept);
  }
}

/** Overwrites B with the solution of A X = B, by Gaussian elimination with row scaling and partial pivoting. */
export function solveGeneral(a: usize, size: usize, b: usize, columns: usize): void {
  const rowOfA = size << 3;
  const rowOfB = columns << 3;
  for (let i: usize = 0; i < size; i++) {
    let largest: f64 = 0;
    for (let at: usize = 0; at < rowOfA; at += 8) largest = max(largest, abs(load<f64>(a + i * rowOfA + at)));
    divideRow(a + i * rowOfA, largest, rowOfA);
    divideRow(b + i * rowOfB, largest, rowOfB);
  }
  for (let k: usize = 0; k < size; k++) {
    const column = a + (k << 3);
    const rest = rowOfA - (k << 3);
    let best = k;
    for (let i = k + 1; i < size; i++)
      if (abs(load<f64>(column + i * rowOfA)) > abs(load<f64>(column + best * rowOfA))) best = i;
    const pivot = column + k * rowOfA;
    if (best !== k) {
      swapRows(pivot, column + best * rowOfA, rest);
      swapRows(b + k * rowOfB, b + best * rowOfB, rowOfB);
    }
    for (let i = k + 1; i < size; i++) {
      const entry = load<f64>(column + i * rowOfA);
      if (entry === 0) continue;
      const factor = -entry / load<f64>(pivot);
      addRow(column + i * rowOfA, factor, pivot, rest);
      addRow(b + i * rowOfB, factor, b + k * rowOfB, rowOfB);
    }
  }
  for (let k = size; k-- > 0;) {
    const column = a + (k << 3);
    divideRow(b + k * rowOfB, load<f64>(column + k * rowOfA), rowOfB);
    for (let i: usize = 0; i < k; i++) {
      const entry = load<f64>(column + i * rowOfA);
      if (entry !== 0) addRow(b + i * rowOfB, -entry, b + k * rowOfB, rowOfB);
    }
  }
}

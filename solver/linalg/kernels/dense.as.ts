// AssemblyScript, compiled to WebAssembly SIMD by the build. Addresses are in bytes; matrices are column-major.

/** Columns eliminated at a time. The trailing update then streams panels that fit the first-level cache. */
export const PANEL: i32 = 32;

/** Eliminates columns first … last − 1 from each other, leaving L below the diagonal and D on it. */
function factorPanel(a: usize, stride: usize, n: i32, first: i32, last: i32, limits: usize): void {
  const end = (n as usize) << 3;
  for (let j = first; j < last; j++) {
    const top = (j as usize) << 3;
    const column = a + (j as usize) * stride;
    for (let c = first; c < j; c++) {
      const source = a + (c as usize) * stride;
      const factor = f64x2.splat(load<f64>(source + top) * load<f64>(source + ((c as usize) << 3)));
      for (let row = top; row < end; row += 16) {
        v128.store(column + row, f64x2.sub(v128.load(column + row), f64x2.mul(factor, v128.load(source + row))));
      }
    }
    const pivot = load<f64>(column + top);
    const usable = abs(pivot) > load<f64>(limits + top);
    if (!usable) store<f64>(column + top, 0);
    const inverse = usable ? 1 / pivot : 0;
    for (let row = top + 8; row < end; row += 8) store<f64>(column + row, load<f64>(column + row) * inverse);
  }
}

/** Copies the panel's rows from `last` on, four at a time, as L and as L·D. */
function pack(a: usize, stride: usize, n: i32, first: i32, last: i32, plain: usize, scaled: usize): void {
  let offset: usize = 0;
  for (let row = last; row < n; row += 4) {
    for (let c = first; c < last; c++) {
      const column = a + (c as usize) * stride;
      const pivot = f64x2.splat(load<f64>(column + ((c as usize) << 3)));
      const upper = v128.load(column + ((row as usize) << 3));
      const lower = v128.load(column + ((row as usize) << 3), 16);
      v128.store(plain + offset, upper);
      v128.store(plain + offset, lower, 16);
      v128.store(scaled + offset, f64x2.mul(upper, pivot));
      v128.store(scaled + offset, f64x2.mul(lower, pivot), 16);
      offset += 32;
    }
  }
}

function subtract(column: usize, upper: v128, lower: v128): void {
  v128.store(column, f64x2.sub(v128.load(column), upper));
  v128.store(column, f64x2.sub(v128.load(column, 16), lower), 16);
}

/** One 4×4 tile of C −= A·Bᵀ from packed rows. */
function tile(c: usize, stride: usize, left: usize, right: usize, bytes: usize): void {
  const zero = f64x2.splat(0);
  let u0 = zero;
  let u1 = zero;
  let u2 = zero;
  let u3 = zero;
  let l0 = zero;
  let l1 = zero;
  let l2 = zero;
  let l3 = zero;
  for (const end = left + bytes; left < end; left += 32, right += 32) {
    const upper = v128.load(left);
    const lower = v128.load(left, 16);
    let b = v128.load64_splat(right);
    u0 = f64x2.add(u0, f64x2.mul(upper, b));
    l0 = f64x2.add(l0, f64x2.mul(lower, b));
    b = v128.load64_splat(right, 8);
    u1 = f64x2.add(u1, f64x2.mul(upper, b));
    l1 = f64x2.add(l1, f64x2.mul(lower, b));
    b = v128.load64_splat(right, 16);
    u2 = f64x2.add(u2, f64x2.mul(upper, b));
    l2 = f64x2.add(l2, f64x2.mul(lower, b));
    b = v128.load64_splat(right, 24);
    u3 = f64x2.add(u3, f64x2.mul(upper, b));
    l3 = f64x2.add(l3, f64x2.mul(lower, b));
  }
  subtract(c, u0, l0);
  subtract(c + stride, u1, l1);
  subtract(c + 2 * stride, u2, l2);
  subtract(c + 3 * stride, u3, l3);
}

/**
 * Eliminates the first `pivots` unknowns of a symmetric n×n matrix held in its lower triangle, leaving their columns
 * of L and D and the Schur complement of the rest. A pivot no larger than its limit is set to zero with its column.
 * The matrix needs three spare rows and columns, which are overwritten, as is its upper triangle.
 */
export function eliminate(a: usize, leading: i32, n: i32, pivots: i32, limits: usize, scratch: usize): void {
  const stride = (leading as usize) << 3;
  const scaled = scratch + stride * (PANEL as usize);
  for (let first = 0; first < pivots; first += PANEL) {
    const last = min(first + PANEL, pivots);
    factorPanel(a, stride, n, first, last, limits);
    pack(a, stride, n, first, last, scratch, scaled);
    const bytes = ((last - first) as usize) << 5;
    for (let j = last; j < n; j += 4) {
      const offset = (((j - last) >> 2) as usize) * bytes;
      let left = scratch + offset;
      for (let i = j; i < n; i += 4, left += bytes) {
        tile(a + (j as usize) * stride + ((i as usize) << 3), stride, left, scaled + offset, bytes);
      }
    }
  }
}

// The dense kernels of the LDLᵀ factorisation. This is AssemblyScript, which the build compiles to WebAssembly SIMD.
// Addresses are in bytes.
//
// A front is a symmetric matrix whose first unknowns, the pivots, are eliminated. Its lower triangle is stored in
// slivers: strips of four rows, each stored column after column, so that the 4×4 kernel can read them in order without
// repacking. The columns of the pivots form the panel, which becomes L with D on its diagonal. The remaining columns
// form the update matrix, which becomes the Schur complement. The pivots and the other rows are each padded with zeros
// to whole slivers. `q` is the number of slivers of pivots.

/** The number of slivers of columns that are processed together. BLOCK × DEPTH is chosen to fit the caches. */
export const BLOCK: i32 = 32;
/** The number of columns that one pass of a product sums over. */
const DEPTH: i32 = 256;

/** The start of sliver r of a lower triangle. */
export function triangleSliver(base: usize, r: i32): usize {
  return base + (((r * (r + 1)) as usize) << 6);
}

export function panelSliver(panel: usize, q: i32, r: i32): usize {
  return r <= q ? triangleSliver(panel, r) : triangleSliver(panel, q) + ((((r - q) as usize) * (q as usize)) << 7);
}

function diagonalTile(panel: usize, r: i32): usize {
  return triangleSliver(panel, r) + ((r as usize) << 7);
}

/** The offsets at which a diagonal tile keeps the inverses of its pivots, in its unused upper half. */
const INVERSE_0: usize = 32;
const INVERSE_1: usize = 64;
const INVERSE_2: usize = 96;
const INVERSE_3: usize = 104;

function subtract(at: usize, upper: v128, lower: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), upper));
  v128.store(at, f64x2.sub(v128.load(at, 16), lower), 16);
}

/** One 4×4 tile of C −= A·Bᵀ, over `columns` columns of two slivers. */
function tile(c: usize, left: usize, right: usize, columns: i32): void {
  let u0 = f64x2.splat(0);
  let u1 = u0;
  let u2 = u0;
  let u3 = u0;
  let l0 = u0;
  let l1 = u0;
  let l2 = u0;
  let l3 = u0;
  for (const end = left + ((columns as usize) << 5); left < end; left += 64, right += 64) {
    let upper = v128.load(left);
    let lower = v128.load(left, 16);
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
    upper = v128.load(left, 32);
    lower = v128.load(left, 48);
    b = v128.load64_splat(right, 32);
    u0 = f64x2.add(u0, f64x2.mul(upper, b));
    l0 = f64x2.add(l0, f64x2.mul(lower, b));
    b = v128.load64_splat(right, 40);
    u1 = f64x2.add(u1, f64x2.mul(upper, b));
    l1 = f64x2.add(l1, f64x2.mul(lower, b));
    b = v128.load64_splat(right, 48);
    u2 = f64x2.add(u2, f64x2.mul(upper, b));
    l2 = f64x2.add(l2, f64x2.mul(lower, b));
    b = v128.load64_splat(right, 56);
    u3 = f64x2.add(u3, f64x2.mul(upper, b));
    l3 = f64x2.add(l3, f64x2.mul(lower, b));
  }
  subtract(c, u0, l0);
  subtract(c + 32, u1, l1);
  subtract(c + 64, u2, l2);
  subtract(c + 96, u3, l3);
}

/** Copies columns first … last − 1 of one sliver of L·D. */
function packScaled(panel: usize, q: i32, r: i32, first: i32, last: i32, to: usize): void {
  let from = panelSliver(panel, q, r) + ((first as usize) << 5);
  for (let c = first; c < last; c++, from += 32, to += 32) {
    const pivot = v128.load64_splat(diagonalTile(panel, c >> 2) + ((c & 3) as usize) * 40);
    v128.store(to, f64x2.mul(v128.load(from), pivot));
    v128.store(to, f64x2.mul(v128.load(from, 16), pivot), 16);
  }
}

/** Turns a tile into its part of L, by a triangular solve with the factorised diagonal tile above it. */
function divideTile(at: usize, diagonal: usize): void {
  for (let half = at; half < at + 32; half += 16) {
    const y0 = v128.load(half);
    const y1 = f64x2.sub(v128.load(half, 32), f64x2.mul(y0, v128.load64_splat(diagonal, 8)));
    let y2 = f64x2.sub(v128.load(half, 64), f64x2.mul(y0, v128.load64_splat(diagonal, 16)));
    let y3 = f64x2.sub(v128.load(half, 96), f64x2.mul(y0, v128.load64_splat(diagonal, 24)));
    y2 = f64x2.sub(y2, f64x2.mul(y1, v128.load64_splat(diagonal, 48)));
    y3 = f64x2.sub(y3, f64x2.mul(y1, v128.load64_splat(diagonal, 56)));
    y3 = f64x2.sub(y3, f64x2.mul(y2, v128.load64_splat(diagonal, 88)));
    v128.store(half, f64x2.mul(y0, v128.load64_splat(diagonal + INVERSE_0)));
    v128.store(half, f64x2.mul(y1, v128.load64_splat(diagonal + INVERSE_1)), 32);
    v128.store(half, f64x2.mul(y2, v128.load64_splat(diagonal + INVERSE_2)), 64);
    v128.store(half, f64x2.mul(y3, v128.load64_splat(diagonal + INVERSE_3)), 96);
  }
}

/** Factorises a diagonal tile. A pivot whose magnitude does not exceed its limit is set to zero, with its column. */
function factorTile(at: usize, limits: usize): void {
  for (let j: usize = 0; j < 4; j++) {
    const column = at + (j << 5);
    const pivot = load<f64>(column + (j << 3));
    const usable = abs(pivot) > load<f64>(limits + (j << 3));
    const inverse = usable ? 1 / pivot : 0;
    if (!usable) store<f64>(column + (j << 3), 0);
    store<f64>(at + (j < 3 ? (j + 1) << 5 : INVERSE_3), inverse);
    for (let c = j + 1; c < 4; c++) {
      const factor = load<f64>(column + (c << 3)) * inverse;
      for (let i = c; i < 4; i++) {
        const entry = at + (c << 5) + (i << 3);
        store<f64>(entry, load<f64>(entry) - factor * load<f64>(column + (i << 3)));
      }
      store<f64>(column + (c << 3), factor);
    }
  }
}

/**
 * Factorises the block of columns that starts at sliver `block`, in the row slivers first … last − 1. The row slivers
 * on the block's diagonal must be done first. The row slivers below are then independent of each other. `limits` holds
 * the zero-pivot limit of every pivot.
 */
export function factorColumns(
  panel: usize,
  q: i32,
  block: i32,
  first: i32,
  last: i32,
  limits: usize,
  scratch: usize,
): void {
  const end = min(block + BLOCK, q);
  for (let from = 0; from < 4 * block; from += DEPTH) {
    const columns = min(DEPTH, 4 * block - from);
    const bytes = (columns as usize) << 5;
    for (let j = block; j < end; j++)
      packScaled(panel, q, j, from, from + columns, scratch + ((j - block) as usize) * bytes);
    for (let r = first; r < last; r++) {
      const sliver = panelSliver(panel, q, r);
      for (let j = block, right = scratch; j < min(end, r + 1); j++, right += bytes) {
        tile(sliver + ((j as usize) << 7), sliver + ((from as usize) << 5), right, columns);
      }
    }
  }
  for (let j = block; j < min(end, first); j++)
    packScaled(panel, q, j, 4 * block, 4 * j, triangleSliver(scratch, j - block));
  for (let r = first; r < last; r++) {
    const sliver = panelSliver(panel, q, r);
    for (let j = block; j < min(end, r + 1); j++) {
      const at = sliver + ((j as usize) << 7);
      const right = triangleSliver(scratch, j - block);
      if (j === r) packScaled(panel, q, r, 4 * block, 4 * r, right);
      if (j > block) tile(at, sliver + ((block as usize) << 7), right, 4 * (j - block));
      if (j === r) factorTile(at, limits + ((r as usize) << 5));
      else divideTile(at, diagonalTile(panel, j));
    }
  }
}

/** Subtracts L·D·Lᵀ from one block of columns of an update matrix that has `slivers` slivers. */
export function updateColumns(panel: usize, q: i32, update: usize, slivers: i32, block: i32, scratch: usize): void {
  const end = min(block + BLOCK, slivers);
  for (let from = 0; from < 4 * q; from += DEPTH) {
    const columns = min(DEPTH, 4 * q - from);
    const bytes = (columns as usize) << 5;
    for (let j = block; j < end; j++)
      packScaled(panel, q, q + j, from, from + columns, scratch + ((j - block) as usize) * bytes);
    for (let r = block; r < slivers; r++) {
      const left = panelSliver(panel, q, q + r) + ((from as usize) << 5);
      const sliver = triangleSliver(update, r);
      for (let j = block, right = scratch; j < min(end, r + 1); j++, right += bytes)
        tile(sliver + ((j as usize) << 7), left, right, columns);
    }
  }
}

export function eliminate(panel: usize, q: i32, update: usize, slivers: i32, limits: usize, scratch: usize): void {
  for (let block = 0; block < q; block += BLOCK) factorColumns(panel, q, block, block, q + slivers, limits, scratch);
  for (let block = 0; block < slivers; block += BLOCK) updateColumns(panel, q, update, slivers, block, scratch);
}

/**
 * Forward substitution: solves L y = x for the pivots, subtracts their contribution from the other rows, and divides by
 * D.
 */
export function forward(panel: usize, q: i32, slivers: i32, x: usize): void {
  for (let r = 0; r < q + slivers; r++) {
    let from = panelSliver(panel, q, r);
    let u0 = f64x2.splat(0);
    let l0 = u0;
    let u1 = u0;
    let l1 = u0;
    for (let value = x, end = x + ((min(r, q) as usize) << 5); value < end; value += 16, from += 64) {
      const even = v128.load64_splat(value);
      const odd = v128.load64_splat(value, 8);
      u0 = f64x2.add(u0, f64x2.mul(v128.load(from), even));
      l0 = f64x2.add(l0, f64x2.mul(v128.load(from, 16), even));
      u1 = f64x2.add(u1, f64x2.mul(v128.load(from, 32), odd));
      l1 = f64x2.add(l1, f64x2.mul(v128.load(from, 48), odd));
    }
    const at = x + ((r as usize) << 5);
    subtract(at, f64x2.add(u0, u1), f64x2.add(l0, l1));
    if (r >= q) continue;
    const x0 = load<f64>(at);
    const x1 = load<f64>(at, 8) - load<f64>(from, 8) * x0;
    const x2 = load<f64>(at, 16) - load<f64>(from, 16) * x0 - load<f64>(from, 48) * x1;
    store<f64>(at, x1, 8);
    store<f64>(at, x2, 16);
    store<f64>(
      at,
      load<f64>(at, 24) - load<f64>(from, 24) * x0 - load<f64>(from, 56) * x1 - load<f64>(from, 88) * x2,
      24,
    );
  }
  for (let r = 0; r < q; r++) {
    const at = x + ((r as usize) << 5);
    const diagonal = diagonalTile(panel, r);
    store<f64>(at, load<f64>(at) * load<f64>(diagonal + INVERSE_0));
    store<f64>(at, load<f64>(at, 8) * load<f64>(diagonal + INVERSE_1), 8);
    v128.store(
      at,
      f64x2.mul(v128.load(at, 16), f64x2(load<f64>(diagonal + INVERSE_2), load<f64>(diagonal + INVERSE_3))),
      16,
    );
  }
}

function sumOfLanes(at: usize): f64 {
  return load<f64>(at) + load<f64>(at, 8);
}

/**
 * Back substitution: solves Lᵀ y = x for the pivots, when the values of the other rows are known. `sums` is scratch
 * space with two numbers per pivot.
 */
export function backward(panel: usize, q: i32, slivers: i32, x: usize, sums: usize): void {
  for (let sum = sums, end = sums + ((q as usize) << 6); sum < end; sum += 16) v128.store(sum, f64x2.splat(0));
  for (let r = q + slivers - 1; r >= 0; r--) {
    const at = x + ((r as usize) << 5);
    if (r < q) {
      const diagonal = diagonalTile(panel, r);
      const sum = sums + ((r as usize) << 6);
      const x3 = load<f64>(at, 24) - sumOfLanes(sum + 48);
      const x2 = load<f64>(at, 16) - sumOfLanes(sum + 32) - load<f64>(diagonal, 88) * x3;
      const x1 = load<f64>(at, 8) - sumOfLanes(sum + 16) - load<f64>(diagonal, 56) * x3 - load<f64>(diagonal, 48) * x2;
      store<f64>(
        at,
        load<f64>(at) -
          sumOfLanes(sum) -
          load<f64>(diagonal, 24) * x3 -
          load<f64>(diagonal, 16) * x2 -
          load<f64>(diagonal, 8) * x1,
      );
      store<f64>(at, x1, 8);
      store<f64>(at, x2, 16);
      store<f64>(at, x3, 24);
    }
    const upper = v128.load(at);
    const lower = v128.load(at, 16);
    let from = panelSliver(panel, q, r);
    for (let sum = sums, end = sums + ((min(r, q) as usize) << 6); sum < end; sum += 16, from += 32) {
      v128.store(
        sum,
        f64x2.add(v128.load(sum), f64x2.add(f64x2.mul(v128.load(from), upper), f64x2.mul(v128.load(from, 16), lower))),
      );
    }
  }
}

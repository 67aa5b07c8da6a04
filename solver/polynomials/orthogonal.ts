// Orthonormal polynomials on the triangle a, b ≥ 0, a + b ≤ 1 (Dubiner 1991):
//   φ_ij = √((2i + 1)(i + j + 1)) · (1 − b)^i P_i((2a + b − 1)/(1 − b)) · P_j^(2i+1,0)(2b − 1)
// The mean of φφ' over the triangle is 1 if φ = φ', and otherwise 0. The polynomials are ordered by total degree, so
// the basis of a lower degree is the start of the list. The recurrences never divide by 1 − b, so they are also valid
// outside the triangle.

export const polynomialCount = (degree: number): number => (degree < 0 ? 0 : ((degree + 1) * (degree + 2)) / 2);

/**
 * Writes the values at (a, b) into `values` from `offset` on. Also writes the derivatives, if `byA` and `byB` are
 * given.
 */
export function orthogonal(
  degree: number,
  a: number,
  b: number,
  values: Float64Array,
  offset = 0,
  byA?: Float64Array,
  byB?: Float64Array,
): void {
  const x = 2 * a + b - 1;
  const y = 2 * b - 1;
  const shrink = (1 - b) * (1 - b);
  // f is the scaled Legendre factor and g is the Jacobi factor. A suffix a or b marks a derivative.
  let f = 1;
  let fa = 0;
  let fb = 0;
  let fOld = 0;
  let faOld = 0;
  let fbOld = 0;
  for (let i = 0; i <= degree; i++) {
    const alpha = 2 * i + 1;
    let g = 1;
    let gb = 0;
    let gOld = 0;
    let gbOld = 0;
    for (let j = 0; i + j <= degree; j++) {
      const index = offset + ((i + j) * (i + j + 1)) / 2 + j;
      const norm = Math.sqrt(alpha * (i + j + 1));
      values[index] = norm * f * g;
      if (byA && byB) {
        byA[index] = norm * fa * g;
        byB[index] = norm * (fb * g + f * gb);
      }
      const sum = 2 * j + alpha;
      const divisor = 2 * (j + 1) * (j + 1 + alpha) * sum;
      const slope = ((sum + 1) * (sum + 2) * sum) / divisor;
      const factor = slope * y + ((sum + 1) * alpha * alpha) / divisor;
      const back = (2 * (j + alpha) * j * (sum + 2)) / divisor;
      const next = factor * g - back * gOld;
      const nextSlope = factor * gb + 2 * slope * g - back * gbOld;
      gOld = g;
      gbOld = gb;
      g = next;
      gb = nextSlope;
    }
    const up = alpha / (i + 1);
    const down = i / (i + 1);
    const next = up * x * f - down * shrink * fOld;
    const nextA = up * (2 * f + x * fa) - down * shrink * faOld;
    const nextB = up * (f + x * fb) - down * (shrink * fbOld - 2 * (1 - b) * fOld);
    fOld = f;
    faOld = fa;
    fbOld = fb;
    f = next;
    fa = nextA;
    fb = nextB;
  }
}

// The fields at the tip of a crack along the negative x axis, in any anisotropic sheet (Sih, Paris and Irwin 1965):
//   Φ = 2 Re Σ F_k(z_k),   z_k = x + μ_k y,   u = 2 Re Σ (p_k, q_k) F_k',   F_k'' = A_k / √z_k.
// Their derivatives by x are the weight functions of Bueckner (1970). Points serve as complex numbers.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { add, angleOf, direction, dot, norm, scale, subtract, type Point } from '../../app/geometry/vector';

const times = (a: Point, b: Point): Point => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const over = (a: Point, b: Point): Point => scale(times(a, [b[0], -b[1]]), 1 / dot(b, b));
const ONE: Point = [1, 0];

/** The two roots coincide in an isotropic sheet. This much more compliance in shear parts them enough for rounding. */
const SPLIT = 1e-7;

export interface TipValues {
  /** xx, yy and xy of the field with unit intensity. */
  stress: number[];
  /** The weight function: its Airy function, that function's gradient, its stress and its displacement. */
  airy: number;
  slope: number[];
  dualStress: number[];
  dualDisplacement: number[];
}

export class TipField {
  private readonly roots: { mu: Point; movement: Point[]; amplitudes: Point[] }[];

  /** `compliance` is 3×3 by rows, in the tip's axes. */
  constructor(compliance: ArrayLike<number>) {
    const [a11, a12, a16, a22, a26] = [0, 1, 2, 4, 5].map((entry) => compliance[entry]);
    const a66 = compliance[8] * (1 + SPLIT);
    const companion = Matrix.zeros(4, 4).setSubMatrix(Matrix.eye(3), 1, 0);
    companion.setRow(
      0,
      [2 * a16, -2 * a12 - a66, 2 * a26, -a22].map((term) => term / a11),
    );
    const { realEigenvalues: real, imaginaryEigenvalues: imaginary } = new EigenvalueDecomposition(companion);
    const mus = real.map((part, i): Point => [part, imaginary[i]]).filter(([, part]) => part > 0);
    this.roots = mus.map((mu, k) => {
      const other = mus[1 - k];
      const divisor = scale(subtract(other, mu), 2 * Math.sqrt(2 * Math.PI));
      const p = add(add(scale(times(mu, mu), a11), scale(mu, -a16)), [a12, 0]);
      const q = add(add(scale(mu, a12), over([a22, 0], mu)), [-a26, 0]);
      return { mu, movement: [p, q], amplitudes: [over(other, divisor), over(ONE, divisor)] };
    });
  }

  /** For modes I and II. The upper face is at y = +0 and the lower one at y = −0. */
  at(x: number, y: number): TipValues[] {
    const terms = this.roots.map((root) => {
      const z: Point = [x + root.mu[0] * y, root.mu[1] * y];
      const half = scale(direction(angleOf(z) / 2), Math.sqrt(norm(z)));
      const { mu } = root;
      return { ...root, z, half, slope: [ONE, mu], stress: [times(mu, mu), ONE, scale(mu, -1)] };
    });
    return [0, 1].map((mode) => {
      const first = terms.map(({ amplitudes, half }) => scale(times(amplitudes[mode], half), 2));
      const second = terms.map(({ amplitudes, half }) => over(amplitudes[mode], half));
      const third = terms.map(({ z }, k) => scale(over(second[k], z), -0.5));
      const sum = (key: 'slope' | 'stress' | 'movement', by: Point[]): number[] =>
        terms[0][key].map((factor, i) => 2 * (times(factor, by[0])[0] + times(terms[1][key][i], by[1])[0]));
      return {
        stress: sum('stress', second),
        airy: 2 * (first[0][0] + first[1][0]),
        slope: sum('slope', second),
        dualStress: sum('stress', third),
        dualDisplacement: sum('movement', second),
      };
    });
  }
}

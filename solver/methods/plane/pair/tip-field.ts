// The asymptotic fields at the tip of a crack along the negative x axis, in an anisotropic material (Sih, Paris and
// Irwin 1965):
//   Φ = 2 Re Σ F_k(z_k),   z_k = x + μ_k y,   u = 2 Re Σ (p_k, q_k) F_k',   F_k'' = A_k / √z_k.
// Their derivatives with respect to x are the weight functions of Bueckner (1970). A `Point` holds a complex number.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { add, angleOf, direction, dot, norm, scale, subtract, type Point } from '../../../../app/geometry/vector';

const multiply = (a: Point, b: Point): Point => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const divide = (a: Point, b: Point): Point => scale(multiply(a, [b[0], -b[1]]), 1 / dot(b, b));
const ONE: Point = [1, 0];

/**
 * The two roots μ coincide in an isotropic material, where the formulas would divide by zero. The shear compliance is
 * increased by this fraction to separate them. A smaller value loses digits, and a larger one changes the material.
 */
const ROOT_SEPARATION = 1e-7;

export interface TipValues {
  /** The xx, yy and xy stress of the field with unit intensity. */
  stress: number[];
  /** The Airy function of the weight function. */
  airy: number;
  /** The gradient of that Airy function. */
  slope: number[];
  weightStress: number[];
  weightDisplacement: number[];
}

export class TipField {
  /** For each root and each mode, the amplitude A multiplied by μ², 1, −μ, μ, p and q. */
  private readonly roots: { mu: Point; factors: Point[][] }[];
  private readonly values: TipValues[] = [0, 1].map(() => ({
    stress: [0, 0, 0],
    airy: 0,
    slope: [0, 0],
    weightStress: [0, 0, 0],
    weightDisplacement: [0, 0],
  }));

  /** `compliance` is a 3×3 matrix in the tip's axes, stored by rows. */
  constructor(compliance: ArrayLike<number>) {
    const [a11, a12, a16, a22, a26] = [0, 1, 2, 4, 5].map((entry) => compliance[entry]);
    const a66 = compliance[8] * (1 + ROOT_SEPARATION);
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
      const p = add(add(scale(multiply(mu, mu), a11), scale(mu, -a16)), [a12, 0]);
      const q = add(add(scale(mu, a12), divide([a22, 0], mu)), [-a26, 0]);
      const factors = [divide(other, divisor), divide(ONE, divisor)].map((amplitude) =>
        [multiply(mu, mu), ONE, scale(mu, -1), mu, p, q].map((factor) => multiply(factor, amplitude)),
      );
      return { mu, factors };
    });
  }

  /**
   * The fields of modes I and II, which are valid until the next call. The upper face of the crack is at y = +0, and
   * the lower face at y = −0.
   */
  at(x: number, y: number): TipValues[] {
    for (let k = 0; k < 2; k++) {
      const { mu, factors } = this.roots[k];
      const z: Point = [x + mu[0] * y, mu[1] * y];
      const root = scale(direction(angleOf(z) / 2), Math.sqrt(norm(z)));
      const secondDerivative = divide(ONE, root);
      const thirdDerivative = scale(divide(secondDerivative, z), -0.5);
      // For the first root k is 0, which discards the value from the previous call.
      const sum = (before: number, a: Point, b: Point): number => k * before + 2 * (a[0] * b[0] - a[1] * b[1]);
      for (let mode = 0; mode < 2; mode++) {
        const values = this.values[mode];
        const modeFactors = factors[mode];
        values.airy = sum(values.airy, modeFactors[1], scale(root, 2));
        for (let i = 0; i < 3; i++) {
          values.stress[i] = sum(values.stress[i], modeFactors[i], secondDerivative);
          values.weightStress[i] = sum(values.weightStress[i], modeFactors[i], thirdDerivative);
        }
        for (let i = 0; i < 2; i++) {
          values.slope[i] = sum(values.slope[i], modeFactors[1 + 2 * i], secondDerivative);
          values.weightDisplacement[i] = sum(values.weightDisplacement[i], modeFactors[4 + i], secondDerivative);
        }
      }
    }
    return this.values;
  }
}

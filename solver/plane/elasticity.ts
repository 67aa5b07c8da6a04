import type { Section } from '../../app/model/problem';

/**
 * Hooke's law for a sheet, between (εx, εy, γ) and the stress resultants N = thickness · (σx, σy, τ).
 * The plane solver works in resultants throughout, since they, and not stresses, balance across a step in thickness.
 */
export interface Elasticity {
  thickness: number;
  /** 3×3, by rows. */
  stiffness: Float64Array;
  compliance: Float64Array;
  /** σz = this · (σx + σy) */
  transverse: number;
  /** Stiffnesses that bound the sheet's from below and from above, apart from its resistance to change of area. */
  softest: number;
  stiffest: number;
}

export type Law = (section: Section) => Elasticity;

function isotropic(E: number, nu: number, thickness: number, transverse: number): Elasticity {
  const modulus = E * thickness;
  const [direct, shear] = [modulus / (1 - nu * nu), modulus / (2 * (1 + nu))];
  return {
    thickness,
    stiffness: Float64Array.of(direct, nu * direct, 0, nu * direct, direct, 0, 0, 0, shear),
    compliance: Float64Array.of(1 / modulus, -nu / modulus, 0, -nu / modulus, 1 / modulus, 0, 0, 0, 1 / shear),
    transverse,
    softest: Math.min(modulus, 2 * shear),
    stiffest: Math.max(modulus, 2 * shear),
  };
}

export const planeStress: Law = ({ material: { E = NaN, nu = NaN }, thickness }) => isotropic(E, nu, thickness, 0);

export const planeStrain: Law = ({ material: { E = NaN, nu = NaN }, thickness }) =>
  isotropic(E / (1 - nu * nu), nu / (1 - nu), thickness, nu);

/** aᵀ M b for three-vectors that start at `i` and `j`. */
export function bilinear(matrix: Float64Array, a: Float64Array, i: number, b: Float64Array, j: number): number {
  let sum = 0;
  for (let row = 0; row < 3; row++) {
    sum += a[i + row] * (matrix[3 * row] * b[j] + matrix[3 * row + 1] * b[j + 1] + matrix[3 * row + 2] * b[j + 2]);
  }
  return sum;
}

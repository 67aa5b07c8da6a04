import type { Section } from '../../app/model/problem';
import type { MaterialValues } from '../../app/physics/description';
import { SXX, SZZ } from '../../app/physics/plane';
import { principalCompliance } from '../../app/physics/plane-materials';

/**
 * Hooke's law for a sheet, between (εx, εy, γ) and the stress resultants N = thickness · (σx, σy, τ).
 * The plane solver works in resultants throughout, since they, and not stresses, balance across a step in thickness.
 */
export interface Elasticity {
  thickness: number;
  /** Whether the strain across the plane is zero, and not the stress. */
  isPlaneStrain: boolean;
  /** 3×3, by rows. */
  stiffness: Float64Array;
  compliance: Float64Array;
  /** The strain of one degree with no stress in the plane. */
  expansion: Float64Array;
  /** σz is the product of this with (σx, σy, τ, ΔT). */
  transverse: Float64Array;
  /** The energy per area, per degree squared, of being kept from expanding out of the plane. */
  lockedEnergy: number;
  /** Stiffnesses that bound the sheet's from below and from above, apart from its resistance to change of area. */
  softest: number;
  stiffest: number;
}

export type Law = (section: Section) => Elasticity;

function asOrthotropic(material: MaterialValues): MaterialValues {
  const { E, nu = 0 } = material;
  return E === undefined
    ? material
    : { ...material, E1: E, E2: E, E3: E, nu12: nu, nu13: nu, nu23: nu, G12: E / (2 * (1 + nu)) };
}

function law({ material: given, thickness }: Section, planeStrain: boolean): Elasticity {
  const material = asOrthotropic(given);
  const {
    E1 = NaN,
    E2 = NaN,
    G12 = NaN,
    nu13 = 0,
    nu23 = 0,
    angle = 0,
    expansion = 0,
    expansion2 = expansion,
  } = material;
  const [s11, s22, s12] = principalCompliance(material, planeStrain);
  const E3 = planeStrain ? (material.E3 ?? NaN) : 0;
  const from1 = (E3 * nu13) / E1;
  const from2 = (E3 * nu23) / E2;
  const c = Math.cos(angle);
  const s = Math.sin(angle);
  // These take stresses and strains into the material's axes; each is the inverse transpose of the other.
  const ofStress = [c * c, s * s, 2 * c * s, s * s, c * c, -2 * c * s, -c * s, c * s, c * c - s * s];
  const ofStrain = [c * c, s * s, c * s, s * s, c * c, -c * s, -2 * c * s, 2 * c * s, c * c - s * s];
  const turned = (by: number[], [a, b, coupling, shear]: number[], factor: number): Float64Array =>
    new Float64Array(9).map((_, entry) => {
      const i = Math.floor(entry / 3);
      const j = entry % 3;
      return (
        factor *
        (a * by[i] * by[j] +
          b * by[3 + i] * by[3 + j] +
          coupling * (by[i] * by[3 + j] + by[3 + i] * by[j]) +
          shear * by[6 + i] * by[6 + j])
      );
    });
  const mixed = (first: number, second: number): number[] =>
    [0, 1, 2].map((i) => first * ofStress[i] + second * ofStress[3 + i]);
  const det = s11 * s22 - s12 * s12;
  return {
    isPlaneStrain: planeStrain,
    thickness,
    stiffness: turned(ofStrain, [s22 / det, s11 / det, -s12 / det, G12], thickness),
    compliance: turned(ofStress, [s11, s22, s12, 1 / G12], 1 / thickness),
    expansion: Float64Array.from(mixed(expansion + from1 * expansion2, expansion2 + from2 * expansion2)),
    transverse: Float64Array.from([...mixed(from1, from2), -E3 * expansion2]),
    lockedEnergy: (thickness * E3 * expansion2 ** 2) / 2,
    softest: thickness * Math.min(1 / s11, 1 / s22, 2 * G12),
    stiffest: thickness * Math.max(1 / s11, 1 / s22, 2 * G12),
  };
}

export const planeStress: Law = (section) => law(section, false);
export const planeStrain: Law = (section) => law(section, true);

/** aᵀ M b for three-vectors that start at `i` and `j`. */
export function bilinear(matrix: Float64Array, a: Float64Array, i: number, b: Float64Array, j: number): number {
  let sum = 0;
  for (let row = 0; row < 3; row++) {
    sum += a[i + row] * (matrix[3 * row] * b[j] + matrix[3 * row + 1] * b[j + 1] + matrix[3 * row + 2] * b[j + 2]);
  }
  return sum;
}

/** out −= M v for three-vectors that start at `i` and `j`. */
export function subtractProduct(matrix: Float64Array, v: Float64Array, i: number, out: Float64Array, j: number): void {
  for (let row = 0; row < 3; row++)
    out[j + row] -= matrix[3 * row] * v[i] + matrix[3 * row + 1] * v[i + 1] + matrix[3 * row + 2] * v[i + 2];
}

/** Turns the resultants among a point's components, which start at `at`, into stresses, and adds σz. */
export function toStresses(
  { thickness, transverse }: Elasticity,
  rise: number,
  values: Float64Array,
  at: number,
): void {
  values[at + SZZ] = transverse[3] * rise;
  for (let i = 0; i < 3; i++) values[at + SZZ] += transverse[i] * (values[at + SXX + i] /= thickness);
}

// Hooke's law in plane stress and plane strain, for isotropic and orthotropic materials:
//   N = stiffness · (ε − expansion · ΔT).
import type { MaterialValues, Section } from '../../app/model/resolved';
import { SXX, SZZ } from '../../app/physics/plane/fields';
import { principalCompliance } from '../../app/physics/shared/elasticity';

/**
 * The law between the strains (εx, εy, γ) and the stress resultants N = thickness · (σx, σy, τ). The plane solver works
 * with resultants throughout, because resultants are in equilibrium across a step in thickness and stresses are not.
 */
export interface Elasticity {
  thickness: number;
  /** True if the strain normal to the plane is zero, and false if the stress normal to the plane is zero. */
  isPlaneStrain: boolean;
  /** 3×3, by rows. */
  stiffness: Float64Array;
  compliance: Float64Array;
  /** The thermal strain per degree when there is no stress in the plane. */
  expansion: Float64Array;
  /** The coefficients of σz: its value is their dot product with (σx, σy, τ, ΔT). */
  transverse: Float64Array;
  /**
   * The strain energy, per area and per squared degree of temperature, that arises because plane strain prevents
   * expansion along z.
   */
  lockedEnergy: number;
  /** A lower and an upper estimate of the stiffness. Both leave out the resistance to a change of area. */
  softest: number;
  stiffest: number;
  /** The least of twice the strain energy per area, over all strain tensors of unit norm. */
  leastStiffness: number;
}

/** Plane stress or plane strain. */
export type Law = (section: Section) => Elasticity;

function asOrthotropic(material: MaterialValues): MaterialValues {
  const { E, nu = 0 } = material;
  return E === undefined
    ? material
    : { ...material, E1: E, E2: E, E3: E, nu12: nu, nu13: nu, nu23: nu, G12: E / (2 * (1 + nu)) };
}

function elasticityOf(section: Section, isPlaneStrain: boolean): Elasticity {
  const { thickness } = section;
  const material = asOrthotropic(section.material);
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
  const [s11, s22, s12] = principalCompliance(material, isPlaneStrain);
  const E3 = isPlaneStrain ? (material.E3 ?? NaN) : 0;
  // In plane strain, a stress along one of the material's axes causes these multiples of itself along z.
  const transverse1 = (E3 * nu13) / E1;
  const transverse2 = (E3 * nu23) / E2;
  const c = Math.cos(angle);
  const s = Math.sin(angle);
  // These matrices rotate stresses and strains into the material's axes. Each is the inverse transpose of the other.
  const stressRotation = [c * c, s * s, 2 * c * s, s * s, c * c, -2 * c * s, -c * s, c * s, c * c - s * s];
  const strainRotation = [c * c, s * s, c * s, s * s, c * c, -c * s, -2 * c * s, 2 * c * s, c * c - s * s];
  /** factor · Rᵀ M R, where R is `rotation` and M has the diagonal (a, b, shear) and one coupling term. */
  const toGlobalAxes = (rotation: number[], [a, b, coupling, shear]: number[], factor: number): Float64Array =>
    new Float64Array(9).map((_, entry) => {
      const i = Math.floor(entry / 3);
      const j = entry % 3;
      return (
        factor *
        (a * rotation[i] * rotation[j] +
          b * rotation[3 + i] * rotation[3 + j] +
          coupling * (rotation[i] * rotation[3 + j] + rotation[3 + i] * rotation[j]) +
          shear * rotation[6 + i] * rotation[6 + j])
      );
    });
  /** The global components (εx, εy, γ) of a strain that has these two values along the material's axes. */
  const principalToGlobal = (first: number, second: number): number[] =>
    [0, 1, 2].map((i) => first * stressRotation[i] + second * stressRotation[3 + i]);
  const det = s11 * s22 - s12 * s12;
  return {
    isPlaneStrain,
    thickness,
    stiffness: toGlobalAxes(strainRotation, [s22 / det, s11 / det, -s12 / det, G12], thickness),
    compliance: toGlobalAxes(stressRotation, [s11, s22, s12, 1 / G12], 1 / thickness),
    expansion: Float64Array.from(
      principalToGlobal(expansion + transverse1 * expansion2, expansion2 + transverse2 * expansion2),
    ),
    transverse: Float64Array.from([...principalToGlobal(transverse1, transverse2), -E3 * expansion2]),
    lockedEnergy: (thickness * E3 * expansion2 ** 2) / 2,
    softest: thickness * Math.min(1 / s11, 1 / s22, 2 * G12),
    stiffest: thickness * Math.max(1 / s11, 1 / s22, 2 * G12),
    leastStiffness: thickness * Math.min(2 / (s11 + s22 + Math.hypot(s11 - s22, 2 * s12)), 2 * G12),
  };
}

export const planeStress: Law = (section) => elasticityOf(section, false);
export const planeStrain: Law = (section) => elasticityOf(section, true);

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

/**
 * Converts the stress resultants of one point to stresses in place, and sets σz. The point's components start at `at`.
 */
export function toStresses(
  { thickness, transverse }: Elasticity,
  temperatureRise: number,
  values: Float64Array,
  at: number,
): void {
  values[at + SZZ] = transverse[3] * temperatureRise;
  for (let i = 0; i < 3; i++) {
    values[at + SXX + i] /= thickness;
    values[at + SZZ] += transverse[i] * values[at + SXX + i];
  }
}

/** Twice the energy per area of a fully restrained part that is one degree warmer. */
export const restrainedStiffness = ({ stiffness, expansion, lockedEnergy }: Elasticity): number =>
  bilinear(stiffness, expansion, 0, expansion, 0) + 2 * lockedEnergy;

// The constitutive law of a plate: M = D κ for the moments, and Q = S γ for the shear forces of a thick plate.
import type { Section } from '../../../app/model/resolved';
import { bendingSection, shearStiffnessOf } from '../../../app/physics/plate/sections';
import { kornConstant } from '../../corrections/korn';
import { poincareConstant } from '../../corrections/poincare';
import { offsetIn } from '../../elements/offsets';
import type { SectionLaw } from '../../elements/theory';
import { areaRule, preimagesOf } from '../../fem/quadrature';
import { solveDense } from '../../linalg/dense-matrices';
import { densityOf } from '../../materials/density';
import { planeStress } from '../../materials/elasticity';
import { CENTROID, PREIMAGE_LENGTH, type ElementMapping } from '../../mesh/element-mapping';
import { memoised } from '../../mesh/mesh';

/** Mx, My and Mxy. */
const MOMENT_COUNT = 3;
/** The moments, followed by Qx and Qy. */
const RESULTANT_COUNT = 5;
/** The degree of the product of the three area coordinates. */
const BUBBLE_DEGREE = 3;

/** The bending stiffness D, which gives Mx, My and Mxy from the curvatures. */
export const bendingStiffnessOf = (section: Section): Float64Array =>
  planeStress({ ...section, thickness: bendingSection(section).inertia }).stiffness;

/** The 2 by 2 shear stiffness S within the law of a thick plate. */
export const shearBlockOf = ({ stiffness }: SectionLaw): Float64Array =>
  Float64Array.from({ length: 4 }, (_, i) => stiffness[shearEntry(i)]);

/** Where entry i of S lies in the stiffness matrix of a thick plate. */
const shearEntry = (i: number): number => (MOMENT_COUNT + Math.floor(i / 2)) * RESULTANT_COUNT + MOMENT_COUNT + (i % 2);

/**
 * A limit on √(polar moment of area / torsion constant) of an element. Korn's inequality leaves the rotations free to
 * twist about the normal. Such a twist is not the slope of any deflection, so it shears the plate, as in torsion.
 */
const torsionFactor = memoised((mapping: ElementMapping): number => {
  const rule = areaRule(mapping, BUBBLE_DEGREE);
  const { count, xi, eta, weight } = rule;
  let polar = 0;
  let volume = 0;
  let slopes = 0;
  // For any b that is zero on the boundary, the torsion constant is at least 4 (∫ b)² / ∫ |∇b|². The polar moment about
  // any point is at least that about the centroid.
  for (let point = 0; point < count; point++) {
    const [u, v, a, b, c, d] = preimagesOf(rule).subarray(PREIMAGE_LENGTH * point);
    const byU = v * (1 - 2 * u - v);
    const byV = u * (1 - u - 2 * v);
    const byXi = (d * byU - c * byV) / (a * d - b * c);
    const byEta = (a * byV - b * byU) / (a * d - b * c);
    const [x, y] = offsetIn(mapping, { cell: 0, xi: xi[point] - CENTROID, eta: eta[point] - CENTROID });
    polar += weight[point] * (x * x + y * y);
    volume += weight[point] * u * v * (1 - u - v);
    slopes +=
      weight[point] *
      ((mapping.yEta * byXi - mapping.yXi * byEta) ** 2 + (mapping.xXi * byEta - mapping.xEta * byXi) ** 2);
  }
  return Math.sqrt(polar * slopes) / (2 * volume * mapping.det);
});

/** Like `gradientLimit` without a degree, for the rotations. They differ from the slope by the shear strain. */
export function rotationLimit(law: SectionLaw, mapping: ElementMapping): number {
  const { compliance } = law;
  const isThick = compliance.length > MOMENT_COUNT ** 2;
  return law.gradientLimit(mapping) + (isThick ? Math.sqrt(compliance[shearEntry(0)] + compliance[shearEntry(3)]) : 0);
}

/** A rough value of the eigenvalue of a bending wave with this wave number. */
export function waveEigenvalue(section: Section, waveNumber: number): number {
  const { softest } = planeStress({ ...section, thickness: bendingSection(section).inertia });
  return (softest * waveNumber ** 4) / (section.thickness * densityOf(section));
}

/** The stresses are the three moments. For a thick plate the two shear forces follow them. */
export function plateLaw(section: Section, isThick: boolean): SectionLaw {
  const { inertia, modulus } = bendingSection(section);
  const { leastStiffness } = planeStress({ ...section, thickness: inertia });
  const bending = bendingStiffnessOf(section);
  const shear = isThick ? shearStiffnessOf(section) : undefined;
  const size = shear ? RESULTANT_COUNT : MOMENT_COUNT;
  const stiffness = new Float64Array(size * size);
  for (const [i, entry] of bending.entries())
    stiffness[Math.floor(i / MOMENT_COUNT) * size + (i % MOMENT_COUNT)] = entry;
  if (shear) for (const [i, entry] of shear.tensor.entries()) stiffness[shearEntry(i)] = entry;
  return {
    stiffness,
    compliance: solveDense(stiffness, size),
    inertia: () => section.thickness * densityOf(section),
    gradientLimit(mapping, degree) {
      if (!shear) return poincareConstant(mapping, degree ?? 0) / Math.sqrt(leastStiffness);
      // The slope is the shear strain plus the rotation, and Korn's inequality limits the rotation.
      const compliance = 1 / Math.min(...shear.principal) + kornConstant(mapping, degree ?? 0) ** 2 / leastStiffness;
      return (degree === undefined ? torsionFactor(mapping) : 1) * Math.sqrt(compliance);
    },
    // The components are the deflection, the moments, the shear forces, and the stresses on the underside.
    writeComponents(deflection, stresses, from, out, at) {
      out[at] = deflection;
      for (let i = 0; i < RESULTANT_COUNT; i++) out[at + 1 + i] = stresses[from + i];
      for (let i = 0; i < MOMENT_COUNT; i++) out[at + 1 + RESULTANT_COUNT + i] = stresses[from + i] / modulus;
    },
  };
}

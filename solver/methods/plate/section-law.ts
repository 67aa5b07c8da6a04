// The constitutive law of a plate: M = D κ for the moments, and Q = S γ for the shear forces of a thick plate.
import type { Section } from '../../../app/model/resolved';
import { bendingSection, shearStiffnessOf } from '../../../app/physics/plate/sections';
import type { SectionLaw } from '../../elements/theory';
import { solveDense } from '../../linalg/dense-matrices';
import { densityOf } from '../../materials/density';
import { planeStress } from '../../materials/elasticity';

/** Mx, My and Mxy. */
const MOMENT_COUNT = 3;
/** The moments, followed by Qx and Qy. */
const RESULTANT_COUNT = 5;
/**
 * The formula for a half plane gives only the order of magnitude of its stiffness, so the high estimate is multiplied
 * by this factor.
 */
const STIFFNESS_MARGIN = 2;

/** The bending stiffness D, which gives Mx, My and Mxy from the curvatures. */
export const bendingStiffnessOf = (section: Section): Float64Array =>
  planeStress({ ...section, thickness: bendingSection(section).inertia }).stiffness;

/** The 2 by 2 shear stiffness S within the law of a thick plate. */
export const shearBlockOf = ({ stiffness }: SectionLaw): Float64Array =>
  Float64Array.from({ length: 4 }, (_, i) => stiffness[shearEntry(i)]);

/** Where entry i of S lies in the stiffness matrix of a thick plate. */
const shearEntry = (i: number): number => (MOMENT_COUNT + Math.floor(i / 2)) * RESULTANT_COUNT + MOMENT_COUNT + (i % 2);

/** The stresses are the three moments. For a thick plate the two shear forces follow them. */
export function plateLaw(section: Section, isThick: boolean): SectionLaw {
  const { inertia, modulus } = bendingSection(section);
  const { softest, stiffest } = planeStress({ ...section, thickness: inertia });
  const bending = bendingStiffnessOf(section);
  const shear = isThick ? shearStiffnessOf(section) : undefined;
  const size = shear ? RESULTANT_COUNT : MOMENT_COUNT;
  const stiffness = new Float64Array(size * size);
  for (const [i, entry] of bending.entries())
    stiffness[Math.floor(i / MOMENT_COUNT) * size + (i % MOMENT_COUNT)] = entry;
  if (shear) for (const [i, entry] of shear.tensor.entries()) stiffness[shearEntry(i)] = entry;
  const leastShear = shear ? Math.min(...shear.principal) : Infinity;
  const mostShear = shear ? Math.max(...shear.principal) : Infinity;
  return {
    stiffness,
    compliance: solveDense(stiffness, size),
    inertia: () => section.thickness * densityOf(section),
    halfPlaneStiffness(trace, waveNumber) {
      // Against a deflection (trace 0), bending and shear act as springs in series. Against a rotation only bending
      // acts.
      const estimate = (inBending: number, inShear: number): number =>
        trace === 0 ? 1 / (1 / (inBending * waveNumber ** 3) + 1 / (inShear * waveNumber)) : inBending * waveNumber;
      return { least: estimate(softest, leastShear), most: STIFFNESS_MARGIN * estimate(stiffest, mostShear) };
    },
    // The components are the deflection, the moments, the shear forces, and the stresses on the underside.
    writeComponents(deflection, stresses, from, out, at) {
      out[at] = deflection;
      for (let i = 0; i < RESULTANT_COUNT; i++) out[at + 1 + i] = stresses[from + i];
      for (let i = 0; i < MOMENT_COUNT; i++) out[at + 1 + RESULTANT_COUNT + i] = stresses[from + i] / modulus;
    },
  };
}

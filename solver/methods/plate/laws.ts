import type { Section } from '../../../app/model/problem';
import { bendingSection, shearStiffnessOf } from '../../../app/physics/plate';
import type { Law } from '../../elements/theory';
import { solveDense } from '../../linalg/small';
import { densityOf } from '../../materials/density';
import { planeStress } from '../../materials/elasticity';

/** From the curvatures to Mx, My and Mxy. */
export const rigidityOf = (section: Section): Float64Array =>
  planeStress({ ...section, thickness: bendingSection(section).inertia }).stiffness;

/** With `isThick`, the two shears follow the moments. */
export function plateLaw(section: Section, isThick: boolean): Law {
  const { inertia, modulus } = bendingSection(section);
  const { softest, stiffest } = planeStress({ ...section, thickness: inertia });
  const bending = rigidityOf(section);
  const shear = isThick ? shearStiffnessOf(section) : undefined;
  const size = shear ? 5 : 3;
  const stiffness = new Float64Array(size * size);
  bending.forEach((entry, i) => (stiffness[Math.floor(i / 3) * size + (i % 3)] = entry));
  shear?.tensor.forEach((entry, i) => (stiffness[(3 + (i >> 1)) * size + 3 + (i & 1)] = entry));
  const [leastShear, mostShear] = shear
    ? [Math.min(...shear.principal), Math.max(...shear.principal)]
    : [Infinity, Infinity];
  return {
    stiffness,
    compliance: solveDense(stiffness, size),
    inertia: () => section.thickness * densityOf(section),
    edgeStiffness(trace, wave) {
      const against = (rigidity: number, sheared: number): number =>
        trace ? rigidity * wave : 1 / (1 / (rigidity * wave ** 3) + 1 / (sheared * wave));
      return [against(softest, leastShear), 2 * against(stiffest, mostShear)];
    },
    write(deflection, stresses, from, out, at) {
      out[at] = deflection;
      for (let i = 0; i < 5; i++) out[at + 1 + i] = stresses[from + i];
      for (let i = 0; i < 3; i++) out[at + 6 + i] = stresses[from + i] / modulus;
    },
  };
}

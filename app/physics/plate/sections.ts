import { errorAt } from '../../errors';
import type { Section } from '../../model/resolved';
import { rotatedTensor } from '../shared/fields';

/** The shear correction factor of Reissner (1945). */
const SHEAR_FACTOR = 5 / 6;

/** The second moment of area and the section modulus, both per width. The core of a sandwich contributes nothing. */
export function bendingSection({ thickness, extras: { faceThickness = thickness / 2 } = {} }: Section): {
  inertia: number;
  modulus: number;
} {
  const inertia = (thickness ** 3 - (thickness - 2 * faceThickness) ** 3) / 12;
  return { inertia, modulus: (2 * inertia) / thickness };
}

export function shearStiffnessOf({
  material,
  thickness,
  extras: { shearStiffness } = {},
}: Section): ReturnType<typeof rotatedTensor> {
  if (shearStiffness !== undefined) return rotatedTensor([shearStiffness, shearStiffness]);
  const { E = NaN, nu = 0, G13 = E / (2 * (1 + nu)), G23 = G13, angle } = material;
  return rotatedTensor([SHEAR_FACTOR * thickness * G13, SHEAR_FACTOR * thickness * G23], angle);
}

export function checkThickSection(
  { material, extras: { faceThickness, shearStiffness } = {} }: Section,
  path: string[],
): void {
  if (shearStiffness !== undefined) return;
  if (faceThickness !== undefined)
    throw errorAt(
      path,
      'a sandwich needs the stiffness of its core; add "shearStiffness", its shear modulus times its depth.',
    );
  if (material.E === undefined && !((material.G13 ?? 0) > 0 && (material.G23 ?? 0) > 0))
    throw errorAt(
      path,
      'the stiffness in shear is not known; add "shearStiffness", or give the material "G13" and "G23".',
    );
}

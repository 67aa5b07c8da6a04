import { errorAt } from '../../app/errors';
import type { Section } from '../../app/model/resolved';

/** The density of a section's material. Throws an InputError if the material has none. */
export function densityOf({ material, materialName }: Pick<Section, 'material' | 'materialName'>): number {
  if (material.density) return material.density;
  throw errorAt(['materials', materialName], 'this analysis needs the mass; give "density", greater than zero.');
}

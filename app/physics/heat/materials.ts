import { errorAt } from '../../errors';
import type { MaterialValues, Section } from '../../model/resolved';
import { rotatedTensor } from '../shared/fields';

export const conductivityOf = ({
  conductivity = NaN,
  conductivity2 = conductivity,
  angle,
}: MaterialValues): ReturnType<typeof rotatedTensor> => rotatedTensor([conductivity, conductivity2], angle);

/** The heat capacity per volume. */
export function capacityOf({ material: { density, specificHeat }, materialName }: Section): number {
  if (density && specificHeat) return density * specificHeat;
  throw errorAt(['materials', materialName], 'a transient needs the heat capacity; give "density" and "specificHeat".');
}

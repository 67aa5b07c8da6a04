// Makes a model from a drawing or a mesh on disk, for the command line and the library.
import { basename } from 'node:path';
import { addLibraryMaterial } from '../../app/edit/library';
import { InputError } from '../../app/errors';
import { readSource } from '../../app/import';
import type { Imported } from '../../app/import/common/notes';
import type { PartMeasures } from '../../app/import/common/regions';
import { FILE_UNITS, isFileUnit, type FileUnit } from '../../app/import/common/units';
import { listNames } from '../../app/names';
import type { Model } from '../../app/problem/schema';
import { readUserFile } from './disk';

const PLACEHOLDER_MATERIAL = 'Steel S235';

function unitOf(unitName: string | undefined, unitOption: string): FileUnit {
  if (unitName !== undefined && isFileUnit(unitName)) return unitName;
  const cause = unitName === undefined ? 'The drawing names no unit that Bracket knows' : `"${unitName}" is not a unit`;
  throw new InputError(`${cause}; give ${unitOption} with ${listNames(Object.keys(FILE_UNITS), 'or')}.`);
}

/** Gives a material to each region that has none, because no window will ask for one. Returns the note for the user. */
function fillMaterial(model: Model): string[] {
  const regionsWithoutMaterial = Object.values(model.regions).filter(({ material }) => !material);
  if (!regionsWithoutMaterial.length) return [];
  const material = addLibraryMaterial(model, PLACEHOLDER_MATERIAL);
  for (const region of regionsWithoutMaterial) region.material = material;
  return [
    `The material is set to ${material} and the thickness to ${regionsWithoutMaterial[0].thickness}; change them to those of the part.`,
  ];
}

/**
 * Throws an InputError unless the file describes a valid part. `unitOption` is the name by which error messages refer
 * to the option for the unit, such as `--units`.
 */
export async function importPart(
  path: string,
  { units, layers, gap }: { units?: string; layers?: readonly string[]; gap?: number },
  unitOption: string,
): Promise<Imported & PartMeasures> {
  const source = readSource(basename(path), await readUserFile(path));
  const imported = source.build({ unit: unitOf(units ?? source.unit, unitOption), layers, gap });
  if (imported.failure) throw new InputError(imported.failure);
  return { ...imported, warnings: [...imported.warnings, ...fillMaterial(imported.model)] };
}

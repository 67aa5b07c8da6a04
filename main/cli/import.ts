import { basename } from 'node:path';
import { addLibraryMaterial } from '../../app/edit/library';
import { InputError } from '../../app/errors';
import { counted, formatNumber } from '../../app/format';
import { readSource } from '../../app/import';
import { describeNote } from '../../app/import/common/notes';
import { FILE_UNITS, isFileUnit, type FileUnit } from '../../app/import/common/units';
import { extensionOf } from '../../app/import/kinds';
import { listNames } from '../../app/names';
import type { Model } from '../../app/problem/schema';
import { writeModel } from '../../app/problem/write';
import { unitSymbol } from '../../app/units';
import { readUserFile, writeAtomically } from '../services/disk';
import type { ImportCommand } from './arguments';
import { EXIT, printable } from './terminal';

const PLACEHOLDER = 'Steel S235';

function unitOf(given: string | undefined): FileUnit {
  if (given !== undefined && isFileUnit(given)) return given;
  const cause = given === undefined ? 'The drawing names no unit that Bracket knows' : `"${given}" is not a unit`;
  throw new InputError(`${cause}; give --units with ${listNames(Object.keys(FILE_UNITS), 'or')}.`);
}

/** A model from the command line must be ready to solve, so it gets a material, and the user is told. */
function fillMaterial(model: Model): string[] {
  const bare = Object.values(model.regions).filter(({ material }) => !material);
  if (!bare.length) return [];
  const material = addLibraryMaterial(model, PLACEHOLDER);
  for (const region of bare) region.material = material;
  return [
    `The material is set to ${material} and the thickness to ${bare[0].thickness}; change them to those of the part.`,
  ];
}

export async function importFile({ file, out, json, units, layers, gap }: ImportCommand): Promise<number> {
  if (extensionOf(out) !== 'bracket') throw new InputError(`"${out}" is not the name of a model; end it in .bracket.`);
  if (gap !== undefined && !(Number(gap) >= 0 && Number(gap) < Infinity))
    throw new InputError(`"--gap ${gap}" is not a length; give a number in the drawing's unit, such as 0.1.`);
  const source = readSource(basename(file), await readUserFile(file));
  const unit = unitOf(units ?? source.unit);
  const imported = source.build({ unit, layers, gap: gap === undefined ? undefined : Number(gap) });
  const { model, regions, holes, area, healed, skipped, openEnds, failure } = imported;
  if (failure) throw new InputError(failure);
  const warnings = [...imported.warnings, ...fillMaterial(model)];
  await writeAtomically(out, writeModel(model));
  const length = unitSymbol(model.units, 'length') || 'none';
  const lines = [
    `${out}: ${counted(regions, 'region')}, ${counted(holes, 'hole')}, area ${formatNumber(area, 7)} ${unitSymbol(model.units, 'area')}`,
    ...healed.map((note) => `Healed. ${describeNote(note)}`),
    ...skipped.map((note) => `Skipped. ${describeNote(note)}`),
    ...warnings.map((warning) => `Note: ${warning}`),
  ];
  const data = { units: length, regions, holes, area, skipped, healed, openEnds, warnings };
  console.log(json ? JSON.stringify(data, null, 2) : lines.map(printable).join('\n'));
  return EXIT.done;
}

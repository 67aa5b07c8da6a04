import { InputError } from '../../app/errors';
import { counted, formatNumber } from '../../app/format';
import { extensionOf } from '../../app/import/kinds';
import { describeNote } from '../../app/import/common/notes';
import { writeModel } from '../../app/problem/write';
import { unitSymbol } from '../../app/units';
import { writeAtomically } from '../services/disk';
import { importPart } from '../services/imports';
import type { ImportCommand } from './arguments';
import { EXIT, printable } from './terminal';

export async function importFile({ file, out, json, units, layers, gap }: ImportCommand): Promise<number> {
  if (extensionOf(out) !== 'bracket') throw new InputError(`"${out}" is not the name of a model; end it in .bracket.`);
  if (gap !== undefined && !(Number(gap) >= 0 && Number(gap) < Infinity))
    throw new InputError(`"--gap ${gap}" is not a length; give a number in the drawing's unit, such as 0.1.`);
  const choices = { units, layers, gap: gap === undefined ? undefined : Number(gap) };
  const { model, regions, holes, area, healed, skipped, openEnds, warnings } = await importPart(
    file,
    choices,
    '--units',
  );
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

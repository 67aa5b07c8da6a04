// The files that --out asks for.
import { InputError } from '../../app/errors';
import type { Point } from '../../app/geometry/vector';
import { readModel } from '../../app/problem/read';
import type { Model } from '../../app/problem/schema';
import { readUserFile } from '../services/disk';
import { Outputs } from '../services/outputs';
import type { ExportCommand, OutputOptions } from './arguments';
import { withSolver } from './job';
import { EXIT } from './terminal';

function sizeOf(text: string): Point {
  const [, width, height] = /^(\d+)[x×](\d+)$/i.exec(text) ?? [];
  if (width === undefined)
    throw new InputError(`"--size ${text}" has the wrong form; write it as in --size 1600x1000.`);
  return [Number(width), Number(height)];
}

export function outputsOf(model: Model, { outputs, view, field, size }: OutputOptions): Outputs {
  return new Outputs(model, outputs, { view, field, size: size === undefined ? undefined : sizeOf(size) });
}

export async function exportModel(command: ExportCommand): Promise<number> {
  const outputs = outputsOf(readModel(await readUserFile(command.model)), command);
  const needingResults = outputs.firstNeedingResults;
  if (needingResults)
    throw new InputError(`"${needingResults}" needs results; write it with "bracket solve MODEL --out FILE".`);
  const complaints = await withSolver((run) => outputs.write(run));
  if (complaints.length) throw new InputError(complaints.join(' '));
  return EXIT.done;
}

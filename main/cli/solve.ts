import { extname } from 'node:path';
import { InputError } from '../../app/errors';
import { withParameters, withTolerance } from '../../app/model/overrides';
import { readModel } from '../../app/model/read';
import { readUserFile, writeAtomically } from '../services/disk';
import type { SolveCommand } from './arguments';
import { withSolver } from './job';
import { summaryText } from './summary-text';
import { EXIT, printError } from './terminal';

export async function solve({ model: path, json, settings, tolerance, outputs }: SolveCommand): Promise<number> {
  const unknown = outputs.find((output) => extname(output).toLowerCase() !== '.json');
  if (unknown !== undefined)
    throw new InputError(`The format of "${unknown}" is not one that Bracket writes; end the name in .json.`);
  return withSolver(async (run) => {
    const given = withParameters(readModel(await readUserFile(path)), settings);
    const model = tolerance === undefined ? given : withTolerance(given, tolerance);
    const { summary } = await run({ kind: 'solve', model, display: false });
    const text = JSON.stringify(summary, null, 2);
    console.log(json ? text : summaryText(model, summary));
    for (const output of outputs) await writeAtomically(output, `${text}\n`);
    for (const { code, message } of summary.warnings) if (code === 'not-converged') printError(message);
    return summary.converged ? EXIT.done : EXIT.stoppedShort;
  });
}

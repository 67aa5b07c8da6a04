import { extname } from 'node:path';
import { InputError } from '../../app/errors';
import type { Value } from '../../app/expression/values';
import { withParameters, withTolerance } from '../../app/model/overrides';
import { readModel } from '../../app/model/read';
import type { Model } from '../../app/model/schema';
import { runsOf, valuesOf } from '../../app/model/sweep';
import type { AnySummary } from '../../app/result/stepped';
import { readUserFile, writeAtomically } from '../services/disk';
import type { SolveCommand } from './arguments';
import { withSolver, type RunJob } from './job';
import { summaryText } from './summary-text';
import { sweepText, type SweepRun } from './sweep-text';
import { EXIT, printError } from './terminal';

interface Output {
  data: unknown;
  text: string;
  complaints: string[];
  exit: number;
}

const stopsOf = ({ warnings }: AnySummary): string[] =>
  warnings.filter(({ code }) => code === 'not-converged').map(({ message }) => message);

async function solveOnce(run: RunJob, model: Model): Promise<Output> {
  const { summary } = await run({ kind: 'solve', model, display: false });
  return {
    data: summary,
    text: summaryText(model, summary),
    complaints: stopsOf(summary),
    exit: summary.converged ? EXIT.done : EXIT.stoppedShort,
  };
}

/** A value at which the model is wrong does not lose the other runs. */
async function sweep(run: RunJob, model: Model, settings: [string, Value][][]): Promise<Output> {
  const runs: SweepRun[] = [];
  const complaints: string[] = [];
  for (const setting of settings) {
    const [set, label] = [Object.fromEntries(setting), setting.map((entry) => entry.join(' = ')).join(', ')];
    try {
      const { summary } = await run(
        { kind: 'solve', model: withParameters(model, setting), display: false },
        `${label}: `,
      );
      runs.push({ set, ...summary });
      complaints.push(...stopsOf(summary).map((message) => `At ${label}: ${message}`));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      runs.push({ set, failure: error.message });
      complaints.push(`At ${label}: ${error.message}`);
    }
  }
  const exit = runs.some((each) => 'failure' in each)
    ? EXIT.wrongInput
    : complaints.length
      ? EXIT.stoppedShort
      : EXIT.done;
  return { data: { sweep: runs }, text: sweepText(model, runs), complaints, exit };
}

export async function solve({ model: path, json, settings, tolerance, outputs }: SolveCommand): Promise<number> {
  const unknown = outputs.find((output) => extname(output).toLowerCase() !== '.json');
  if (unknown !== undefined)
    throw new InputError(`The format of "${unknown}" is not one that Bracket writes; end the name in .json.`);
  const values = new Map<string, Value[]>();
  for (const [name, text] of settings) values.set(name, [...(values.get(name) ?? []), ...valuesOf(text)]);
  const runs = runsOf(values);
  return withSolver(async (run) => {
    const given = withParameters(readModel(await readUserFile(path)), runs[0]);
    const model = tolerance === undefined ? given : withTolerance(given, tolerance);
    const { data, text, complaints, exit } = await (runs.length > 1 ? sweep(run, model, runs) : solveOnce(run, model));
    const dataText = JSON.stringify(data, null, 2);
    console.log(json ? dataText : text);
    for (const output of outputs) await writeAtomically(output, `${dataText}\n`);
    complaints.forEach(printError);
    return exit;
  });
}

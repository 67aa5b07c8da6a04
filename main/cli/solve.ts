import type { AnySummary } from '../../app/analyses';
import { InputError } from '../../app/errors';
import { formatOf } from '../../app/export/request';
import type { Value } from '../../app/expression/values';
import { runsOf, valuesOf } from '../../app/model/sweep';
import { withParameters, withTolerance } from '../../app/problem/overrides';
import { readModel } from '../../app/problem/read';
import type { Model } from '../../app/problem/schema';
import { withProgress, type Recording } from '../../app/result/recording';
import { readUserFile, writeAtomically } from '../services/disk';
import type { OutputOptions, SolveCommand } from './arguments';
import { withSolver, type RunJob } from './job';
import { summaryText } from './summary-text';
import { sweepCsv, sweepText, type SweepRun } from './sweep-text';
import { EXIT, printError } from './terminal';

interface Run {
  data: unknown;
  text: string;
  complaints: string[];
  exit: number;
  /** Writes the files that were asked for, and returns a message for each one that failed. */
  write(): Promise<string[]>;
}

const convergenceWarnings = ({ warnings }: AnySummary): string[] =>
  warnings.filter(({ code }) => code === 'not-converged').map(({ message }) => message);

/** The code that writes files is loaded only if a file is asked for. */
async function solveOnce(run: RunJob, model: Model, options: OutputOptions): Promise<Run> {
  const outputs = options.outputs.length ? (await import('./outputs')).outputsOf(model, options) : undefined;
  const display = outputs?.needsDisplay ?? false;
  let recording: Recording | undefined;
  const result = await run({ kind: 'solve', model, display }, '', ({ stepping }) => {
    if (stepping && display) recording = withProgress(recording, stepping);
  });
  const { summary } = result;
  return {
    data: summary,
    text: summaryText(model, summary),
    complaints: convergenceWarnings(summary),
    exit: summary.converged ? EXIT.done : EXIT.stoppedShort,
    write: async () => outputs?.write(run, result, recording) ?? [],
  };
}

/** If the model is wrong for one value, that run is recorded as failed and the others continue. */
async function sweep(run: RunJob, model: Model, settings: [string, Value][][], outputs: string[]): Promise<Run> {
  const unsupportedPath = outputs.find((path) => !['json', 'csv'].includes(formatOf(path)));
  if (unsupportedPath !== undefined)
    throw new InputError(
      `A sweep cannot be written as "${unsupportedPath}"; end the name in .json or .csv, or solve for one value.`,
    );
  const runs: SweepRun[] = [];
  const complaints: string[] = [];
  for (const setting of settings) {
    const set = Object.fromEntries(setting);
    const label = setting.map((entry) => entry.join(' = ')).join(', ');
    try {
      const { summary } = await run(
        { kind: 'solve', model: withParameters(model, setting), display: false },
        `${label}: `,
      );
      runs.push({ set, ...summary });
      complaints.push(...convergenceWarnings(summary).map((message) => `At ${label}: ${message}`));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      runs.push({ set, failure: error.message });
      complaints.push(`At ${label}: ${error.message}`);
    }
  }
  let exit: number = EXIT.done;
  if (runs.some((each) => 'failure' in each)) exit = EXIT.wrongInput;
  else if (complaints.length) exit = EXIT.stoppedShort;
  const data = { sweep: runs };
  async function write(): Promise<string[]> {
    for (const path of outputs)
      await writeAtomically(
        path,
        formatOf(path) === 'csv' ? sweepCsv(model, runs) : `${JSON.stringify(data, null, 2)}\n`,
      );
    return [];
  }
  return { data, text: sweepText(model, runs), complaints, exit, write };
}

export async function solve(command: SolveCommand): Promise<number> {
  const { model: path, json, settings, tolerance, outputs } = command;
  outputs.forEach(formatOf);
  const values = new Map<string, Value[]>();
  for (const [name, text] of settings) values.set(name, [...(values.get(name) ?? []), ...valuesOf(text)]);
  const runs = runsOf(values);
  return withSolver(async (run) => {
    const baseModel = withParameters(readModel(await readUserFile(path)), runs[0]);
    const model = tolerance === undefined ? baseModel : withTolerance(baseModel, tolerance);
    const done = await (runs.length > 1 ? sweep(run, model, runs, outputs) : solveOnce(run, model, command));
    console.log(json ? JSON.stringify(done.data, null, 2) : done.text);
    done.complaints.forEach(printError);
    const writeErrors = await done.write();
    writeErrors.forEach(printError);
    return writeErrors.length ? EXIT.wrongInput : done.exit;
  });
}

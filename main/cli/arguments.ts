import { existsSync } from 'node:fs';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { InputError } from '../../app/errors';
import { closestName, suggest } from '../../app/names';

export const USAGE = `Bracket: finite-element analysis with a bound on the error.

    bracket [MODEL] [--browser]           open the application
  bracket solve MODEL [options]         solve, refining until the tolerance is met
  bracket check MODEL [--json]          look for mistakes without solving
  bracket import FILE --out MODEL       make a model of a .dxf drawing, or a .msh or .inp mesh
  bracket export MODEL --out FILE       write the model, unsolved, as .dxf, .svg or .png

Options of solve:
  --json             print the summary as JSON
  --set NAME=VALUE   give a parameter another value; may be repeated
                     a list 5,8,13 or a range FROM:TO:STEP sweeps it
  --tolerance X      the relative error to reach, such as 0.001
  --out FILE         also write a file, of the kind that its name ends in; may be repeated
                     report: .pdf .html    picture: .png .svg    animation: .gif
                     data: .json .csv .cuts.csv .response.csv .vtu .pvd    model: .dxf .inp
  --view NAME        draw a view that the model keeps
  --field NAME       draw this field
  --size WxH         the size of a picture, in pixels

Options of import:
  --units UNIT       what the file's numbers are: mm, cm, m, um, in, ft or none
  --layers A,B       the layers to use
  --gap X            the widest gap to close, in the file's unit
  --json             print the outcome as JSON

Exit status: 0 done, 2 the input is wrong, 3 stopped short of the tolerance, 1 a fault in Bracket.`;

export interface OpenCommand {
  name: 'open';
  model?: string;
  browser: boolean;
}

export interface CheckCommand {
  name: 'check';
  model: string;
  json: boolean;
}

export interface OutputOptions {
  outputs: string[];
  view?: string;
  field?: string;
  size?: string;
}

export interface ImportCommand {
  name: 'import';
  file: string;
  out: string;
  json: boolean;
  units?: string;
  layers?: string[];
  gap?: string;
}

export interface ExportCommand extends OutputOptions {
  name: 'export';
  model: string;
}

export interface SolveCommand extends OutputOptions {
  name: 'solve';
  model: string;
  json: boolean;
  settings: [string, string][];
  tolerance?: string;
}

export type Command =
  OpenCommand | CheckCommand | SolveCommand | ImportCommand | ExportCommand | { name: 'help' } | { name: 'version' };

const COMMAND_NAMES = ['solve', 'check', 'import', 'export'] as const;
const FLAG = { type: 'boolean' } as const;
const STRING_LIST = { type: 'string', multiple: true } as const;
const OPTIONS = {
  open: { browser: FLAG },
  check: { json: FLAG },
  solve: {
    json: FLAG,
    set: STRING_LIST,
    tolerance: STRING_LIST,
    out: STRING_LIST,
    view: STRING_LIST,
    field: STRING_LIST,
    size: STRING_LIST,
  },
  import: { json: FLAG, out: STRING_LIST, units: STRING_LIST, layers: STRING_LIST, gap: STRING_LIST },
  export: { out: STRING_LIST, size: STRING_LIST },
} satisfies Record<string, ParseArgsConfig['options']>;

/**
 * The values given for each option, and the name of the input file. Node's strict mode is off, so that Bracket can
 * write its own error messages.
 */
function readOptions(
  args: string[],
  known: NonNullable<ParseArgsConfig['options']>,
): { optionValues: Map<string, string[]>; model?: string } {
  const { tokens, positionals } = parseArgs({
    args,
    options: known,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const optionValues = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(known, name)) {
      throw new InputError(
        `There is no option "${rawName}" here; ${suggest(
          rawName,
          Object.keys(known).map((option) => `--${option}`),
        )}`,
      );
    }
    const needsValue = known[name].type === 'string';
    if (needsValue && (value === undefined || value.startsWith('--')))
      throw new InputError(`${rawName} needs a value; put one after it.`);
    if (!needsValue && value !== undefined) throw new InputError(`${rawName} takes no value; remove "=${value}".`);
    optionValues.set(name, [...(optionValues.get(name) ?? []), value ?? '']);
  }
  if (positionals.length > 1)
    throw new InputError(
      `"${positionals[1]}" is one argument too many; name one model, in quotes if its name has spaces.`,
    );
  return { optionValues, model: positionals.at(0) };
}

function readSetting(text: string): [string, string] {
  const split = text.indexOf('=');
  if (split < 1) throw new InputError(`"--set ${text}" has the wrong form; write --set NAME=VALUE.`);
  return [text.slice(0, split).trim(), text.slice(split + 1)];
}

export function parseCommand(args: string[]): Command {
  const [first = '', ...rest] = args;
  if (first === 'help' || args.includes('--help') || args.includes('-h')) return { name: 'help' };
  if (args.includes('--version')) return { name: 'version' };
  const name = COMMAND_NAMES.find((each) => each === first);
  if (!name) {
    const meant = existsSync(first) ? undefined : closestName(first, [...COMMAND_NAMES, 'help']);
    if (meant) throw new InputError(`There is no command or file "${first}"; did you mean "${meant}"?`);
    const { optionValues, model } = readOptions(args, OPTIONS.open);
    return { name: 'open', model, browser: optionValues.has('browser') };
  }
  const { optionValues, model } = readOptions(rest, OPTIONS[name]);
  const last = (option: string): string | undefined => optionValues.get(option)?.at(-1);
  const json = optionValues.has('json');
  const outputs = optionValues.get('out') ?? [];
  if (name === 'import') {
    if (model === undefined || outputs.length !== 1)
      throw new InputError('One file and one model are needed; write "bracket import FILE --out MODEL.bracket".');
    const layers = optionValues.get('layers')?.flatMap((list) => list.split(',').map((layer) => layer.trim()));
    return { name, file: model, out: outputs[0], json, units: last('units'), layers, gap: last('gap') };
  }
  if (model === undefined) throw new InputError(`No model is named; write "bracket ${name} MODEL.bracket".`);
  if (name === 'check') return { name, model, json };
  const output = { outputs, view: last('view'), field: last('field'), size: last('size') };
  if (name === 'solve')
    return {
      name,
      model,
      json,
      settings: (optionValues.get('set') ?? []).map(readSetting),
      tolerance: last('tolerance'),
      ...output,
    };
  if (!outputs.length) throw new InputError('Nothing is to be written; add --out FILE.');
  return { name, model, ...output };
}

import { existsSync } from 'node:fs';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { InputError } from '../../app/errors';
import { closestName, suggest } from '../../app/names';

export const USAGE = `Bracket: finite-element analysis with a bound on the error.

  bracket [MODEL] [--browser]     open the application
  bracket solve MODEL [options]   solve, refining until the tolerance is met
  bracket check MODEL [--json]    look for mistakes without solving

Options of solve:
  --json             print the summary as JSON
  --set NAME=VALUE   give a parameter another value; may be repeated
                     a list 5,8,13 or a range FROM:TO:STEP sweeps it
  --tolerance X      the relative error to reach, such as 0.001
  --out FILE         also write the summary to a .json file; may be repeated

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

export interface SolveCommand {
  name: 'solve';
  model: string;
  json: boolean;
  settings: [string, string][];
  tolerance?: string;
  outputs: string[];
}

export type Command = OpenCommand | CheckCommand | SolveCommand | { name: 'help' } | { name: 'version' };

const FLAG = { type: 'boolean' } as const;
const TEXTS = { type: 'string', multiple: true } as const;
const OPTIONS = {
  open: { browser: FLAG },
  check: { json: FLAG },
  solve: { json: FLAG, set: TEXTS, tolerance: TEXTS, out: TEXTS },
} satisfies Record<string, ParseArgsConfig['options']>;

/** The values given for each option, and the one file. Parsing is lax so that the messages can be our own. */
function readOptions(
  args: string[],
  known: NonNullable<ParseArgsConfig['options']>,
): { given: Map<string, string[]>; model?: string } {
  const { tokens, positionals } = parseArgs({
    args,
    options: known,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const given = new Map<string, string[]>();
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
    given.set(name, [...(given.get(name) ?? []), value ?? '']);
  }
  if (positionals.length > 1)
    throw new InputError(
      `"${positionals[1]}" is one argument too many; name one model, in quotes if its name has spaces.`,
    );
  return { given, model: positionals.at(0) };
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
  if (first !== 'solve' && first !== 'check') {
    const meant = existsSync(first) ? undefined : closestName(first, ['solve', 'check', 'help']);
    if (meant) throw new InputError(`There is no command or file "${first}"; did you mean "${meant}"?`);
    const { given, model } = readOptions(args, OPTIONS.open);
    return { name: 'open', model, browser: given.has('browser') };
  }
  const { given, model } = readOptions(rest, OPTIONS[first]);
  if (model === undefined) throw new InputError(`No model is named; write "bracket ${first} MODEL.bracket".`);
  const json = given.has('json');
  if (first === 'check') return { name: first, model, json };
  const settings = (given.get('set') ?? []).map(readSetting);
  return {
    name: first,
    model,
    json,
    settings,
    tolerance: given.get('tolerance')?.at(-1),
    outputs: given.get('out') ?? [],
  };
}

import type * as z from 'zod';
import { errorAt, InputError } from '../errors';
import { FORMAT_VERSION, isPlainObject } from '../model/keys';
import { decodeText, LARGEST_FILE, parseJson } from '../model/text';
import { listNames, suggest } from '../names';
import { modelSchema, type Model } from './schema';

/** Entry n turns a file of version n + 1 into one of version n + 2. */
const MIGRATIONS: readonly ((file: Record<string, unknown>) => Record<string, unknown>)[] = [];

/** Reads a model from a file's bytes or text. Only the form of the model is checked, and not its meaning. */
export function readModel(content: Uint8Array | string): Model {
  if (content.length > LARGEST_FILE) throw fileTooLarge();
  return validateModel(parseJson(typeof content === 'string' ? content : decodeText(content)));
}

export function fileTooLarge(): InputError {
  return new InputError(`The file is larger than ${LARGEST_FILE / 2 ** 20} MB; check that it is the right one.`);
}

export function validateModel(data: unknown): Model {
  if (!isPlainObject(data) || data.format !== 'bracket') {
    throw new InputError('This is not a Bracket model, as it lacks "format": "bracket"; open a .bracket file.');
  }
  const { version } = data;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw errorAt(['version'], `the format version is missing or not a whole number; write "version": 1.`);
  }
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `This file has format version ${version}, which is newer than the version ${FORMAT_VERSION} that this Bracket reads; update Bracket to open it.`,
    );
  }
  const current = MIGRATIONS.slice(version - 1).reduce((file, migrate) => migrate(file), data);
  const parsed = parseForm(current);
  if (parsed.success) return parsed.data;
  // A misspelt key is reported both as unknown and as missing. The report of the unknown key helps the user more.
  const { issues } = parsed.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  throw explain(issue);
}

function parseForm(file: unknown): z.ZodSafeParseResult<Model> {
  try {
    return modelSchema.safeParse(file, { reportInput: true, error: adviceFor });
  } catch (error) {
    // zod passes its issues as the arguments of one call, which overflows the stack if there are very many.
    if (error instanceof RangeError)
      throw new InputError('Most entries have the wrong form; check that this is a Bracket model.');
    throw error;
  }
}

const TYPE_NOUNS: Record<string, string> = {
  string: 'text in double quotes',
  number: 'a finite number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  map: 'an object in { }, from names to entries',
};

function adviceFor(issue: z.core.$ZodRawIssue): string | undefined {
  const choose = (found: unknown, options: unknown[]): string =>
    typeof found === 'string'
      ? `"${found}" is not known; ${suggest(found, options.map(String)).replace(/\.$/, '')}`
      : `give ${listNames(options.map(String), 'or')}`;
  switch (issue.code) {
    case 'unrecognized_keys': {
      const { shape } = issue.inst as z.ZodObject;
      return `the key "${issue.keys[0]}" is not known; ${suggest(issue.keys[0], Object.keys(shape)).replace(/\.$/, '')}`;
    }
    case 'invalid_type':
      return `give ${TYPE_NOUNS[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return choose(issue.input, issue.values);
    case 'invalid_union':
      return 'options' in issue && Array.isArray(issue.options) && isPlainObject(issue.input)
        ? choose(issue.input.type, issue.options)
        : undefined;
    case 'too_small':
      return `the value is too small; give at least ${issue.minimum}`;
    case 'too_big':
      return `the value is too large; give at most ${issue.maximum}`;
    default:
      return undefined;
  }
}

function explain(issue: z.core.$ZodIssue): InputError {
  const path = issue.path.map(String);
  const advice = issue.message.endsWith('?') ? issue.message : `${issue.message}.`;
  if (issue.input === undefined) return errorAt(path.slice(0, -1), `the key "${path.at(-1)}" is missing; ${advice}`);
  return errorAt(path, advice.includes(';') ? advice : `the value has the wrong form; ${advice}`);
}

import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { InputError } from '../errors';
import { formatCount } from '../format';

export const LARGEST_FILE = 64 * 2 ** 20;
/**
 * The maximum depth of nesting in a file. A model needs only a few levels. A far deeper file could overflow the stack
 * of the parser.
 */
const MAX_NESTING_DEPTH = 50;
const MAX_TEXT_LENGTH = 100_000;
/**
 * The maximum numbers of values in a file, which keep its checks quick. The numbers of a stored mesh are cheap to
 * check, so they have their own, higher limit.
 */
const MAX_VALUES = 600_000;
const MAX_MESH_NUMBERS = 3_000_000;

/** The text of a file in UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const encoding = littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder(encoding)
      .decode(bytes)
      .split('\uFFFD')[0]
      .split(/\r\n?|\n/).length;
    throw new InputError(`Line ${line} is not valid ${encoding.toUpperCase()} text; save the file as UTF-8.`);
  }
}

const SYNTAX_ADVICE: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'put a name in double quotes here',
  ValueExpected: 'put a value here',
  ColonExpected: 'put a colon here',
  CommaExpected: 'put a comma before this',
  CloseBraceExpected: 'add the missing }',
  CloseBracketExpected: 'add the missing ]',
  EndOfFileExpected: 'remove what follows the last }',
  UnexpectedEndOfString: 'close the quotes',
  InvalidSymbol: 'put text and expressions in straight double quotes',
};

function checkLength(text: string): void {
  if (text.length > MAX_TEXT_LENGTH)
    throw new InputError(
      `The text "${text.slice(0, 30)}…" has more than ${formatCount(MAX_TEXT_LENGTH)} characters; shorten it.`,
    );
}

/**
 * Parses JSON. Comments and trailing commas are accepted. A repeated key is refused, because one of its values would be
 * lost.
 */
export function parseJson(text: string): unknown {
  if (!text.trim()) throw new InputError('The file is empty; open a .bracket model.');
  const root: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [root];
  let key = '';
  const meshLists = new Set<unknown>();
  const counts = { values: 0, mesh: 0 };
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (typeof value === 'string') checkLength(value);
    if (open.length === 4 && (key === 'nodes' || key === 'triangles') && !Array.isArray(parent)) meshLists.add(value);
    if (
      typeof value === 'number' && meshLists.has(parent)
        ? ++counts.mesh > MAX_MESH_NUMBERS
        : ++counts.values > MAX_VALUES
    )
      throw new InputError(
        `The model holds more than ${formatCount(counts.mesh > MAX_MESH_NUMBERS ? MAX_MESH_NUMBERS : MAX_VALUES)} values; simplify it.`,
      );
    if (Array.isArray(parent)) parent.push(value);
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (container: unknown[] | Record<string, unknown>): void => {
    if (open.length > MAX_NESTING_DEPTH) throw new InputError('The file is nested too deeply to be a Bracket model.');
    add(container);
    open.push(container);
  };
  const end = (): void => {
    open.pop();
  };
  const onObjectProperty = (name: string, _offset: number, _length: number, line: number): void => {
    if (Object.hasOwn(open[open.length - 1], name)) {
      throw new InputError(`The name "${name}" on line ${line + 1} is used twice in one place; rename or remove one.`);
    }
    checkLength(name);
    key = name;
  };
  const onError = (code: ParseErrorCode, _offset: number, _length: number, line: number, column: number): never => {
    const advice = SYNTAX_ADVICE[printParseErrorCode(code)] ?? 'correct the text here';
    throw new InputError(`The file is not valid JSON at line ${line + 1}, column ${column + 1}; ${advice}.`);
  };
  const visitor = { onObjectProperty, onError, onLiteralValue: add, onObjectEnd: end, onArrayEnd: end };
  visit(
    text,
    { ...visitor, onObjectBegin: () => begin({}), onArrayBegin: () => begin([]) },
    { allowTrailingComma: true },
  );
  return root[0];
}

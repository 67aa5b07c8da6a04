// Converts between values and text: reads what the user types, and prints the expressions that edits produce.
import { InputError } from '../errors';
import { parseExpression, type Syntax } from './syntax';
import type { Value } from './values';

/** The number of significant digits that `tidy` keeps. A double has nearly 16, so about two are dropped. */
const TIDY_DIGITS = 14;

/** Drops the last digits, in which arithmetic leaves noise such as 0.30000000000000004. */
export const tidy = (value: number): number => Number(value.toPrecision(TIDY_DIGITS)) || 0;

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;
/** A call of a function that has several arguments. */
const MULTI_ARGUMENT_CALL = /(min|max|hypot|atan2)\s*\(/;

/**
 * Reads typed text as a value. A comma between digits is a decimal point, unless it could separate the arguments of a
 * function. Text such as `1,000` is refused, because its comma could also separate thousands.
 */
export function valueOfTyped(typed: string): Value {
  let text = typed.trim();
  if (!MULTI_ARGUMENT_CALL.test(text) || text.includes(';')) {
    text = text.replace(/(?<![\p{L}\d_.])(\d+),(\d+)/gu, (match, whole: string, fraction: string) => {
      if (!/^[1-9]\d{0,2},\d{3}$/.test(match)) return `${whole}.${fraction}`;
      throw new InputError(`"${match}" could be ${whole}${fraction} or ${whole}.${fraction}; type one of those.`);
    });
  }
  return PLAIN_NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

const PRECEDENCE = { '+': 1, '-': 1, '*': 2, '/': 2, '^': 4 };
const NEGATION = 3;
const ATOM = 5;

function precedenceOf(syntax: Syntax): number {
  if (syntax.kind === 'binary') return PRECEDENCE[syntax.operator];
  if (syntax.kind === 'unit') return 0;
  return syntax.kind === 'negate' || (syntax.kind === 'number' && syntax.value < 0) ? NEGATION : ATOM;
}

export function printExpression(syntax: Syntax): string {
  const operand = (child: Syntax, minPrecedence: number): string =>
    precedenceOf(child) < minPrecedence ? `(${printExpression(child)})` : printExpression(child);
  switch (syntax.kind) {
    case 'number':
      return String(syntax.value);
    case 'name':
      return syntax.name;
    case 'group':
      return `(${printExpression(syntax.operand)})`;
    case 'negate':
      return `-${operand(syntax.operand, NEGATION + 1)}`;
    case 'unit':
      return `${operand(syntax.operand, NEGATION)} ${syntax.text}`;
    case 'call':
      return `${syntax.name}(${syntax.operands.map(printExpression).join(', ')})`;
    case 'binary': {
      const { operator, left, right } = syntax;
      const level = PRECEDENCE[operator];
      return [operand(left, operator === '^' ? ATOM : level), operand(right, level + 1)].join(
        level === 1 ? ` ${operator} ` : operator,
      );
    }
  }
}

/** The expression with its children replaced. */
export function mapChildren(syntax: Syntax, change: (child: Syntax) => Syntax): Syntax {
  if (syntax.kind === 'binary') return { ...syntax, left: change(syntax.left), right: change(syntax.right) };
  if (syntax.kind === 'call') return { ...syntax, operands: syntax.operands.map(change) };
  return 'operand' in syntax ? { ...syntax, operand: change(syntax.operand) } : syntax;
}

/** Returns undefined if the text is not a valid expression. */
export function tryParse(text: string, parameters: Readonly<Record<string, Value>> = {}): Syntax | undefined {
  try {
    return parseExpression(text, (name) => name === 'x' || name === 'y' || Object.hasOwn(parameters, name));
  } catch {
    return undefined;
  }
}

// Values as text: what the user types, and what edits write for them.
import { InputError } from '../errors';
import { parseExpression, type Syntax } from './syntax';
import type { Value } from './values';

/** Drops the last digits, in which arithmetic leaves noise such as 0.30000000000000004. */
export const tidy = (value: number): number => Number(value.toPrecision(14)) || 0;

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;
const TAKES_SEVERAL = /(min|max|hypot|atan2)\s*\(/;

/** What was typed, as a value. A comma between digits is a decimal point, unless it may part a function's arguments. */
export function valueOfTyped(typed: string): Value {
  let text = typed.trim();
  if (!TAKES_SEVERAL.test(text) || text.includes(';')) {
    text = text.replace(/(?<![\p{L}\d_.])(\d+),(\d+)/gu, (match, whole: string, fraction: string) => {
      if (!/^[1-9]\d{0,2},\d{3}$/.test(match)) return `${whole}.${fraction}`;
      throw new InputError(`"${match}" could be ${whole}${fraction} or ${whole}.${fraction}; type one of those.`);
    });
  }
  return PLAIN_NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

const PRECEDENCE = { '+': 1, '-': 1, '*': 2, '/': 2, '^': 4 };
const ATOM = 5;

function precedenceOf(syntax: Syntax): number {
  if (syntax.kind === 'binary') return PRECEDENCE[syntax.operator];
  if (syntax.kind === 'unit') return 0;
  return syntax.kind === 'negate' || (syntax.kind === 'number' && syntax.value < 0) ? 3 : ATOM;
}

export function printExpression(syntax: Syntax): string {
  const operand = (child: Syntax, least: number): string =>
    precedenceOf(child) < least ? `(${printExpression(child)})` : printExpression(child);
  switch (syntax.kind) {
    case 'number':
      return String(syntax.value);
    case 'name':
      return syntax.name;
    case 'group':
      return `(${printExpression(syntax.operand)})`;
    case 'negate':
      return `-${operand(syntax.operand, 4)}`;
    case 'unit':
      return `${operand(syntax.operand, 3)} ${syntax.text}`;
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

/** Nothing if the text is no expression. */
export function tryParse(text: string, parameters: Readonly<Record<string, Value>> = {}): Syntax | undefined {
  try {
    return parseExpression(text, (name) => name === 'x' || name === 'y' || Object.hasOwn(parameters, name));
  } catch {
    return undefined;
  }
}

// A recursive-descent parser for arithmetic with units, such as `2 * (r + 1 mm)`.
import { closestName } from '../names';
import { combineDimensions, MEASURES, UNITS, type Unit } from '../units';

export type Operator = '+' | '-' | '*' | '/' | '^';

export type Syntax =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'call'; name: string; operands: Syntax[] }
  | { kind: 'negate'; operand: Syntax }
  | { kind: 'group'; operand: Syntax }
  | { kind: 'unit'; operand: Syntax; unit: Unit; text: string }
  | { kind: 'binary'; operator: Operator; left: Syntax; right: Syntax };

/** A mistake in an expression. The message is the end of a sentence; the caller adds a start that names the place. */
export class ExpressionError extends Error {}

/**
 * The maximum length and depth of an expression. They keep the recursion of the parser and of the compiled expression
 * from overflowing the call stack.
 */
const MAX_TOKENS = 1000;
const MAX_NESTING = 100;
export const NAME_PATTERN = /^[\p{L}_][\p{L}\p{Nd}_]*$/u;

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  text: string;
  start: number;
  end: number;
}

const TOKEN = /((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|([\p{L}_][\p{L}\p{Nd}_]*|°[CF]?)|(\*\*|\S)/gu;
const SYMBOL_SPELLINGS: Record<string, string> = { '−': '-', '–': '-', '×': '*', '·': '*', '**': '^' };
const SUPERSCRIPTS: Record<string, number> = { '²': 2, '³': 3, '⁴': 4 };

function kindOf([, number, name]: RegExpMatchArray): Token['kind'] {
  if (number) return 'number';
  return name ? 'name' : 'symbol';
}

function tokenise(source: string): Token[] {
  const tokens: Token[] = [];
  for (const match of source.matchAll(TOKEN)) {
    if (tokens.length === MAX_TOKENS) throw new ExpressionError('the expression is too long; use parameters.');
    const kind = kindOf(match);
    const text = kind === 'symbol' ? (SYMBOL_SPELLINGS[match[0]] ?? match[0]) : match[0];
    tokens.push({ kind, text, start: match.index, end: match.index + match[0].length });
  }
  return [...tokens, { kind: 'end', text: '', start: source.length, end: source.length }];
}

/** Parses arithmetic with units. `isDefined` tells which names are parameters, so that they are not read as units. */
export function parseExpression(source: string, isDefined: (name: string) => boolean): Syntax {
  return new Parser(source, isDefined).parseAll();
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;
  private unitsRead = 0;

  constructor(
    private readonly source: string,
    private readonly isDefined: (name: string) => boolean,
  ) {
    this.tokens = tokenise(source);
  }

  parseAll(): Syntax {
    if (this.next.kind === 'end') throw new ExpressionError('the value is empty; give a number.');
    const syntax = this.sum();
    if (this.position < this.tokens.length - 1) throw this.unexpected();
    return syntax;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private take<T extends string>(...symbols: T[]): T | undefined {
    const found = symbols.find((symbol) => this.next.kind === 'symbol' && this.next.text === symbol);
    if (found) this.position++;
    return found;
  }

  private sum(): Syntax {
    let left = this.product();
    for (let operator = this.take('+', '-'); operator; operator = this.take('+', '-')) {
      const right = this.product();
      // In `200 + 10 GPa` the unit applies to the whole sum.
      left =
        right.kind === 'unit' && isNumeric(left)
          ? { ...right, operand: { kind: 'binary', operator, left, right: right.operand } }
          : { kind: 'binary', operator, left, right };
    }
    return left;
  }

  /**
   * The first unit in a product applies to all the numbers before it, as in `1/2 in`. A later unit applies to one
   * factor, as in `9 kN / 3 mm`.
   */
  private product(): Syntax {
    const unitsBefore = this.unitsRead;
    let left = this.withUnit(this.signed());
    for (let operator = this.take('*', '/'); operator; operator = this.take('*', '/')) {
      const right = this.signed();
      left =
        this.unitsRead === unitsBefore && isNumeric(left)
          ? this.withUnit({ kind: 'binary', operator, left, right })
          : { kind: 'binary', operator, left, right: this.withUnit(right) };
    }
    return left;
  }

  private signed(): Syntax {
    if (++this.depth > MAX_NESTING) throw new ExpressionError('the expression is nested too deeply; use parameters.');
    const sign = this.take('+', '-');
    const operand = sign ? this.signed() : this.power();
    this.depth--;
    return sign === '-' ? { kind: 'negate', operand } : operand;
  }

  private power(): Syntax {
    const left = this.primary();
    const raised = this.superscript();
    if (raised) return { kind: 'binary', operator: '^', left, right: { kind: 'number', value: raised } };
    return this.take('^') ? { kind: 'binary', operator: '^', left, right: this.signed() } : left;
  }

  private superscript(): number | undefined {
    const symbol = this.take(...Object.keys(SUPERSCRIPTS));
    return symbol ? SUPERSCRIPTS[symbol] : undefined;
  }

  private primary(): Syntax {
    if (this.take('(')) return this.expectClosingParenthesis({ kind: 'group', operand: this.sum() });
    const { kind, text } = this.next;
    if (kind !== 'number' && kind !== 'name') throw this.unexpected();
    this.position++;
    if (kind === 'number') return { kind, value: Number(text) };
    if (!this.take('(')) return { kind, name: text };
    const operands = [this.sum()];
    while (this.take(',', ';')) operands.push(this.sum());
    return this.expectClosingParenthesis({ kind: 'call', name: text, operands });
  }

  private expectClosingParenthesis(syntax: Syntax): Syntax {
    if (this.take(')')) return syntax;
    if (this.next.kind === 'end') throw new ExpressionError(`"${this.source}" lacks a ")"; add it.`);
    throw this.unexpected();
  }

  private withUnit(operand: Syntax): Syntax {
    const start = this.next.start;
    const after = this.tokens[this.position + 1];
    // A unit may start with a division, as in `12e-6 /K`.
    const reciprocal = this.next.text === '/' && UNITS.has(after.text) && !this.isDefined(after.text);
    if (this.next.kind !== 'name' && !reciprocal) return operand;
    const unit = this.unitProduct(reciprocal ? { size: 1, dimension: MEASURES.number.dimension } : this.unitFactor());
    this.unitsRead++;
    return { kind: 'unit', operand, unit, text: this.source.slice(start, this.tokens[this.position - 1].end) };
  }

  private unitProduct(first: Unit): Unit {
    let unit = first;
    while (this.unitContinues()) {
      const power = this.take('*', '/') === '/' ? -1 : 1;
      const { size, dimension } = this.unitFactor();
      unit = { size: unit.size * size ** power, dimension: combineDimensions(unit.dimension, dimension, power) };
    }
    return unit;
  }

  private unitContinues(): boolean {
    if (this.next.kind === 'name') return UNITS.has(this.next.text) && !this.isDefined(this.next.text);
    if (this.next.text !== '*' && this.next.text !== '/') return false;
    const name = this.tokens[this.position + 1];
    if (!UNITS.has(name.text)) return false;
    if (!this.isDefined(name.text)) return true;
    if (name.start > this.next.end) return false;
    throw new ExpressionError(
      `"${name.text}" in "${this.source}" is both a unit and a parameter; put a space before it to mean the parameter, or rename the parameter.`,
    );
  }

  private unitFactor(): Unit {
    const { text } = this.next;
    const unit = UNITS.get(text);
    if (!unit) {
      const closest = closestName(text, UNITS.keys());
      if (this.isDefined(text)) throw new ExpressionError(`"${this.source}" lacks an operator; write "*${text}".`);
      throw new ExpressionError(
        `"${text}" is not a unit; ${closest ? `did you mean "${closest}"?` : 'use one such as mm, kN or MPa.'}`,
      );
    }
    this.position++;
    const power = this.superscript() ?? (this.take('^') ? this.unitPower() : 1);
    return { size: unit.size ** power, dimension: combineDimensions(MEASURES.number.dimension, unit.dimension, power) };
  }

  private unitPower(): number {
    const sign = this.take('-') ? -1 : 1;
    if (this.next.kind !== 'number') throw this.unexpected();
    return sign * Number(this.tokens[this.position++].text);
  }

  private unexpected(): ExpressionError {
    const { kind, text } = this.next;
    if (kind === 'end') return new ExpressionError(`"${this.source}" ends too early; complete it.`);
    const advice = text === ',' ? 'write decimals with a point and no thousands separator' : 'remove or correct it';
    return new ExpressionError(`"${text}" is out of place in "${this.source}"; ${advice}.`);
  }
}

/** Whether an expression is made of plain numbers alone. */
export function isNumeric(syntax: Syntax): boolean {
  switch (syntax.kind) {
    case 'number':
      return true;
    case 'name':
      return syntax.name === 'pi';
    case 'unit':
      return false;
    case 'call':
      return syntax.operands.every(isNumeric);
    case 'binary':
      return isNumeric(syntax.left) && isNumeric(syntax.right);
    default:
      return isNumeric(syntax.operand);
  }
}

import { errorAt } from '../errors';
import { own, suggest } from '../names';
import { formatNumber, formatPoint } from '../format';
import { describeDimension, MEASURES, sameDimension, unitSymbol, type Measure, type UnitSystem } from '../units';
import { compile, constant, hasAngle, type Distribution, type Term } from './compile';
import { ExpressionError, NAME_PATTERN, parseExpression } from './syntax';

/** A number in the model's units, or an expression. */
export type Value = number | string;

const COORDINATES = new Map<string, Term>([
  ['x', { at: (x) => x, degree: 1, enclose: (x) => x }],
  ['y', { at: (_, y) => y, degree: 1, enclose: (_, y) => y }],
]);
/** The name of the time. In a function of time, it hides any parameter of the same name. */
export const TIME = 't';
const TIME_VARIABLES = new Map<string, Term>([[TIME, { at: (time) => time, degree: 1, enclose: (time) => time }]]);
const NO_VARIABLES = new Map<string, Term>();
export const RESERVED_NAMES = ['x', 'y', 'pi'];
/**
 * The maximum length of a chain of parameters that depend on each other. They are evaluated recursively, so a longer
 * chain could overflow the call stack.
 */
const MAX_DEPENDENCY_DEPTH = 200;
/** A unit of temperature that stands alone after a value, and is not part of a compound unit. */
const TEMPERATURE_UNIT = /[\d)\s](K|°[CF]|deg[CF])(?!\s*[\w/*·])/u;

/**
 * The limits on the magnitude of a value. Energies are products of many values, and must stay within the range of a
 * double.
 */
export const MAX_MAGNITUDE = 1e30;
const MIN_MAGNITUDE = 1e-60;

/** Describes why a number is out of range. The text follows the quoted value in an error message. */
function describeOutOfRange(number: number): string {
  if (!Number.isFinite(number)) return 'has no finite value';
  return Math.abs(number) > 1
    ? `is larger than ${formatNumber(MAX_MAGNITUDE)}`
    : `is smaller than ${formatNumber(MIN_MAGNITUDE)}`;
}

/** Evaluates the values of one model. In each method, `path` is the place in the model that an error message names. */
export class Values {
  private readonly terms = new Map<string, Term>();
  private readonly pending: string[] = [];

  constructor(
    readonly units: UnitSystem,
    private readonly parameters: Readonly<Record<string, Value>>,
  ) {}

  /** A value that is the same everywhere. An angle is returned in radians. */
  number(value: Value, measure: Measure, path: string[]): number {
    return this.checked(this.term(value, path), value, measure, path).at(0, 0);
  }

  positive(value: Value, measure: Measure, path: string[]): number {
    const number = this.number(value, measure, path);
    if (number <= 0) throw errorAt(path, `the value is ${number}; make it greater than zero.`);
    return number;
  }

  pair(value: readonly [Value, Value], measure: Measure, path: string[]): [number, number] {
    return [this.number(value[0], measure, path), this.number(value[1], measure, path)];
  }

  /** A value that may use x and y. */
  distribution(value: Value, measure: Measure, path: string[]): Distribution {
    const { at, degree, enclose } = this.checked(this.term(value, path, COORDINATES), value, measure, path);
    if (degree === 0) return { at, degree, enclose };
    const guarded = (x: number, y: number): number => {
      const result = at(x, y);
      if (Math.abs(result) <= MAX_MAGNITUDE) return result;
      throw errorAt(
        path,
        `"${value}" ${describeOutOfRange(result)} at ${formatPoint([x, y])}; correct the expression.`,
        [x, y],
      );
    };
    return { at: guarded, degree, enclose };
  }

  /** A factor that may use the time. */
  ofTime(value: Value, path: string[]): (time: number) => number {
    const { at } = this.checked(this.term(value, path, TIME_VARIABLES), value, 'number', path);
    return (time) => {
      const factor = at(time, 0);
      if (Math.abs(factor) <= MAX_MAGNITUDE) return factor;
      throw errorAt(
        path,
        `"${value}" ${describeOutOfRange(factor)} at t = ${formatNumber(time)}; correct the expression.`,
      );
    };
  }

  parameter(name: string): Term {
    const known = this.terms.get(name);
    if (known) return known;
    const path = ['parameters', name];
    if (RESERVED_NAMES.includes(name)) throw errorAt(path, `the name "${name}" is taken by Bracket; choose another.`);
    if (!NAME_PATTERN.test(name)) {
      throw errorAt(
        path,
        'the name cannot be used in an expression; start with a letter and use letters, digits or _.',
      );
    }
    if (this.pending.includes(name)) {
      const cycle = [...this.pending.slice(this.pending.indexOf(name)), name].join(' → ');
      throw errorAt(path, `the parameter depends on itself (${cycle}); give one of these a number.`);
    }
    if (this.pending.length > MAX_DEPENDENCY_DEPTH) {
      throw errorAt(
        path,
        `more than ${MAX_DEPENDENCY_DEPTH} parameters depend on each other in a row; shorten the chain.`,
      );
    }
    this.pending.push(name);
    try {
      const term = this.term(this.parameters[name], path);
      this.terms.set(name, term);
      return term;
    } finally {
      this.pending.pop();
    }
  }

  private term(value: Value, path: string[], variables = NO_VARIABLES): Term {
    if (typeof value === 'number') return constant(value);
    try {
      const syntax = parseExpression(
        value,
        (name) => RESERVED_NAMES.includes(name) || variables.has(name) || Object.hasOwn(this.parameters, name),
      );
      const term = compile(syntax, {
        units: this.units,
        isTimed: variables === TIME_VARIABLES,
        lookUp: (name) => variables.get(name) ?? this.lookUp(name),
      });
      if (term.degree === 0 && !Number.isFinite(term.at(0, 0))) {
        throw new ExpressionError(`"${value}" has no finite value; correct the expression.`);
      }
      return term;
    } catch (error) {
      throw error instanceof ExpressionError ? errorAt(path, error.message) : error;
    }
  }

  private lookUp(name: string): Term {
    if (name === 'pi') return constant(Math.PI);
    if (COORDINATES.has(name))
      throw new ExpressionError(`the value cannot vary with ${name}; give one number for the whole.`);
    if (own(this.parameters, name) !== undefined) return this.parameter(name);
    throw new ExpressionError(`"${name}" is not a parameter; ${suggest(name, Object.keys(this.parameters))}`);
  }

  /**
   * Searches a value, and the parameters that it uses, for a temperature on a scale other than the model's. Returns the
   * first expression that has one.
   */
  private onOtherScale(value: Value | undefined, seen: Set<string>): string | undefined {
    if (typeof value !== 'string') return undefined;
    const scale = TEMPERATURE_UNIT.exec(value)?.[1].replace('deg', '°');
    if (scale && scale !== unitSymbol(this.units, 'temperatureLevel') && !Object.hasOwn(this.parameters, scale))
      return value;
    for (const name of value.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? []) {
      const found = !seen.has(name) && this.onOtherScale(own(this.parameters, name), seen.add(name));
      if (found) return found;
    }
    return undefined;
  }

  private checked(term: Term, value: Value, measure: Measure, path: string[]): Distribution {
    const wanted = MEASURES[measure];
    if (term.dimension && !term.isDimensionUncertain && !sameDimension(term.dimension, wanted.dimension)) {
      const symbol = unitSymbol(this.units, measure);
      const advice = symbol ? `use a unit such as ${symbol}` : 'drop the unit';
      throw errorAt(
        path,
        `"${value}" is ${describeDimension(term.dimension)} where ${wanted.noun} is needed; ${advice}.`,
      );
    }
    const size = term.degree === 0 ? Math.abs(term.at(0, 0)) : 0;
    if (size > MAX_MAGNITUDE || (size > 0 && size < MIN_MAGNITUDE))
      throw errorAt(path, `"${value}" ${describeOutOfRange(size)}; check its exponent and its unit.`);
    // A unit only multiplies a number, so it cannot convert between temperature scales whose zeros differ.
    const otherScaleExpression = measure === 'temperatureLevel' && this.onOtherScale(value, new Set());
    if (otherScaleExpression)
      throw errorAt(
        path,
        `"${otherScaleExpression}" is on another scale of temperature; give it in ${unitSymbol(this.units, measure)}.`,
      );
    if (measure !== 'angle') return term;
    if (term.mixedAngle)
      throw errorAt(path, `"${value}" mixes angles with and without a unit; write "deg" after each.`);
    // An angle without a unit is in degrees.
    return hasAngle(term.dimension) ? term : constant((term.at(0, 0) * Math.PI) / 180);
  }
}

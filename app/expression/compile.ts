import { suggest } from '../names';
import {
  combineDimensions,
  describeDimension,
  MEASURES,
  sameDimension,
  systemUnitSize,
  type Dimension,
  type UnitSystem,
} from '../units';
import {
  difference,
  ENCLOSED_FUNCTIONS,
  exactly,
  power,
  product,
  quotient,
  sum,
  times,
  type Enclosure,
} from './enclosure';
import { ExpressionError, type Operator, type Syntax } from './syntax';

/** A value that may vary over the part. */
export interface Distribution {
  at: (x: number, y: number) => number;
  /** An upper limit on its polynomial degree in x and y. It is Infinity if the value is not a polynomial. */
  degree: number;
  /** Limits on the value, and on how quickly it can vary, while x and y stay within limits. */
  enclose: (x: Enclosure, y: Enclosure) => Enclosure;
}

export interface Term extends Distribution {
  /**
   * The dimension of the units that are written in the term. It is absent if the term has no units, since a number
   * without a unit can stand for any quantity.
   */
  dimension?: Dimension;
  /** The term contains numbers whose units are only implied, so an unexpected `dimension` is not an error. */
  isDimensionUncertain?: boolean;
  /** An angle with a unit was added to a number without one, which could be in degrees or in radians. */
  mixedAngle?: boolean;
}

export interface Scope {
  units: UnitSystem;
  /** Whether the expression is a function of time, in which `t` is the time. */
  isTimed?: boolean;
  lookUp(name: string): Term;
}

const NONE = MEASURES.number.dimension;
const ANGLE = MEASURES.angle.dimension;

interface MathFunction {
  apply: (...operands: number[]) => number;
  /** The number of operands. It is absent if the function takes two or more. */
  operands?: number;
  /** The dimension of the result. A number means the dimension of the operands, raised to that power. */
  resultDimension?: Dimension | number;
}

const unary = (apply: (value: number) => number, resultDimension?: Dimension | number): MathFunction => ({
  apply,
  operands: 1,
  resultDimension,
});

type FunctionName = keyof typeof ENCLOSED_FUNCTIONS;

const FUNCTIONS = new Map<FunctionName, MathFunction>([
  ...(['sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh', 'exp', 'log', 'log10'] as const).map(
    (name): [FunctionName, MathFunction] => [name, unary(Math[name])],
  ),
  ...(['asin', 'acos', 'atan'] as const).map((name): [FunctionName, MathFunction] => [name, unary(Math[name], ANGLE)]),
  ['ln', unary(Math.log)],
  ['step', unary((value) => Number(value >= 0))],
  ['sqrt', unary(Math.sqrt, 0.5)],
  ['abs', unary(Math.abs, 1)],
  ['atan2', { apply: Math.atan2, operands: 2, resultDimension: ANGLE }],
  ['hypot', { apply: Math.hypot, resultDimension: 1 }],
  ['min', { apply: Math.min, resultDimension: 1 }],
  ['max', { apply: Math.max, resultDimension: 1 }],
]);

export function constant(value: number): Distribution {
  return { at: () => value, degree: 0, enclose: () => exactly(value) };
}

/** Turns a syntax tree into closures that evaluate it. No text is ever run as code. */
export function compile(syntax: Syntax, scope: Scope): Term {
  const term = compileNode(syntax, scope);
  return term.degree === 0 ? { ...term, ...constant(term.at(0, 0)) } : term;
}

function compileNode(syntax: Syntax, scope: Scope): Term {
  switch (syntax.kind) {
    case 'number':
      return constant(syntax.value);
    case 'name':
      return scope.lookUp(syntax.name);
    case 'group':
      return compile(syntax.operand, scope);
    case 'negate':
      return scaled(compile(syntax.operand, scope), -1);
    case 'unit':
      return withUnit(syntax, scope);
    case 'call':
      return call(
        syntax.name,
        syntax.operands.map((operand) => compile(operand, scope)),
      );
    case 'binary': {
      const { operator, left, right } = syntax;
      const isSum = operator === '+' || operator === '-';
      if (isSum && right.kind === 'unit') return sumEndingInUnit(operator, left, right, scope);
      return binary(operator, compile(left, scope), compile(right, scope));
    }
  }
}

type UnitSyntax = Extract<Syntax, { kind: 'unit' }>;

function scaled(term: Term, factor: number): Term {
  return { ...term, at: (x, y) => factor * term.at(x, y), enclose: (x, y) => times(term.enclose(x, y), factor) };
}

function unitFactor({ unit, text }: UnitSyntax, scope: Scope): number {
  if (scope.isTimed && /(?<!\p{L})t$/u.test(text))
    throw new ExpressionError(`"${text}" would be in tonnes; write "*t" for the time.`);
  if (scope.units === 'none' && !sameDimension(unit.dimension, ANGLE)) {
    throw new ExpressionError(`"${text}" cannot be used while units is "none"; choose a unit system or drop the unit.`);
  }
  // Rounding keeps 210 GPa at exactly 210000 MPa.
  return Number((unit.size / systemUnitSize(scope.units, unit.dimension)).toPrecision(15));
}

function withUnit(syntax: UnitSyntax, scope: Scope): Term {
  const operand = compile(syntax.operand, scope);
  const { dimension } = syntax.unit;
  if (operand.dimension && !operand.isDimensionUncertain && sameDimension(operand.dimension, dimension)) {
    throw new ExpressionError(`the value before "${syntax.text}" has a unit already; drop one of the two.`);
  }
  return {
    ...scaled(operand, unitFactor(syntax, scope)),
    dimension: combineDimensions(operand.dimension ?? NONE, dimension, 1),
  };
}

/** In `r + 1 in`, the unit could apply to the last term or to the whole sum. This is refused if the results differ. */
function sumEndingInUnit(operator: Operator, left: Syntax, right: UnitSyntax, scope: Scope): Term {
  const first = compile(left, scope);
  if (!first.dimension && unitFactor(right, scope) !== 1) {
    throw new ExpressionError(
      `"${right.text}" could apply to the last term or to the whole sum; put what it applies to in parentheses, as in "(a + b) ${right.text}" or "a + (b ${right.text})".`,
    );
  }
  return binary(operator, first, compile(right, scope));
}

const ENCLOSED_OPERATORS = { '+': sum, '-': difference, '*': product, '/': quotient, '^': power };

function binary(operator: Operator, left: Term, right: Term): Term {
  const combine = ENCLOSED_OPERATORS[operator];
  return { ...arithmetic(operator, left, right), enclose: (x, y) => combine(left.enclose(x, y), right.enclose(x, y)) };
}

function arithmetic(operator: Operator, left: Term, right: Term): Omit<Term, 'enclose'> {
  const a = left.at;
  const b = right.at;
  const sumDegree = Math.max(left.degree, right.degree);
  switch (operator) {
    case '+':
      return { at: (x, y) => a(x, y) + b(x, y), degree: sumDegree, ...commonUnits([left, right]) };
    case '-':
      return { at: (x, y) => a(x, y) - b(x, y), degree: sumDegree, ...commonUnits([left, right]) };
    case '*':
      return { at: (x, y) => a(x, y) * b(x, y), degree: left.degree + right.degree, ...productUnits(left, right, 1) };
    case '/':
      return {
        at: (x, y) => a(x, y) / b(x, y),
        degree: right.degree ? Infinity : left.degree,
        ...productUnits(left, right, -1),
      };
    case '^': {
      const exponent = right.degree ? NaN : b(0, 0);
      const units = right.degree ? undefined : raisedUnits(left, exponent);
      const degree = sumDegree === 0 ? 0 : degreeOfPower(left.degree, exponent);
      return { at: (x, y) => a(x, y) ** b(x, y), degree, ...units };
    }
  }
}

function degreeOfPower(degree: number, exponent: number): number {
  if (exponent === 0) return 0;
  return Number.isInteger(exponent) && exponent > 0 ? degree * exponent : Infinity;
}

/** Whether the dimension has the first power of an angle. */
export const hasAngle = (dimension: Dimension | undefined): boolean => dimension?.[4] === 1;

type Units = Pick<Term, 'dimension' | 'isDimensionUncertain' | 'mixedAngle'>;

/** The units of terms that are added or compared. Throws if their dimensions differ. */
function commonUnits(terms: Term[]): Units {
  const [first, ...others] = terms.flatMap((term) =>
    term.dimension && !term.isDimensionUncertain ? [term.dimension] : [],
  );
  const clash = others.find((dimension) => !sameDimension(dimension, first));
  if (clash) {
    throw new ExpressionError(
      `${describeDimension(first)} is combined with ${describeDimension(clash)}; correct the units.`,
    );
  }
  const dimension = first ?? terms.find((term) => term.dimension)?.dimension;
  const mixed = hasAngle(dimension) && terms.some((term) => !term.dimension);
  return { dimension, isDimensionUncertain: !first, mixedAngle: mixed || terms.some((term) => term.mixedAngle) };
}

function productUnits(left: Term, right: Term, exponent: number): Units {
  if (!left.dimension && !right.dimension) return {};
  return {
    dimension: combineDimensions(left.dimension ?? NONE, right.dimension ?? NONE, exponent),
    isDimensionUncertain: [left, right].some((term) => term.isDimensionUncertain || !term.dimension),
    mixedAngle: left.mixedAngle || right.mixedAngle,
  };
}

function raisedUnits({ dimension, isDimensionUncertain, mixedAngle }: Units, exponent: number): Units {
  return { dimension: dimension && combineDimensions(NONE, dimension, exponent), isDimensionUncertain, mixedAngle };
}

function call(name: string, operands: Term[]): Term {
  const found = FUNCTIONS.get(name as FunctionName);
  if (!found) throw new ExpressionError(`"${name}" is not a function; ${suggest(name, FUNCTIONS.keys())}`);
  if (found.operands ? operands.length !== found.operands : operands.length < 2) {
    const wanted = ['two or more values', 'one value', 'two values'][found.operands ?? 0];
    throw new ExpressionError(`${name} is given ${operands.length}; give it ${wanted}.`);
  }
  const { apply, resultDimension } = found;
  const enclose: (...values: Enclosure[]) => Enclosure = ENCLOSED_FUNCTIONS[name as FunctionName];
  const units =
    typeof resultDimension === 'number'
      ? raisedUnits(commonUnits(operands), resultDimension)
      : { dimension: resultDimension, isDimensionUncertain: true };
  return {
    at: (x, y) => apply(...operands.map((operand) => operand.at(x, y))),
    enclose: (x, y) => enclose(...operands.map((operand) => operand.enclose(x, y))),
    degree: operands.some((operand) => operand.degree) ? Infinity : 0,
    ...units,
  };
}

// Converts a model to other units. The part stays the same, and its expressions stay expressions.
//
// A parameter has no declared dimension, so it is scaled like the first quantity in which it is used. Every expression
// is then rewritten to compensate for the factors of its parameters. The result is therefore right even if that guess
// was wrong.
import { InputError } from '../errors';
import { isNumeric, type Syntax } from '../expression/syntax';
import { mapChildren, printExpression, tidy, tryParse } from '../expression/text';
import { TIME, Values, type Value } from '../expression/values';
import type { Model } from '../problem/schema';
import { MEASURES, sameDimension, systemUnitSize, type Dimension, type Measure, type UnitSystem } from '../units';
import { put } from './names';
import { changeValues } from './values';

/** A rewritten expression, whose value is `factor` times that of the old one. */
interface Scaled {
  syntax: Syntax;
  factor: number;
}

const number = (value: number): Syntax => ({ kind: 'number', value: tidy(value) });
/** A factor within this tolerance of 1 is 1 plus rounding error, and is not written into an expression. */
const RATIO_TOLERANCE = 1e-13;
/** The functions whose result has the dimension of their arguments. */
const KEEP_DIMENSION = ['abs', 'min', 'max', 'hypot'];

/** Multiplies an expression by a number. Where possible, it changes a number that the expression already has. */
function times(syntax: Syntax, ratio: number): Syntax {
  if (Math.abs(ratio - 1) < RATIO_TOLERANCE) return syntax;
  if (syntax.kind === 'number') return number(syntax.value * ratio);
  if (syntax.kind === 'group' || syntax.kind === 'negate') return { ...syntax, operand: times(syntax.operand, ratio) };
  if (syntax.kind === 'binary' && (syntax.operator === '*' || syntax.operator === '/')) {
    const { operator, left, right } = syntax;
    if (right.kind === 'number') return { ...syntax, right: times(right, operator === '*' ? ratio : 1 / ratio) };
    return { ...syntax, left: times(left, ratio) };
  }
  return { kind: 'binary', operator: '*', left: number(ratio), right: syntax };
}

/** The kind of quantity that each parameter is, judged by the first value in the model that is a multiple of it. */
export function parameterMeasures(model: Model): Map<string, Measure> {
  const measures = new Map<string, Measure>();
  function note(syntax: Syntax | undefined, measure: Measure): void {
    if (syntax?.kind === 'name' && Object.hasOwn(model.parameters, syntax.name) && !measures.has(syntax.name)) {
      measures.set(syntax.name, measure);
      note(tryParse(String(model.parameters[syntax.name]), model.parameters), measure);
    } else if (syntax?.kind === 'group' || syntax?.kind === 'negate') {
      note(syntax.operand, measure);
    } else if (syntax?.kind === 'binary' && syntax.operator !== '^') {
      const isSum = syntax.operator === '+' || syntax.operator === '-';
      if (isSum || isNumeric(syntax.right)) note(syntax.left, measure);
      if (isSum || (syntax.operator === '*' && isNumeric(syntax.left))) note(syntax.right, measure);
    }
  }
  changeValues(structuredClone(model), (value, measure, isTimeFunction) => {
    if (typeof value === 'string' && !isTimeFunction) note(tryParse(value, model.parameters), measure);
    return value;
  });
  return measures;
}

export function convertUnits(model: Model, units: UnitSystem): void {
  const from = model.units;
  const parameters = { ...model.parameters };
  const old = new Values(from, parameters);
  const measures = parameterMeasures(model);
  const factorOf = (dimension: Dimension): number =>
    from === 'none' || units === 'none' ? 1 : systemUnitSize(from, dimension) / systemUnitSize(units, dimension);

  if (factorOf(MEASURES.temperatureLevel.dimension) !== 1)
    changeValues(model, (value, measure) => {
      if (measure === 'temperatureLevel')
        throw new InputError(
          'Temperatures cannot be converted between °C and °F, whose zeros differ; keep to metric or to inch units.',
        );
      return value;
    });

  let isTimeFunction = false;

  function nameFactor(name: string): number {
    if (isTimeFunction && name === TIME) return 1;
    if (name === 'x' || name === 'y') return factorOf(MEASURES.length.dimension);
    if (!Object.hasOwn(parameters, name)) return 1;
    const { dimension, isDimensionUncertain } = old.parameter(name);
    const measure = measures.get(name);
    return factorOf(
      dimension && (!isDimensionUncertain || !measure) ? dimension : MEASURES[measure ?? 'number'].dimension,
    );
  }

  /** The expression, rewritten so that its value is exactly `wanted` times the old value. */
  const scaledBy = (syntax: Syntax, wanted: number): Syntax => {
    const scaled = rewrite(syntax, wanted);
    return times(scaled.syntax, wanted / scaled.factor);
  };

  /**
   * `wanted` is the factor that the caller prefers. A sum adopts it, and other expressions may return another factor.
   */
  function rewrite(syntax: Syntax, wanted?: number): Scaled {
    const withCommonFactor = (operands: Syntax[]): Scaled => {
      const factor = wanted ?? rewrite(operands.find((operand) => !isNumeric(operand)) ?? operands[0]).factor;
      return { syntax: mapChildren(syntax, (child) => scaledBy(child, factor)), factor };
    };
    switch (syntax.kind) {
      case 'number':
        return { syntax, factor: 1 };
      case 'name':
        return { syntax, factor: nameFactor(syntax.name) };
      case 'group':
      case 'negate':
        return withCommonFactor([syntax.operand]);
      case 'unit': {
        const operand = scaledBy(syntax.operand, 1);
        const { size, dimension } = syntax.unit;
        if (units !== 'none' || sameDimension(dimension, MEASURES.angle.dimension))
          return { syntax: { ...syntax, operand }, factor: factorOf(dimension) };
        return { syntax: times(operand, size / systemUnitSize(from, dimension)), factor: 1 };
      }
      case 'call': {
        if (KEEP_DIMENSION.includes(syntax.name)) return withCommonFactor(syntax.operands);
        const inner = syntax.name === 'sqrt' || syntax.name === 'atan2' ? rewrite(syntax.operands[0]).factor : 1;
        return {
          syntax: mapChildren(syntax, (child) => scaledBy(child, inner)),
          factor: syntax.name === 'sqrt' ? Math.sqrt(inner) : 1,
        };
      }
      case 'binary': {
        const { operator, left, right } = syntax;
        if (operator === '+' || operator === '-') return withCommonFactor([left, right]);
        if (operator === '^' && right.kind !== 'number')
          return { syntax: mapChildren(syntax, (child) => scaledBy(child, 1)), factor: 1 };
        const first = rewrite(left);
        const second = rewrite(right);
        const power = right.kind === 'number' ? right.value : 1;
        const factor = {
          '*': first.factor * second.factor,
          '/': first.factor / second.factor,
          '^': first.factor ** power,
        }[operator];
        return { syntax: { ...syntax, left: first.syntax, right: second.syntax }, factor };
      }
    }
  }

  function convert(value: Value, factor: number, usesTime = false): Value {
    isTimeFunction = usesTime;
    if (typeof value === 'number') return tidy(value * factor);
    const syntax = tryParse(value, isTimeFunction ? { ...parameters, [TIME]: 0 } : parameters);
    if (!syntax) return value;
    const converted = scaledBy(syntax, factor);
    if (converted.kind === 'number') return converted.value;
    return printExpression(converted) === printExpression(syntax) ? value : printExpression(converted);
  }

  // The default thickness is 1 in any units, so it must be written into the model before it is converted.
  for (const region of Object.values(model.regions)) region.thickness ??= 1;
  changeValues(model, (value, measure, usesTime) => convert(value, factorOf(MEASURES[measure].dimension), usesTime));
  isTimeFunction = false;
  for (const [name, value] of Object.entries(parameters)) put(model.parameters, name, convert(value, nameFactor(name)));
  model.units = units;
}

import type { Syntax } from './syntax';
import { printExpression, tidy, tryParse } from './text';
import type { Value } from './values';

/**
 * A sum counts as zero if |Σ terms| < this · Σ |terms|, and a factor counts as zero if |factor| ≤ this. Such values are
 * rounding error that is left after cancellation.
 */
const CANCELLATION_TOLERANCE = 1e-13;

/**
 * The linear combination Σ factor · value. If any value is an expression, the result is an expression with like terms
 * collected, so that geometry that was drawn from a parameter still depends on it.
 */
export function combine(parameters: Readonly<Record<string, Value>>, ...terms: (readonly [number, Value])[]): Value {
  const factors = new Map<string, number>();
  let constant = 0;
  let magnitude = 0;
  const addNumber = (value: number): void => {
    constant += value;
    magnitude += Math.abs(value);
  };
  function add(factor: number, syntax: Syntax): void {
    if (syntax.kind === 'number') return addNumber(factor * syntax.value);
    if (syntax.kind === 'group') return add(factor, syntax.operand);
    if (syntax.kind === 'negate') return add(-factor, syntax.operand);
    if (syntax.kind === 'binary') {
      const { operator, left, right } = syntax;
      if (operator === '+' || operator === '-') {
        add(factor, left);
        return add(operator === '+' ? factor : -factor, right);
      }
      if (operator === '*' && left.kind === 'number') return add(factor * left.value, right);
      if (operator === '/' && right.kind === 'number') return add(factor / right.value, left);
    }
    const text =
      syntax.kind === 'name' || syntax.kind === 'call' ? printExpression(syntax) : `(${printExpression(syntax)})`;
    factors.set(text, (factors.get(text) ?? 0) + factor);
  }
  for (const [factor, value] of terms) {
    if (typeof value === 'number') addNumber(factor * value);
    else add(factor, tryParse(value, parameters) ?? { kind: 'name', name: `(${value})` });
  }

  const rounded = Math.abs(constant) < CANCELLATION_TOLERANCE * magnitude ? 0 : tidy(constant);
  const kept = [...factors]
    .filter(([, factor]) => Math.abs(factor) > CANCELLATION_TOLERANCE)
    .map(([text, factor]) => [text, tidy(factor)] as const);
  if (!kept.length) return rounded;
  const parts = kept.map(
    ([text, factor]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor) === 1 ? '' : `${Math.abs(factor)}*`}${text}`,
  );
  if (rounded) parts.push(`${rounded < 0 ? '-' : '+'} ${Math.abs(rounded)}`);
  return parts.join(' ').replace(/^\+ /, '').replace(/^- /, '-');
}

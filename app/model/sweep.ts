import { InputError } from '../errors';
import { tidy } from '../expression/text';
import type { Value } from '../expression/values';

export const MAX_RUNS = 500;

const tooMany = (): InputError => new InputError(`A sweep can have at most ${MAX_RUNS} runs; take larger steps.`);

/** Splits a plain number from the unit that follows it. Returns undefined for any other expression. */
export function splitUnit(value: Value): [number, string] | undefined {
  const [, number, unit = ''] =
    /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*((?![eE]\d)[\p{L}°].*?)?\s*$/iu.exec(String(value)) ?? [];
  return number === undefined ? undefined : [Number(number), unit];
}

export const joinUnit = (number: number, unit: string): Value => (unit ? `${number} ${unit}` : number);

/** A range that falls short of a whole number of steps by less than this fraction of a step still includes its end. */
const STEP_ROUNDING = 1e-9;

/** A value smaller than this fraction of the step is rounding error, and is replaced by zero. */
const ZERO_ROUNDING = 1e-12;

/**
 * The values from `from` to `to`. The last is included if the step fits. A unit on any of the three arguments applies
 * to all of them.
 */
export function valuesBetween(from: Value, to: Value, step: Value): Value[] {
  const parts = [from, to, step].flatMap((value) => [splitUnit(value)].filter((part) => part !== undefined));
  const units = new Set(parts.map(([, unit]) => unit).filter(Boolean));
  if (parts.length < 3 || units.size > 1)
    throw new InputError('A range needs three plain numbers in one unit; write it as in 5:20:2.5.');
  const [first, last, stride] = parts.map(([number]) => number);
  if (!stride) throw new InputError('The step of the range is zero; give another.');
  const steps = Math.floor(Math.abs((last - first) / stride) + STEP_ROUNDING);
  if (steps >= MAX_RUNS) throw tooMany();
  const noise = ZERO_ROUNDING * Math.abs(stride);
  return Array.from({ length: steps + 1 }, (_, i) => first + i * Math.sign(last - first) * Math.abs(stride)).map(
    (value) => joinUnit(Math.abs(value) < noise ? 0 : tidy(value), [...units].join('')),
  );
}

/** The values that one `--set` option gives: a single value, a list `5,8,13`, or a range `FROM:TO:STEP`. */
export function valuesOf(text: string): Value[] {
  return text.split(/,(?![^(]*\))/).flatMap((item) => {
    const [from, to, step = '', ...extra] = item.split(':');
    if (to !== undefined) return valuesBetween(from, to, extra.length ? '' : step);
    const plain = splitUnit(item);
    return plain && !plain[1] ? plain[0] : item.trim();
  });
}

/** Every combination of one value for each name. The last name changes fastest. */
export function runsOf(settings: ReadonlyMap<string, Value[]>): [string, Value][][] {
  if ([...settings.values()].reduce((count, values) => count * values.length, 1) > MAX_RUNS) throw tooMany();
  return [...settings].reduce<[string, Value][][]>(
    (runs, [name, values]) => runs.flatMap((run) => values.map((value): [string, Value][] => [...run, [name, value]])),
    [[]],
  );
}

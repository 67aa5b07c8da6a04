import { InputError } from '../errors';
import { tidy } from '../expression/text';
import type { Value } from '../expression/values';

export const MOST_RUNS = 500;

const tooMany = (): InputError => new InputError(`A sweep can have at most ${MOST_RUNS} runs; take larger steps.`);

/** A plain number with any unit after it. */
export function splitUnit(value: Value): [number, string] | undefined {
  const [, number, unit = ''] =
    /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*((?![eE]\d)[\p{L}°].*?)?\s*$/iu.exec(String(value)) ?? [];
  return number === undefined ? undefined : [Number(number), unit];
}

export const joinUnit = (number: number, unit: string): Value => (unit ? `${number} ${unit}` : number);

/** The values from one to another, both included if the step fits. A unit on any of the three is on all. */
export function valuesBetween(from: Value, to: Value, step: Value): Value[] {
  const parts = [from, to, step].flatMap((value) => [splitUnit(value)].filter((part) => part !== undefined));
  const units = new Set(parts.map(([, unit]) => unit).filter(Boolean));
  if (parts.length < 3 || units.size > 1)
    throw new InputError('A range needs three plain numbers in one unit; write it as in 5:20:2.5.');
  const [first, last, stride] = parts.map(([number]) => number);
  if (!stride) throw new InputError('The step of the range is zero; give another.');
  const steps = Math.floor(Math.abs((last - first) / stride) + 1e-9);
  if (steps >= MOST_RUNS) throw tooMany();
  const noise = 1e-12 * Math.abs(stride);
  return Array.from({ length: steps + 1 }, (_, i) => first + i * Math.sign(last - first) * Math.abs(stride)).map(
    (value) => joinUnit(Math.abs(value) < noise ? 0 : tidy(value), [...units].join('')),
  );
}

/** What one `--set` gives: a value, a list `5,8,13`, or a range `FROM:TO:STEP`. */
export function valuesOf(text: string): Value[] {
  return text.split(/,(?![^(]*\))/).flatMap((item) => {
    const [from, to, step = '', ...extra] = item.split(':');
    if (to !== undefined) return valuesBetween(from, to, extra.length ? '' : step);
    const plain = splitUnit(item);
    return plain && !plain[1] ? plain[0] : item.trim();
  });
}

/** Every choice of one value for each name. The last name changes fastest. */
export function runsOf(settings: ReadonlyMap<string, Value[]>): [string, Value][][] {
  if ([...settings.values()].reduce((count, values) => count * values.length, 1) > MOST_RUNS) throw tooMany();
  return [...settings].reduce<[string, Value][][]>(
    (runs, [name, values]) => runs.flatMap((run) => values.map((value): [string, Value][] => [...run, [name, value]])),
    [[]],
  );
}

import { InputError } from '../../errors';
import { LARGEST } from '../../expression/values';

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)([ed][+-]?\d+)?$/i;
/** A message quotes at most this many characters from a file, which may hold any amount of garbage. */
const LONGEST_QUOTE = 40;

export const shortened = (text: string): string => text.slice(0, LONGEST_QUOTE);

/** Parses a number in a user's file. The number may have a decimal comma, or Fortran's D before its exponent. */
export function numberOf(text: string | undefined, line: number): number {
  const value = text && NUMBER.test(text) ? Number(text.replace(',', '.').replace(/d/i, 'e')) : NaN;
  if (Math.abs(value) <= LARGEST) return value;
  const found = text ? `"${shortened(text)}"` : 'nothing';
  throw new InputError(`Line ${line} has ${found} where a number should be; correct it, or save the file again.`);
}

import { InputError } from '../../errors';
import { MAX_MAGNITUDE } from '../../expression/values';

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)([ed][+-]?\d+)?$/i;
/** The maximum number of characters that a message quotes from a file. A damaged file may contain very long text. */
const MAX_QUOTE_LENGTH = 40;

export const shortened = (text: string): string => text.slice(0, MAX_QUOTE_LENGTH);

/** Parses a number in a user's file. The number may have a decimal comma, or Fortran's D before its exponent. */
export function numberOf(text: string | undefined, line: number): number {
  const value = text && NUMBER.test(text) ? Number(text.replace(',', '.').replace(/d/i, 'e')) : NaN;
  if (Math.abs(value) <= MAX_MAGNITUDE) return value;
  const found = text ? `"${shortened(text)}"` : 'nothing';
  throw new InputError(`Line ${line} has ${found} where a number should be; correct it, or save the file again.`);
}

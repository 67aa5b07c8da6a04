import { InputError } from '../../errors';
import { LARGEST } from '../../expression/values';

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)([ed][+-]?\d+)?$/i;

/** A number in a user's file. It may have a decimal comma, or Fortran's D before its exponent. */
export function numberOf(text: string | undefined, line: number): number {
  const value = text && NUMBER.test(text) ? Number(text.replace(',', '.').replace(/d/i, 'e')) : NaN;
  if (Math.abs(value) <= LARGEST) return value;
  const found = text ? `"${text.slice(0, 40)}"` : 'nothing';
  throw new InputError(`Line ${line} has ${found} where a number should be; correct it, or save the file again.`);
}

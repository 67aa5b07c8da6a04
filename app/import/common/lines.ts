import { InputError } from '../../errors';

const LONGEST_LINE = 1_000_000;

/** One at a time, since a list of all the lines of a large file would take many times its size. */
export function* linesOf(text: string): Generator<string, undefined> {
  const ending = /\r{0,3}\n|\r/g;
  for (let start = 0, number = 1; start <= text.length; start = ending.lastIndex || Infinity, number++) {
    const end = ending.exec(text)?.index ?? text.length;
    if (end - start > LONGEST_LINE)
      throw new InputError(`Line ${number} is more than a million characters long; check that this is the right file.`);
    yield text.slice(start, end);
  }
}

import { InputError } from '../../errors';

/**
 * The maximum number of characters in a line. No drawing or input deck has a longer line, so such a line shows that the
 * file is of another kind.
 */
const MAX_LINE_LENGTH = 1_000_000;

/**
 * Yields the lines one at a time, since an array of all lines of a large file would take many times the file's size.
 */
export function* linesOf(text: string): Generator<string, undefined> {
  // A file whose line endings were converted more than once has several carriage returns before each line feed.
  const ending = /\r{0,3}\n|\r/g;
  for (let start = 0, number = 1; start <= text.length; start = ending.lastIndex || Infinity, number++) {
    const end = ending.exec(text)?.index ?? text.length;
    if (end - start > MAX_LINE_LENGTH)
      throw new InputError(`Line ${number} is more than a million characters long; check that this is the right file.`);
    yield text.slice(start, end);
  }
}

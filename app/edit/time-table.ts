// Tables of time and factor, as spreadsheets put them on the clipboard.
import { InputError } from '../errors';
import { valueOfTyped } from '../expression/text';
import type { Value } from '../expression/values';

/** Tabs and semicolons are tried as separators first, because a comma may be a decimal sign. */
function cellsOf(line: string): string[] {
  const separator =
    [/\t/, /;/, /,\s+/, /^\s*\S+\s+\S+\s*$/.test(line) ? /\s+/ : /,/].find((each) => each.test(line.trim())) ?? /\t/;
  return line
    .trim()
    .split(separator)
    .map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'))
    .filter(Boolean);
}

/** A first row with no number in it is skipped, as it holds the headings. */
export function parseTimeTable(text: string): [Value, Value][] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ cells: cellsOf(line.replace(/^\uFEFF/, '')), row: index + 1 }))
    .filter(({ cells }) => cells.length);
  if (lines.length > 1 && !lines[0].cells.some((cell) => /^[-+−.,]?\d/.test(cell))) lines.shift();
  return lines.map(({ cells, row }) => {
    if (cells.length !== 2)
      throw new InputError(
        `Row ${row} has ${cells.length} ${cells.length > 1 ? 'columns' : 'column'}; give a time and a factor, with a tab or a semicolon between.`,
      );
    return [valueOfTyped(cells[0]), valueOfTyped(cells[1])];
  });
}

export const printTimeTable = (rows: readonly (readonly [Value, Value])[]): string =>
  rows.map((row) => row.join('\t')).join('\n');

import { errorAt } from '../errors';
import type { Value, Values } from '../expression/values';

export type TimeEntry = Value | [Value, Value][];

/** The factor on a load or a support movement as a function of time. */
export interface TimeFunction {
  /** Functions that are written in the same way have the same key. */
  key: string;
  at(time: number): number;
  /** The factor just before t = 0, which applies to a start from static equilibrium. */
  before: number;
  /** The times of a table's rows, at which the function may have a kink or a jump. */
  corners: number[];
}

export const CONSTANT_IN_TIME: TimeFunction = { key: '', at: () => 1, before: 1, corners: [] };

/** Interpolates a table linearly, and keeps its end values beyond its ends. A time that is given twice makes a jump. */
function tabulated(rows: [number, number][]): TimeFunction['at'] {
  return (time) => {
    let low = -1;
    let high = rows.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (rows[middle][0] <= time) low = middle;
      else high = middle;
    }
    if (low < 0 || high === rows.length) return rows[Math.max(0, low)][1];
    const [t0, before] = rows[low];
    const [t1, after] = rows[high];
    return before + ((after - before) * (time - t0)) / (t1 - t0);
  };
}

export function resolveTime(values: Values, entry: TimeEntry | undefined, path: string[]): TimeFunction {
  if (entry === undefined) return CONSTANT_IN_TIME;
  const key = JSON.stringify(entry);
  if (!Array.isArray(entry)) {
    const at = values.ofTime(entry, path);
    return { key, at, before: at(0), corners: [] };
  }
  if (!entry.length) throw errorAt(path, 'the table is empty; give rows of [time, factor].');
  const rows = entry.map(([time, factor]): [number, number] => [
    values.number(time, 'time', path),
    values.number(factor, 'number', path),
  ]);
  const decreasingRow = rows.findIndex(([time], row) => row > 0 && time < rows[row - 1][0]);
  if (decreasingRow > 0)
    throw errorAt(path, `the time falls at row ${decreasingRow + 1} of the table; put the rows in order of time.`);
  const at = tabulated(rows);
  return { key, at, before: rows.find(([time]) => time === 0)?.[1] ?? at(0), corners: rows.map(([time]) => time) };
}

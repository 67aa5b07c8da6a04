import type { BaseModel } from '../model/base-model';
import type { QuantityRow } from '../result/quantity-row';
import { answerRows, type AnySummary } from '.';

export interface SweepTable {
  /** A column has the status guaranteed or singular only if its quantity has that status in every run. */
  columns: { name: string; heading: string; status: 'guaranteed' | 'estimated' | 'singular' }[];
  /** One row for each run, with one cell for each column. The cells of a run that failed are undefined. */
  rows: (QuantityRow | undefined)[][];
}

export function sweepTable(model: BaseModel, summaries: (AnySummary | undefined)[]): SweepTable {
  const found = summaries.map((summary) => (summary ? answerRows(model, summary) : []));
  const columns = [...new Map(found.flat().map(({ name, unit }) => [name, unit]))].map(([name, unit]) => {
    const columnRows = found.flat().filter((row) => row.name === name);
    const common = (['guaranteed', 'singular'] as const).find((status) =>
      columnRows.every((row) => row.status === status),
    );
    return { name, heading: unit ? `${name} (${unit})` : name, status: common ?? ('estimated' as const) };
  });
  return { columns, rows: found.map((cells) => columns.map(({ name }) => cells.find((cell) => cell.name === name))) };
}

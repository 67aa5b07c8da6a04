import type { Model } from '../model/schema';
import { answerRows, type QuantityRow } from './rows';
import type { AnySummary } from './stepped';

export interface SweepTable {
  /** A column is guaranteed only if it is in every run. */
  columns: { name: string; heading: string; status: 'guaranteed' | 'estimated' }[];
  /** For each run, a cell for each column. A run that failed has none filled. */
  rows: (QuantityRow | undefined)[][];
}

export function sweepTable(model: Model, summaries: (AnySummary | undefined)[]): SweepTable {
  const found = summaries.map((summary) => (summary ? answerRows(model, summary) : []));
  const columns = [...new Map(found.flat().map(({ name, unit }) => [name, unit]))].map(([name, unit]) => {
    const isGuaranteed = found.flat().every((row) => row.name !== name || row.status === 'guaranteed');
    return {
      name,
      heading: unit ? `${name} (${unit})` : name,
      status: isGuaranteed ? ('guaranteed' as const) : ('estimated' as const),
    };
  });
  return { columns, rows: found.map((cells) => columns.map(({ name }) => cells.find((cell) => cell.name === name))) };
}

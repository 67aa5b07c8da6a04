// Writes results as CSV, at full precision.
import { analysisOfSummary, type AnySummary } from '../analyses';
import { writable } from '../drawing/markup';
import { InputError } from '../errors';
import { withUnit } from '../format';
import { between, distance } from '../geometry/vector';
import type { Model } from '../problem/schema';
import type { CsvCell } from '../result/csv-table';
import type { ExportRequest } from './request';

/** A spreadsheet would evaluate text that starts like a formula, so such text gets an apostrophe in front. */
function cellText(cell: CsvCell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = writable(cell).replace(/^(?=\s*[=+\-@＝＋－＠])/, "'");
  return /[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Excel reads UTF-8 only after a byte-order mark. The mark is left out if the text is plain ASCII. */
export function csvOf(rows: CsvCell[][]): string {
  const text = rows.map((row) => `${row.map(cellText).join(',')}\r\n`).join('');
  return /[^\p{ASCII}]/u.test(text) ? `\ufeff${text}` : text;
}

export const resultTable = (model: Model, summary: AnySummary): CsvCell[][] =>
  analysisOfSummary(summary).csvTable(model, summary);

export function responseTable(model: Model, summary: AnySummary): CsvCell[][] {
  const rows = analysisOfSummary(summary).responseTable?.(model, summary);
  if (!rows) throw new InputError('There is no frequency response; add a load, and a probe of one component.');
  return rows;
}

export function cutTable(model: Model, cuts: ExportRequest['cuts'] = []): CsvCell[][] {
  if (!cuts.length) throw new InputError('There is no cut; add a probe of the type "cut", or draw a cut line.');
  return [
    [
      'Cut',
      ...['Distance', 'x', 'y'].map((name) => withUnit(model, name, 'length')),
      ...['Normal stress', 'Shear stress'].map((name) => withUnit(model, name, 'stress')),
    ],
    ...cuts.flatMap(({ name, from, to, stretches }) =>
      stretches.flatMap(({ distances, normal, shear }) =>
        distances.map((along, i) => [
          name,
          along,
          ...between(from, to, along / distance(from, to)),
          normal[i],
          shear[i],
        ]),
      ),
    ),
  ];
}

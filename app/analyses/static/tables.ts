import type { BaseModel } from '../../model/base-model';
import { QUANTITY_HEADINGS, quantityCells, type CsvCell } from '../../result/csv-table';
import type { QuantityRow } from '../../result/quantity-row';
import type { TextTable } from '../shared/description';
import { quantityTextTable } from '../shared/text-tables';
import { pieceQuantityRows, pieceTable } from './pieces';
import { resultantHeadings, resultantRows } from './reactions';
import { envelopeRows, quantityRows } from './rows';
import type { Summary } from './summary';

export function staticCsvTable(model: BaseModel, summary: Summary): CsvCell[][] {
  const named = (kind: string, all: Summary['cases'] = {}): [string, Summary][] =>
    Object.entries(all).map(([name, each]) => [`${kind} ${name}`, each]);
  const scenarios: [string, Summary][] = [
    ['all', summary],
    ...named('case', summary.cases),
    ...named('combination', summary.combinations),
  ];
  const byScenario = (rowsOf: typeof quantityRows): [string, QuantityRow[]][] =>
    scenarios.map(([loads, each]) => [loads, rowsOf(model, each)]);
  const groups: [string, QuantityRow[]][] = [
    ...byScenario(quantityRows),
    ['envelope', envelopeRows(model, summary)],
    ...byScenario(pieceQuantityRows),
  ];
  return [
    ['Loads', ...QUANTITY_HEADINGS],
    ...groups.flatMap(([loads, rows]) => rows.map((row) => [loads, ...quantityCells(row)])),
  ];
}

function pieceTextTables(model: BaseModel, summary: Summary): TextTable[] {
  const pieces = pieceTable(model, summary);
  if (!pieces) return [];
  const rows = pieces.rows.map(({ support, on, at, values, status, remark }) => [
    support,
    on,
    at,
    ...values,
    remark ? `${status}: ${remark}` : status,
  ]);
  return [{ rows: [[...pieces.labels, ...pieces.headings, 'Status'], ...rows], footnote: pieces.footnote }];
}

function scenarioTables(model: BaseModel, summary: Summary, heading?: string): TextTable[] {
  const reactions = resultantRows(model, summary).map(({ name, values }) => [name, ...values]);
  return [
    quantityTextTable(quantityRows(model, summary), heading),
    { rows: [['', ...resultantHeadings(model)], ...reactions] },
    ...pieceTextTables(model, summary),
  ];
}

export function staticTextTables(model: BaseModel, summary: Summary): TextTable[] {
  const { cases = {}, combinations = {}, envelope } = summary;
  const extremes = envelopeRows(model, summary);
  return [
    ...scenarioTables(model, summary, envelope && 'All loads together'),
    ...Object.entries(cases).flatMap(([name, each]) => scenarioTables(model, each, `Case "${name}"`)),
    ...Object.entries(combinations).flatMap(([name, each]) => scenarioTables(model, each, `Combination "${name}"`)),
    ...(extremes.length ? [quantityTextTable(extremes, 'Envelope')] : []),
  ];
}

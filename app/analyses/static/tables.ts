import type { BaseModel } from '../../model/base-model';
import { QUANTITY_HEADINGS, quantityCells, type CsvCell } from '../../result/csv-table';
import type { QuantityRow } from '../../result/quantity-row';
import type { TextTable } from '../shared/description';
import { quantityTextTable } from '../shared/text-tables';
import { resultantHeadings, resultantRows } from './reactions';
import { envelopeRows, quantityRows } from './rows';
import type { Summary } from './summary';

export function staticCsvTable(model: BaseModel, summary: Summary): CsvCell[][] {
  const named = (kind: string, all: Summary['cases'] = {}): [string, QuantityRow[]][] =>
    Object.entries(all).map(([name, each]) => [`${kind} ${name}`, quantityRows(model, each)]);
  const groups: [string, QuantityRow[]][] = [
    ['all', quantityRows(model, summary)],
    ...named('case', summary.cases),
    ...named('combination', summary.combinations),
    ['envelope', envelopeRows(model, summary)],
  ];
  return [
    ['Loads', ...QUANTITY_HEADINGS],
    ...groups.flatMap(([loads, rows]) => rows.map((row) => [loads, ...quantityCells(row)])),
  ];
}

function scenarioTables(model: BaseModel, summary: Summary, heading?: string): TextTable[] {
  const reactions = resultantRows(model, summary).map(({ name, values }) => [name, ...values]);
  return [
    quantityTextTable(quantityRows(model, summary), heading),
    { rows: [['', ...resultantHeadings(model)], ...reactions] },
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

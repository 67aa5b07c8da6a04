// Tables of numbers at full precision, for CSV files.
import type { QuantityRow } from './quantity-row';

export type CsvCell = string | number | undefined;

export const fromColumns = (columns: [string, readonly CsvCell[]][]): CsvCell[][] => [
  columns.map(([name]) => name),
  ...columns[0][1].map((_, row) => columns.map(([, values]) => values[row])),
];

export const QUANTITY_HEADINGS = [
  'Quantity',
  'Meaning',
  'Unit',
  'Value',
  'Lower',
  'Upper',
  'Uncertainty',
  'Status',
  'Remark',
];

/** The cells of a quantity. A singular quantity gets no value, since the computed value depends only on the mesh. */
export function quantityCells({ name, meaning, unit, status, remark, quantity }: QuantityRow): CsvCell[] {
  const { value, lower, upper, uncertainty }: Partial<QuantityRow['quantity']> = quantity.singular ? {} : quantity;
  return [name, meaning, unit, value, lower, upper, uncertainty, status, remark];
}

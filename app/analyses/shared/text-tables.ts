import type { QuantityRow } from '../../result/quantity-row';
import type { TextTable } from './description';

export function quantityTextTable(rows: QuantityRow[], heading?: string): TextTable {
  const cells = rows.map(({ name, value, unit, range, status, remark }) => [
    name,
    status === 'singular' ? value : `${value} ${unit}`,
    range,
    remark ? `${status}: ${remark}` : status,
  ]);
  return { heading, rows: [['Quantity', 'Value', 'Range', 'Status'], ...cells] };
}

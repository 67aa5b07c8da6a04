import type { Model } from '../../app/model/schema';
import { PHYSICS } from '../../app/physics';
import { describeError, describeMesh, quantityRows, resultantHeadings, resultantRows } from '../../app/result/rows';
import type { Summary } from '../../app/result/summary';
import { printable, table } from './terminal';

export function summaryText(model: Model, summary: Summary): string {
  const quantities = quantityRows(model, summary).map(({ name, value, unit, range, status, reason, place }) => [
    name,
    status === 'singular' ? value : `${value} ${unit}`,
    range,
    [reason ? `${status} (${reason})` : status, place && `at ${place}`].filter(Boolean).join(' '),
  ]);
  const notes = summary.warnings
    .filter(({ code }) => code !== 'not-converged')
    .map(({ message }) => printable(`Note: ${message}`));
  const blocks = [
    [
      ...(model.title ? [printable(model.title)] : []),
      `${PHYSICS[model.physics].label}: ${describeMesh(summary)}`,
      `${summary.converged ? 'Converged' : 'NOT CONVERGED'}: ${describeError(summary)}`,
    ],
    table([['Quantity', 'Value', 'Range', 'Status'], ...quantities]),
    table([['', ...resultantHeadings(model)], ...resultantRows(summary).map(({ name, values }) => [name, ...values])]),
    notes,
  ];
  return blocks
    .filter((lines) => lines.length)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

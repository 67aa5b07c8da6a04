import type { Model } from '../../app/model/schema';
import { PHYSICS } from '../../app/physics';
import { describeMass, modalRows, modeTable } from '../../app/result/modal-rows';
import {
  describeError,
  describeMesh,
  messagesOf,
  envelopeRows,
  quantityRows,
  resultantHeadings,
  resultantRows,
  type QuantityRow,
} from '../../app/result/rows';
import { failureOf } from '../../app/result/safety';
import { isModal, isStepped, type AnySummary } from '../../app/result/stepped';
import { describeSteps, historyTable, steppedRows } from '../../app/result/stepped-rows';
import type { Summary } from '../../app/result/summary';
import { printable, table } from './terminal';

/** The JSON has them all. */
const MOST_STEPS_SHOWN = 40;

function quantityTable(rows: QuantityRow[]): string[] {
  const cells = rows.map(({ name, value, unit, range, status, remark }) => [
    name,
    status === 'singular' ? value : `${value} ${unit}`,
    range,
    remark ? `${status}: ${remark}` : status,
  ]);
  return table([['Quantity', 'Value', 'Range', 'Status'], ...cells]);
}

function answerBlocks(model: Model, summary: Summary, heading?: string): string[][] {
  return [
    [...(heading ? [printable(heading)] : []), ...quantityTable(quantityRows(model, summary))],
    table([
      ['', ...resultantHeadings(model)],
      ...resultantRows(model, summary).map(({ name, values }) => [name, ...values]),
    ]),
  ];
}

function resultBlocks(model: Model, summary: AnySummary): string[][] {
  if (isStepped(summary))
    return [quantityTable(steppedRows(model, summary)), table(historyTable(model, summary, MOST_STEPS_SHOWN))];
  if (isModal(summary)) {
    const peaks = modalRows(model, summary).slice(summary.frequencies.length);
    return [
      [...table(modeTable(model, summary)), describeMass(model, summary)],
      peaks.length ? quantityTable(peaks) : [],
    ];
  }
  const { cases = {}, combinations = {}, envelope } = summary;
  return [
    ...answerBlocks(model, summary, envelope && 'All loads together'),
    ...Object.entries(cases).flatMap(([name, each]) => answerBlocks(model, each, `Case "${name}"`)),
    ...Object.entries(combinations).flatMap(([name, each]) => answerBlocks(model, each, `Combination "${name}"`)),
    envelopeRows(model, summary).length ? ['Envelope', ...quantityTable(envelopeRows(model, summary))] : [],
  ];
}

export function summaryText(model: Model, summary: AnySummary): string {
  const failure = failureOf(summary);
  const blocks = [
    [
      ...(model.title ? [printable(model.title)] : []),
      `${PHYSICS[model.physics].label}: ${describeMesh(summary)}`,
      isStepped(summary)
        ? `${summary.converged ? 'Finished' : 'STOPPED SHORT'}: ${describeSteps(summary)}`
        : `${summary.converged ? 'Converged' : 'NOT CONVERGED'}: ${describeError(summary)}`,
      ...(failure ? [printable(failure.sentence)] : []),
    ],
    ...resultBlocks(model, summary),
    messagesOf(summary.warnings.filter(({ code }) => code !== 'not-converged')).map((message) =>
      printable(`Note: ${message}`),
    ),
  ];
  return blocks
    .filter((lines) => lines.length)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

import { answerRows, failureOf, type AnySummary } from '../../app/analyses';
import { sweepTable } from '../../app/analyses/sweep-table';
import { csvOf } from '../../app/export/csv';
import type { Value } from '../../app/expression/values';
import { isOversight } from '../../app/problem/oversights';
import type { Model } from '../../app/problem/schema';
import { QUANTITY_HEADINGS, quantityCells } from '../../app/result/csv-table';
import { printable, table } from './terminal';

export type SweepRun = { set: Record<string, Value> } & (AnySummary | { failure: string });

/** The length of the longest bar of the chart, in characters. */
const MAX_BAR_LENGTH = 24;

function cellText(cell: { value: string; range: string } | undefined): string {
  if (!cell) return '–';
  return cell.range.startsWith('±') ? `${cell.value} ${cell.range}` : cell.range || cell.value;
}

/**
 * One line for each warning about a likely mistake in the model. If a warning applies to only some of the runs, its
 * line names them.
 */
function modelWarningLines(runs: SweepRun[]): string[] {
  const labels = new Map<string, string[]>();
  for (const run of runs) {
    const label = Object.entries(run.set).map((entry) => entry.join(' = '));
    for (const { message } of 'failure' in run ? [] : run.warnings.filter(isOversight))
      labels.set(message, [...(labels.get(message) ?? []), label.join(', ')]);
  }
  return [...labels].map(([message, at]) =>
    printable(`Note${at.length < runs.length ? `, at ${at.join('; ')}` : ''}: ${message}`),
  );
}

/** A row for each run, with a bar chart of the first quantity at its end. */
export function sweepText(model: Model, runs: SweepRun[]): string {
  const { columns, rows } = sweepTable(
    model,
    runs.map((run) => ('failure' in run ? undefined : run)),
  );
  const magnitudes = rows.map((cells) =>
    cells[0] && cells[0].status !== 'singular' ? Math.abs(cells[0].quantity.value) : 0,
  );
  const lines = runs.map((run, index) => [
    ...Object.values(run.set).map(String),
    ...rows[index].map(cellText),
    'failure' in run ? 'failed' : [failureOf(run)?.word, !run.converged && 'not converged'].filter(Boolean).join(', '),
    '█'.repeat(Math.round((MAX_BAR_LENGTH * magnitudes[index]) / (Math.max(...magnitudes) || 1))),
  ]);
  const headings = [
    ...Object.keys(runs[0].set),
    ...columns.map(({ heading }) => heading),
    '',
    columns.at(0)?.name ?? '',
  ];
  const statuses = [...Object.keys(runs[0].set).map(() => ''), ...columns.map(({ status }) => status)];
  const notes = modelWarningLines(runs);
  return [...table([headings, statuses, ...lines]), ...(notes.length ? ['', ...notes] : [])].join('\n');
}

/** A row for each quantity of each run. */
export function sweepCsv(model: Model, runs: SweepRun[]): string {
  const rows = runs.flatMap((run) => {
    const cells =
      'failure' in run
        ? [[...QUANTITY_HEADINGS.slice(2).map(() => ''), 'failed', run.failure]]
        : answerRows(model, run).map(quantityCells);
    return cells.map((row) => [...Object.values(run.set), ...row]);
  });
  return csvOf([[...Object.keys(runs[0].set), ...QUANTITY_HEADINGS], ...rows]);
}

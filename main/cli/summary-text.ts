import { analysisOfSummary, failureOf, type AnySummary } from '../../app/analyses';
import type { TextTable } from '../../app/analyses/shared/description';
import { PHYSICS } from '../../app/physics';
import type { Model } from '../../app/problem/schema';
import { describeMesh, messagesOf } from '../../app/result/summary-text';
import { printable, table } from './terminal';

const linesOf = ({ heading, rows, footnote }: TextTable): string[] => [
  ...(heading ? [printable(heading)] : []),
  ...table(rows),
  ...(footnote ? [footnote] : []),
];

export function summaryText(model: Model, summary: AnySummary): string {
  const analysis = analysisOfSummary(summary);
  const failure = failureOf(summary);
  const blocks = [
    [
      ...(model.title ? [printable(model.title)] : []),
      `${PHYSICS[model.physics].label}: ${describeMesh(summary)}`,
      analysis.verdict(summary).terminal,
      ...(failure ? [printable(failure.sentence)] : []),
    ],
    ...analysis.textTables(model, summary).map(linesOf),
    messagesOf(summary.warnings.filter(({ code }) => code !== 'not-converged')).map((message) =>
      printable(`Note: ${message}`),
    ),
  ];
  return blocks
    .filter((lines) => lines.length)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

import { PLAN } from '../../drawing/orbit';
import { capitalise } from '../../errors';
import { formatPoint, withUnit } from '../../format';
import type { BaseModel } from '../../model/base-model';
import { describeScenario, scenarioKey } from '../../model/scenarios';
import { physicsOf } from '../../physics';
import { charts, figure, paragraph, quantityTable, statusCell, table, type Block } from '../../result/blocks';
import { formatQuantity } from '../../result/quantity-text';
import { unitSymbol } from '../../units';
import type { ReportTools, SolvedWith } from '../shared/description';
import type { StaticTypes } from './input';
import { pieceTable } from './pieces';
import { resultantHeadings, resultantRows } from './reactions';
import { quantityRows, sectionStresses, summaryOf } from './rows';
import type { Summary } from './summary';

function equilibriumCheck(model: BaseModel, summary: Summary): Block[] {
  const rows = resultantRows(model, summary, true).map(({ name, values, isTotal }) =>
    [name, ...values].map((text) => ({ text, isStrong: isTotal })),
  );
  return table(physicsOf(model).words.balance, ['', ...resultantHeadings(model)], rows, [1, 2, 3]);
}

function pieceBlocks(model: BaseModel, summary: Summary): Block[] {
  const pieces = pieceTable(model, summary);
  if (!pieces) return [];
  const { title, labels, headings, rows, footnote } = pieces;
  // The page is narrow, so a remark that all rows share is given once below them.
  const sharedRemark = rows.every(({ remark }) => remark === rows[0].remark) ? rows[0].remark : '';
  const cells = rows.map(({ support, on, at, values, status, remark }) => [
    support,
    on,
    at,
    ...values,
    statusCell(status),
    sharedRemark ? '' : remark,
  ]);
  const numeric = headings.map((_, column) => labels.length + column);
  const notes = [footnote, sharedRemark && `Estimated: ${sharedRemark}.`].filter(Boolean);
  return [
    ...table(title, [...labels, ...headings, 'Status', 'Remark'], cells, numeric),
    ...(notes.length ? [paragraph(notes.join(' '))] : []),
  ];
}

function sectionTable(model: BaseModel, { linearised = [] }: Summary): Block[] {
  const rows = linearised.map((section) => {
    const { value, range } = formatQuantity(section.stress);
    return [
      ...[section.at, section.from, section.to].map(formatPoint),
      ...sectionStresses(section),
      `${value} ${range}`,
    ];
  });
  const stresses = ['Membrane', 'Bending', 'Shear', 'Stress'].map((name) => withUnit(model, name, 'stress'));
  return table('Linearised sections', ['Singular point', 'From', 'To', ...stresses], rows, [3, 4, 5, 6]);
}

function cutBlocks(model: BaseModel, cuts: ReportTools['cuts']): Block[] {
  return cuts
    .filter(({ stretches }) => stretches.length)
    .map(({ name, from, to, stretches, resultants }) => {
      const totals = Object.entries(resultants).map(([key, quantity]) => {
        const { value, range } = formatQuantity(quantity);
        return `${key} = ${value} ${range} ${unitSymbol(model.units, key === 'M' ? 'moment' : 'force')}`.trim();
      });
      return charts(
        `Stresses along “${name}”, from ${formatPoint(from)} to ${formatPoint(to)}. Estimated: ${totals.join(', ')}.`,
        {
          across: withUnit(model, 'Distance', 'length'),
          up: withUnit(model, 'Stress', 'stress'),
          curves: stretches.flatMap(({ distances: x, normal, shear }) => [
            { label: 'Normal', x, y: normal },
            { label: 'Shear', x, y: shear },
          ]),
        },
      );
    });
}

export function staticBlocks(
  { problem, result: { summary } }: SolvedWith<StaticTypes>,
  { contour, cuts }: ReportTools,
): Block[] {
  const { model, scenarios, physics } = problem;
  const labelOf = (field: string): string =>
    capitalise(physics.fields.find(({ name }) => name === field)?.label ?? field);
  const contours = (fields: string[], loads: string, suffix = ''): Block[] =>
    fields.map((field) => figure(`${labelOf(field)}${suffix}.`, contour({ field, loads, orbit: PLAN })));
  const deflectedShape =
    physics.outOfPlaneComponent === undefined
      ? []
      : [figure('The deflected shape.', contour({ show: ['undeformed'] }))];
  const [first] = physics.reportFields;
  if (scenarios.length === 1)
    return [
      ...equilibriumCheck(model, summary),
      ...pieceBlocks(model, summary),
      ...sectionTable(model, summary),
      ...deflectedShape,
      ...contours(physics.reportFields, ''),
      ...cutBlocks(model, cuts),
    ];
  return [
    ...deflectedShape,
    ...contours([first], 'highest', `: the highest of all ${summary.combinations ? 'combinations' : 'cases'}`),
    ...scenarios.flatMap((scenario, index) => [
      ...quantityTable(describeScenario(scenario), quantityRows(model, summaryOf(summary, scenario))),
      ...equilibriumCheck(model, summaryOf(summary, scenario)),
      ...pieceBlocks(model, summaryOf(summary, scenario)),
      ...sectionTable(model, summaryOf(summary, scenario)),
      ...contours(
        index ? [first] : physics.reportFields,
        scenarioKey(scenario),
        `, ${describeScenario(scenario).replace(/^./, (letter) => letter.toLowerCase())}`,
      ),
      ...(index ? [] : cutBlocks(model, cuts)),
    ]),
  ];
}

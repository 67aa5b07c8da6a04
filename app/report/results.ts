// The results of each kind of analysis.
import { PLAN } from '../drawing/orbit';
import { capitalise } from '../errors';
import type { ExportRequest } from '../export/request';
import { describeScenario, type Solved } from '../export/scene';
import { scenarioKey } from '../model/scenarios';
import type { Model } from '../model/schema';
import { own } from '../names';
import { PHYSICS } from '../physics';
import { formatPercent, formatPoint, formatQuantity } from '../result/format';
import type { ModalSummary } from '../result/modal';
import { describeMass, modeTable } from '../result/modal-rows';
import {
  quantityRows,
  resultantHeadings,
  resultantRows,
  sectionStresses,
  summaryOf,
  type QuantityRow,
} from '../result/rows';
import { isModal, isStepped, type Course, type SteppedSummary } from '../result/stepped';
import { channelsOf, headingOf, historyTable, usualAxes, valuesOf, withUnit } from '../result/stepped-rows';
import type { Summary } from '../result/summary';
import { unitSymbol } from '../units';
import { figure, paragraph, table, type Block, type Tone } from './document';
import { charts, contour, gallery } from './figures';

const MOST_MODES_DRAWN = 12;
const MOST_STEPS_LISTED = 20;
const MOST_CHARTS = 8;
const STATUS_TONES: Record<QuantityRow['status'], Tone> = {
  guaranteed: 'good',
  estimated: 'doubtful',
  singular: 'doubtful',
  failing: 'bad',
  marginal: 'bad',
};

const numbers = (title: string, [headings, ...rows]: string[][]): Block[] =>
  table(title, headings, rows, [...headings.keys()]);

export function quantityTable(title: string | undefined, rows: QuantityRow[]): Block[] {
  const cells = rows.map(({ name, meaning, value, unit, range, status, remark }) => [
    meaning ? `${name} (${meaning})` : name,
    { text: value, isStrong: true },
    status === 'singular' ? '' : unit,
    range,
    { text: status, tone: STATUS_TONES[status] },
    remark,
  ]);
  return table(title, ['Quantity', 'Value', 'Unit', 'Range', 'Status', 'Remark'], cells, [1]);
}

function equilibriumCheck(model: Model, summary: Summary): Block[] {
  const rows = resultantRows(model, summary, true).map(({ name, values, isTotal }) =>
    [name, ...values].map((text) => ({ text, isStrong: isTotal })),
  );
  return table(PHYSICS[model.physics].words.balance, ['', ...resultantHeadings(model)], rows, [1, 2, 3]);
}

function sectionTable(model: Model, { linearised = [] }: Summary): Block[] {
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

function cutBlocks(model: Model, cuts: ExportRequest['cuts'] = []): Block[] {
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

function staticBlocks(solved: Solved, summary: Summary, cuts: ExportRequest['cuts']): Block[] {
  const { model, scenarios, physics } = solved.problem;
  const labelOf = (field: string): string =>
    capitalise(physics.fields.find(({ name }) => name === field)?.label ?? field);
  const contours = (fields: string[], loads: string, suffix = ''): Block[] =>
    fields.map((field) => figure(`${labelOf(field)}${suffix}.`, contour(solved, { field, loads, orbit: PLAN })));
  const sagging =
    physics.lift === undefined ? [] : [figure('The deflected shape.', contour(solved, { show: ['undeformed'] }))];
  const [first] = physics.reportFields;
  if (scenarios.length === 1)
    return [
      ...equilibriumCheck(model, summary),
      ...sectionTable(model, summary),
      ...sagging,
      ...contours(physics.reportFields, ''),
      ...cutBlocks(model, cuts),
    ];
  return [
    ...sagging,
    ...contours([first], 'highest', `: the highest of all ${summary.combinations ? 'combinations' : 'cases'}`),
    ...scenarios.flatMap((scenario, index) => [
      ...quantityTable(describeScenario(scenario), quantityRows(model, summaryOf(summary, scenario))),
      ...equilibriumCheck(model, summaryOf(summary, scenario)),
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

function historyCharts(model: Model, { course, analysis, energies }: SteppedSummary): Block[] {
  const channels = channelsOf(model);
  const { words, startMeasure } = PHYSICS[model.physics];
  const [across, up] = usualAxes(model);
  const others = [...channels.keys()]
    .filter((index) => index && index !== across && index !== up)
    .slice(0, MOST_CHARTS);
  const blocks = [up, ...others].map((index) => {
    const x = channels[across];
    const y = channels[index];
    const curveOf = (label: string, probes: Course['probes']): { label: string; x: number[]; y: number[] } => ({
      label,
      x: across === index ? course.step : valuesOf({ ...course, probes }, x),
      y: valuesOf({ ...course, probes }, y),
    });
    const curves = [
      curveOf(`${words.models[0]} model`, course.probes),
      ...(course.others ? [curveOf(`${words.models[1]} model`, course.others)] : []),
    ];
    return charts(`History of ${y.probe === undefined ? y.name.toLowerCase() : `“${y.name}”`}.`, {
      across: across === index ? 'Step' : headingOf(x),
      up: headingOf(y),
      curves,
    });
  });
  const steps = [...energies.work.keys()];
  const parts = Object.entries(energies).filter(
    ([name, values]) => values.some(Boolean) && (analysis === 'fracture' || startMeasure || name !== 'stored'),
  );
  const curves = parts.map(([name, y]) => ({ label: name === 'work' ? words.work : capitalise(name), x: steps, y }));
  return curves.length
    ? [
        ...blocks,
        charts(`${words.work}, and what became of it.`, {
          across: 'Step',
          up: withUnit(model, 'Energy', 'energy'),
          curves,
        }),
      ]
    : blocks;
}

function steppedBlocks(solved: Solved, summary: SteppedSummary): Block[] {
  const { model, physics } = solved.problem;
  const { stills = [] } = solved.film ?? {};
  const last = stills.at(-1)?.step ?? 0;
  const [crack] = stills.at(-1)?.cracks ?? [];
  const tractions = crack && [
    { label: 'Normal', x: crack.distances, y: crack.normal },
    { label: 'Shear', x: crack.distances, y: crack.shear },
  ];
  return [
    { kind: 'heading', text: 'Energy check' },
    paragraph(
      `The ${physics.words.work.toLowerCase()} and the energy that it became differ by at most ${formatPercent(summary.energyBalance)}.`,
    ),
    ...historyCharts(model, summary),
    ...(last
      ? gallery(
          solved,
          'Three steps on the way, on one scale of colour.',
          [1, 2, 3].map((quarter) => ({ step: (quarter * last) / 4 })),
        )
      : []),
    figure('The last step.', contour(solved, {})),
    ...(crack
      ? [
          charts('Tractions along the longest crack, at the last step.', {
            across: withUnit(model, 'Distance', 'length'),
            up: withUnit(model, 'Traction', 'stress'),
            curves: tractions,
          }),
        ]
      : []),
    ...numbers('History', historyTable(model, summary, MOST_STEPS_LISTED)),
  ];
}

function modalBlocks(solved: Solved, summary: ModalSummary): Block[] {
  const { model } = solved.problem;
  const { response, frequencies } = summary;
  const modes = frequencies.slice(0, MOST_MODES_DRAWN).map((_, index) => ({ mode: index + 1 }));
  const responses = channelsOf(model).flatMap((channel) => {
    const found = response && channel.probe !== undefined ? own(response.probes, channel.probe) : undefined;
    if (!response || !found) return [];
    return charts(`Amplitude of “${channel.name}” under the loads, with ${formatPercent(response.damping)} damping.`, {
      across: withUnit(model, 'Frequency', 'frequency'),
      up: headingOf(channel),
      logY: true,
      curves: [{ label: 'Amplitude', x: response.frequency, y: found.amplitude }],
    });
  });
  return [
    ...numbers('Modes', modeTable(model, summary)),
    paragraph(describeMass(model, summary)),
    ...gallery(solved, 'Mode shapes. Their size is arbitrary.', modes),
    ...responses.slice(0, MOST_CHARTS),
  ];
}

export function resultBlocks(solved: Solved, cuts: ExportRequest['cuts']): Block[] {
  const { summary } = solved.result;
  if (isStepped(summary)) return steppedBlocks(solved, summary);
  return isModal(summary) ? modalBlocks(solved, summary) : staticBlocks(solved, summary, cuts);
}
